/** Has the kind plan the data and workloads of each case. Cases that agree on them share a plan. */
import { getOrCreate } from '../collections/maps.js';
import type { SettingError } from '../input/errors.js';
import {
  warmupIn,
  type Outline,
  type PlanContext,
  type Scenario,
  type Step,
} from '../kinds/kind.js';
import type { CaseSettings } from '../spec/schema.js';
import { valueAt } from '../spec/settings-tree.js';
import type { Spec } from '../spec/spec.js';
import { describeCells, type Point } from '../spec/sweep.js';

export type SpecContext = Pick<PlanContext, 'note' | 'readFile'> & { readsFiles(): boolean };

const MUCH_WIDER = 2;

interface PlannedData {
  /** Equal for cases that load the same objects. */
  readonly data: string;
  readonly scenario: Scenario;
  readonly outline: Outline;
  readonly steps: readonly Step[];
  readonly skipped: ReadonlyMap<Step, SettingError>;
  /** The mean width of the keys, if they are text. */
  readonly textKeyBytes: number;
}

export type PlannedCase = Point<CaseSettings> & PlannedData;

export function planCases({ kind, cases, ...spec }: Spec, context: SpecContext): PlannedCase[] {
  const steps = spec.steps.map(({ name, settings, cells }) => ({
    name,
    workload: settings,
    point: describeCells(cells),
  }));
  const keys = ['kind', 'method', 'seed', 'files', ...Object.keys(kind.settings)];
  const known = new Map<string, PlannedData>();
  const planned = cases.map(({ settings, cells }) => {
    const data = JSON.stringify(keys.map((key) => valueAt(settings, [key])));
    const shared = getOrCreate(known, data, () => {
      const skipped = new Map<Step, SettingError>();
      let textKeyBytes = 0;
      const { seed, method, files } = settings;
      const scenario = kind.plan(settings, steps, {
        ...context,
        seed,
        method,
        files,
        skip: (step, reason) => skipped.set(step, reason),
        foundTextKeys: (bytes) => (textKeyBytes = Math.max(textKeyBytes, Math.round(bytes))),
      });
      return { data, scenario, outline: kind.outline(scenario), steps, skipped, textKeyBytes };
    });
    if (settings.method === 'model' && shared.outline.steps.some(warmupIn))
      context.note('the model has no pool for "warmup" to fill');
    const { key: keyBytes } = settings.storage.layout;
    if (shared.textKeyBytes >= MUCH_WIDER * keyBytes)
      context.note(
        `the text keys take ${shared.textKeyBytes} bytes on average, but each is counted as ${keyBytes}, so the indexes come out too small. Set "storage: {layout: {key: ${shared.textKeyBytes}}}"`,
      );
    return { settings, cells, ...shared };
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
