/** A spec's data and workloads, checked and with names replaced by numbers. All is plain data. */
import type { PackedTexts } from '../../collections/packed-texts.js';
import type { ClassObject } from '../../indexes/classes/class-index.js';
import { isOddKey, ODD_KEYS } from '../../indexes/classes/composite-index.js';
import type { HierarchyData } from '../../indexes/classes/hierarchy.js';
import type { Operation } from '../../indexes/contract.js';
import type { TagSet } from '../../indexes/parts/records/selection.js';
import { isIntegerKey, NO_INTEGER_KEYS } from '../../indexes/nbtree/tuples.js';
import type { KeyType } from '../../input/values/keys.js';
import type { Oids } from '../answer.js';
import type { Outline } from '../kind.js';
import { outlineStep, type Share } from '../workloads/workloads.js';
import type { DrawnStep, ReplayedStep } from '../workloads/steps.js';
import type { FileSurvey } from './file-survey.js';
import type { GeneratedSetting, LoadOrder, Settings, TableSetting } from './settings.js';

export interface ClassScenario {
  readonly seed: number;
  readonly hierarchy: HierarchyData;
  readonly data: GeneratedData | FileData;
  readonly table?: TableSetting & { readonly rowBytes: number };
  readonly model?: Settings['model'];
  readonly steps: readonly (GeneratedStep | MigrationStep | FileStep)[];
}

/** Objects as columns. */
export interface Objects {
  readonly classes: Int32Array;
  readonly keys: Int32Array;
  readonly oids: Oids;
}

export interface GeneratedData extends Omit<GeneratedSetting, 'classSizes'> {
  readonly source: 'generator';
  readonly classWeights: readonly number[];
}

export interface FileData {
  readonly source: 'file';
  /** Their keys are ranks. */
  readonly objects: Objects;
  /** Counts the rows that were left out. */
  readonly highestOid: number;
  /** What the user wrote for each rank. */
  readonly keyTexts: PackedTexts;
  readonly order?: LoadOrder;
  readonly keyType: KeyType;
  readonly table: ExportedTable;
}

/** What a file shows of the table that it was exported from. */
export interface ExportedTable {
  readonly path: string;
  readonly columns: Readonly<Record<'class' | 'key' | 'oid', string>>;
  /** How each class is written: by its name or its id, in any number of ways. The root may be ''. */
  readonly spellings: readonly (readonly string[])[];
  /** What the rows of each class hold, with any spaces around it. A null is ''. */
  readonly stored: readonly (readonly string[])[];
  /** Whether the classes without rows are known only as the beginnings of the others' paths. */
  readonly areClassesImplied: boolean;
  /** Whether a class is spread over a column for each level. */
  readonly hasLevels: boolean;
  readonly survey: FileSurvey;
}

/** The classes that a query's target is drawn from. */
export interface Targets {
  readonly among: readonly number[];
  /** One for each of them, unless all are equally likely. */
  readonly weights?: readonly number[];
}

/** How each query chooses its classes: all of `among`, one, one's subtree, or `count` at random. */
export type Coverage =
  | { readonly pick: 'all'; readonly among: readonly number[] }
  | ({ readonly pick: 'class' | 'subtree' } & Targets)
  | { readonly pick: 'sample'; readonly count: number };

/** A point query has a `range` of 0. */
export type Part =
  | {
      readonly op: 'query';
      readonly range: Share;
      readonly coverage: Coverage;
      /** Its skew favours the highest keys. */
      readonly isLatest?: boolean;
      readonly limit?: number;
      /** Each query then draws its own limit, from 1 to that. */
      readonly isLimitDrawn?: boolean;
      readonly isDescending?: boolean;
      readonly fetch?: boolean;
    }
  | { readonly op: 'insert' | 'delete' | 'update'; readonly isRising?: boolean };

export interface GeneratedStep extends DrawnStep<Part> {
  readonly isPerClass?: boolean;
}

/** Moves as few objects as it takes to spread them all evenly over some classes. */
export interface MigrationStep {
  readonly source: 'migration';
  readonly stream: string;
  readonly coverage: Coverage;
}

export type FileStep = ReplayedStep<OperationRow>;

/** A delete may leave out all but the oid, and an insert the oid. An update's key is the new one. */
export type OperationRow = { readonly line: number; readonly oidName?: string } & (
  | ({
      op: 'query';
      classId: number;
      isSubtree: boolean;
      key: number;
      keyHigh: number;
    } & QueryOptions)
  | { op: 'update'; classId?: number; key: number; oid: number }
  | { op: 'insert'; classId: number; key: number; oid?: number }
  | { op: 'delete'; classId?: number; key?: number; oid: number }
);

/** What a query may ask besides its classes and keys. */
export interface QueryOptions {
  readonly limit?: number;
  readonly isDescending?: boolean;
  readonly fetch?: boolean;
}

export interface Query extends QueryOptions {
  readonly op: 'query';
  readonly wanted: TagSet;
  readonly low: number;
  readonly high: number;
  /** The class that it targets. */
  readonly group?: number;
}

export type Update = ClassObject &
  ({ readonly op: 'insert' | 'delete' } | { readonly op: 'update'; readonly newKey: number });

export type ClassOperation = Query | Update;

export function objectCount({ data }: ClassScenario): number {
  return data.source === 'file' ? data.objects.keys.length : data.objects;
}

/** The objects that are loaded into each class; for generated data, as its weights intend. */
export function classSizes({ data, hierarchy }: ClassScenario): number[] {
  if (data.source === 'generator') {
    const total = data.classWeights.reduce((sum, weight) => sum + weight);
    return data.classWeights.map((weight) => data.objects * (weight / total));
  }
  return countByClass(data.objects, hierarchy);
}

export function countByClass({ classes }: Objects, { names }: HierarchyData): number[] {
  const sizes = names.map(() => 0);
  for (const classId of classes) sizes[classId]++;
  return sizes;
}

/** The generator keeps a weight for each key, or for each allowed pair of class and key. */
export function weighedPairs(
  { overlap, distribution, keys }: Omit<GeneratedSetting, 'classSizes'>,
  classCount: number,
): number {
  if (overlap === 'independent' && distribution === 'uniform') return 0;
  return keys * (overlap === 'complete' || overlap === 'partial' ? classCount : 1);
}

export function classSpellingsOf({ data, hierarchy }: ClassScenario): ExportedTable['spellings'] {
  return data.source === 'file' ? data.table.spellings : hierarchy.names.map((name) => [name]);
}

/** What a table's class column holds for each class. One that it cannot name gets a spare number. */
export function classValuesOf(scenario: ClassScenario): readonly string[] {
  const spellings = classSpellingsOf(scenario);
  const taken = new Set(spellings.flat());
  let spare = 0;
  return spellings.map((own) => {
    if (own.length > 0) return own[0];
    while (taken.has(String(--spare)));
    return String(spare);
  });
}

export function hasListings({ steps }: ClassScenario): boolean {
  const isListing = ({ limit }: Operation): boolean => limit !== undefined;
  return steps.some((step) =>
    step.source === 'file'
      ? step.rows.some(isListing)
      : step.source === 'generator' && step.parts.some(isListing),
  );
}

function needsOf(step: GeneratedStep | FileStep, { counts }: Outline['steps'][number]): string[] {
  const rows = step.source === 'file' ? step.rows : [];
  const inserts = (fits: (key: number) => boolean): boolean =>
    rows.some((row) => (row.op === 'insert' || row.op === 'update') && fits(row.key));
  return [
    ...(counts.update ? ['delete'] : []),
    ...(inserts(isOddKey) ? [ODD_KEYS] : []),
    ...(inserts((key) => !isIntegerKey(key)) ? [NO_INTEGER_KEYS] : []),
  ];
}

/** A migration is counted as if every object moved. */
export function outline(scenario: ClassScenario): Outline {
  const load = objectCount(scenario);
  let mostObjects = load;
  const steps = scenario.steps.map((step) => {
    if (step.source === 'migration')
      return { counts: { insert: mostObjects, delete: mostObjects } };
    const isPerClass = step.source === 'generator' && step.isPerClass;
    const outlined = outlineStep(step);
    mostObjects += outlined.counts.insert ?? 0;
    return {
      ...outlined,
      needs: needsOf(step, outlined),
      breakdown: isPerClass
        ? { column: 'class', groups: scenario.hierarchy.names }
        : outlined.breakdown,
    };
  });
  const { data, hierarchy } = scenario;
  const weights = data.source === 'file' ? 0 : weighedPairs(data, hierarchy.names.length);
  return {
    load,
    classes: hierarchy.names.length,
    weights,
    rowBytes: scenario.table?.rowBytes,
    steps,
  };
}
