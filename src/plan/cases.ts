/** Has the kind plan the data and workloads of each case. Cases that agree on them share a plan. */
import { getOrCreate, groupBy } from '../collections/maps.js';
import { engineOf } from '../engines/all.js';
import { runsOperations, type Engine } from '../engines/engine.js';
import type { SettingError, SettingPath } from '../input/errors.js';
import { hashOf } from '../input/hash.js';
import type { OpenedFile } from '../input/text/text-file.js';
import {
  operationsIn,
  type Outline,
  type PlanContext,
  type Scenario,
  type Step,
} from '../kinds/kind.js';
import type { CaseSettings } from '../spec/schema.js';
import { valueAt } from '../spec/settings-tree.js';
import type { Spec } from '../spec/spec.js';
import { describeCells, type Point } from '../spec/sweep.js';
import type { StorageSettings } from '../storage/layout.js';

export interface SpecContext extends Pick<PlanContext, 'note'> {
  readFile(name: string, setting: SettingPath): OpenedFile;
  readsFiles(): boolean;
}

const MUCH_WIDER = 2;

interface PlannedStep extends Step {
  readonly cells: ReadonlyMap<string, string>;
  /** Its row asks for totals for each run of this many operations. */
  readonly binSize?: number;
  /** How it asks for more than this case has. It then gets no rows. */
  readonly misfit?: SettingError;
}

interface PlannedData {
  /** Equal for cases that load the same objects. */
  readonly data: string;
  /** Equal for those that run the same workloads too. */
  readonly whole: string;
  /** Of `whole`, and of the files that it names. */
  readonly hash: string;
  readonly scenario: Scenario;
  readonly outline: Outline;
  readonly steps: readonly PlannedStep[];
  /** The mean width of the keys, if they are text. */
  readonly textKeyBytes: number;
}

export interface PlannedCase extends Point<CaseSettings>, PlannedData {
  readonly engine: Engine;
  readonly storage: StorageSettings;
}

export function planCases({ kind, cases, ...spec }: Spec, context: SpecContext): PlannedCase[] {
  const keys = ['kind', 'method', 'seed', 'files', ...Object.keys(kind.settings)];
  const known = new Map<string, PlannedData>();
  const planned = cases.map(({ settings, cells, steps: written }) => {
    const data = JSON.stringify(keys.map((key) => valueAt(settings, [key])));
    const engine = engineOf(settings);
    const whole = `${data} ${JSON.stringify(settings.workloads)}`;
    const shared = getOrCreate(known, whole, () => {
      const steps = written.map(({ name, settings: workload, cells: own }) => ({
        name,
        workload,
        point: describeCells(own),
        cells: own,
      }));
      const skipped = new Map<Step, SettingError>();
      const fileHashes: string[] = [];
      let textKeyBytes = 0;
      const { seed, files } = settings;
      const scenario = kind.plan(settings, steps, {
        ...context,
        seed,
        isModelled: !runsOperations(engine),
        files,
        readFile(name, setting) {
          const file = context.readFile(name, setting);
          fileHashes.push(file.sha256);
          return file;
        },
        skip: (step, reason) => skipped.set(step, reason),
        foundTextKeys: (bytes) => (textKeyBytes = Math.max(textKeyBytes, Math.round(bytes))),
      });
      const own = steps.map((step) => ({ ...step, misfit: skipped.get(step) }));
      const outline = kind.outline(scenario);
      if (runsOperations(engine)) warnOfSweptUpdates(own, outline, context);
      const hash = hashOf([whole, ...fileHashes].join());
      return { data, whole, hash, scenario, outline, steps: own, textKeyBytes };
    });
    const { pageSize, split, layout, fill, profile, poolPer } = settings.storage;
    const asked = {
      pageSize,
      split,
      layout,
      fill,
      ...(profile && { profile }),
      ...(poolPer === 'tree' && { poolPer }),
    };
    for (const note of engine.notesOn?.(asked, shared.outline, settings.baseline) ?? [])
      context.note(note);
    const { key: keyBytes } = settings.storage.layout;
    if (shared.textKeyBytes >= MUCH_WIDER * keyBytes)
      context.note(
        `the text keys take ${shared.textKeyBytes} bytes on average, but each is counted as ${keyBytes}, so the indexes come out too small. Set "storage: {layout: {key: ${shared.textKeyBytes}}}"`,
      );
    return { settings, cells, engine, storage: engine.storageFor?.(asked) ?? asked, ...shared };
  });
  const steps = [...known.values()].flatMap((data) => data.steps);
  // A workload may have been meant for the cases that a narrowed sweep has lost.
  const mayFitNone = spec.isNarrowed && steps.some(({ misfit }) => !misfit);
  for (const alike of groupBy(steps, ({ name, point }) => JSON.stringify([name, point])).values()) {
    const reasons = alike.flatMap(({ misfit }) => misfit ?? []);
    if (reasons.length === alike.length && !mayFitNone) throw reasons[0];
    if (reasons.length > 0)
      context.note(
        `the workload ${alike[0].name} has no rows where it asks for more than a case has`,
      );
  }
  return planned;
}

/** An experiment on growth wants just that, but a sweep of a mix's weights is misled by it. */
function warnOfSweptUpdates(
  steps: readonly PlannedStep[],
  outline: Outline,
  { note }: SpecContext,
): void {
  for (const [at, { name, workload, cells }] of steps.entries()) {
    const outlined = outline.steps[at];
    const hasUpdates = operationsIn(outlined) > (outlined.counts.query ?? 0);
    if (!hasUpdates || steps.at(at + 1)?.name !== name) continue;
    const [axis] = cells.keys();
    const key = valueAt(workload, axis.split('.')) === undefined ? 'KEY' : axis;
    note(
      `the points of the sweep in the workload ${name} run on one index, so each starts where the last one's updates ended. To load afresh for each, move it to the top-level sweep, as workloads.${name}.${key}`,
    );
  }
}
