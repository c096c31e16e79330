/** Has the kind plan the data and workloads of each case. Cases that agree on them share a plan. */
import { getOrCreate } from '../collections/maps.js';
import { engineOf } from '../engines/all.js';
import { runsOperations, type Engine } from '../engines/engine.js';
import type { SettingError } from '../input/errors.js';
import { type Outline, type PlanContext, type Scenario, type Step } from '../kinds/kind.js';
import type { CaseSettings } from '../spec/schema.js';
import { valueAt } from '../spec/settings-tree.js';
import type { Spec } from '../spec/spec.js';
import { describeCells, type Point } from '../spec/sweep.js';
import type { StorageSettings } from '../storage/layout.js';

export type SpecContext = Pick<PlanContext, 'note' | 'readFile'> & { readsFiles(): boolean };

const MUCH_WIDER = 2;

interface PlannedStep extends Step {
  readonly cells: ReadonlyMap<string, string>;
  /** Its row asks for totals for each run of this many operations. */
  readonly binSize?: number;
  /** It asks for more than this case has, and gets no rows. */
  readonly isSkipped?: boolean;
}

interface PlannedData {
  /** Equal for cases that load the same objects. */
  readonly data: string;
  readonly scenario: Scenario;
  readonly outline: Outline;
  readonly steps: readonly PlannedStep[];
  readonly skipped: ReadonlyMap<Step, SettingError>;
  /** The mean width of the keys, if they are text. */
  readonly textKeyBytes: number;
}

export interface PlannedCase extends Point<CaseSettings>, PlannedData {
  readonly engine: Engine;
  readonly storage: StorageSettings;
}

export function planCases({ kind, cases, ...spec }: Spec, context: SpecContext): PlannedCase[] {
  const steps = spec.steps.map(({ name, settings, cells }) => ({
    name,
    workload: settings,
    point: describeCells(cells),
    cells,
  }));
  const keys = ['kind', 'method', 'seed', 'files', ...Object.keys(kind.settings)];
  const known = new Map<string, PlannedData>();
  const planned = cases.map(({ settings, cells }) => {
    const data = JSON.stringify(keys.map((key) => valueAt(settings, [key])));
    const engine = engineOf(settings);
    const shared = getOrCreate(known, data, () => {
      const skipped = new Map<Step, SettingError>();
      let textKeyBytes = 0;
      const { seed, files } = settings;
      const scenario = kind.plan(settings, steps, {
        ...context,
        seed,
        isModelled: !runsOperations(engine),
        files,
        skip: (step, reason) => skipped.set(step, reason),
        foundTextKeys: (bytes) => (textKeyBytes = Math.max(textKeyBytes, Math.round(bytes))),
      });
      const own = steps.map((step) => ({ ...step, isSkipped: skipped.has(step) }));
      return { data, scenario, outline: kind.outline(scenario), steps: own, skipped, textKeyBytes };
    });
    for (const note of engine.notesOn?.(settings.storage, shared.outline, settings.baseline) ?? [])
      context.note(note);
    const { key: keyBytes } = settings.storage.layout;
    if (shared.textKeyBytes >= MUCH_WIDER * keyBytes)
      context.note(
        `the text keys take ${shared.textKeyBytes} bytes on average, but each is counted as ${keyBytes}, so the indexes come out too small. Set "storage: {layout: {key: ${shared.textKeyBytes}}}"`,
      );
    const { pageSize, split, layout, fill, profile } = settings.storage;
    const asked = { pageSize, split, layout, fill, ...(profile && { profile }) };
    return { settings, cells, engine, storage: engine.storageFor?.(asked) ?? asked, ...shared };
  });
  // A workload may have been meant for the cases that a narrowed sweep has lost.
  const mayFitNone =
    spec.isNarrowed && [...known.values()].some(({ skipped }) => skipped.size < steps.length);
  for (const step of steps) {
    const reasons = [...known.values()].flatMap(({ skipped }) => skipped.get(step) ?? []);
    if (reasons.length === known.size && !mayFitNone) throw reasons[0];
    if (reasons.length > 0)
      context.note(`the workload ${step.name} has no rows where it asks for more than a case has`);
  }
  return planned;
}
