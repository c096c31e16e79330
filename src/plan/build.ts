/** The unit of work: one index, loaded once and taken through some steps. All is plain data. */
import type { IndexChoice } from '../indexes/contract.js';
import type { Scenario } from '../kinds/kind.js';
import type { StorageSettings } from '../storage/layout.js';

/** A row of the results that is yet to be measured. */
export interface PlannedRow {
  /** Its place in the results. */
  readonly order: number;
  readonly identity: readonly string[];
  readonly poolPages: number;
  /** The label of the index that it is set against. */
  readonly baseline?: string;
  /** The command that explains its operations. Only a step's first row has it. */
  readonly explain?: string;
  /** Asks for totals for each run of this many operations. */
  readonly binSize?: number;
  /** Each group's row has the group's name in this cell of the identity. */
  readonly breakdown?: { readonly cell: number; readonly groups: readonly string[] };
}

export interface BuildStep {
  readonly description: string;
  readonly isLoad: boolean;
  /** One for each pool size. None if the step is left out. */
  readonly rows: PlannedRow[];
}

export interface Build {
  readonly description: string;
  /** A rough guess at its running time, in inserts into a B+-tree. */
  readonly effort: number;
  /** An estimate of its peak. */
  readonly memoryBytes: number;
  readonly kind: string;
  readonly method: string;
  readonly scenario: Scenario;
  readonly storage: StorageSettings;
  readonly choice: IndexChoice;
  /** The whole path of a user's own index. */
  readonly module?: string;
  /** It runs as under `--audit`, whatever the run's options. */
  readonly isAudited?: boolean;
  readonly steps: readonly BuildStep[];
  /** Equal for builds that load the same objects into the same index. Absent for users' files. */
  readonly load?: string;
  readonly isReadOnly: boolean;
  /** Of its data, its workloads and the files that they name. */
  readonly caseHash: string;
  /** Equal for builds that give the same figures. Absent if that cannot be known. */
  readonly fingerprint?: string;
}
