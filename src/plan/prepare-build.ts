/** Plans one index for one case, and finds what would keep it from running. */
import { resolve } from 'node:path';
import { sumOf } from '../collections/sum.js';
import { runsOperations, type TriedOut } from '../engines/engine.js';
import { IndexDoesNotFit } from '../engines/index-does-not-fit.js';
import { labelOf, type IndexChoice } from '../indexes/contract.js';
import { SettingError, type SettingPath } from '../input/errors.js';
import { quote, suggest } from '../input/messages.js';
import { operationsIn, typeOf, type Kind } from '../kinds/kind.js';
import { isOwn, withOwnIndex } from '../kinds/own-index/own-index.js';
import { describeCells, refuseColumnName } from '../spec/sweep.js';
import { PageTooSmallError } from '../storage/layout.js';
import type { Build } from './build.js';
import type { PlannedCase, SpecContext } from './cases.js';
import { estimateMemory } from './memory.js';

/** What any build costs, in inserts into a B+-tree. */
const STARTING_EFFORT = 1000;

/** The build's steps have no rows yet: `planGrid` adds them. */
export function prepareBuild(
  kind: Kind,
  planned: PlannedCase,
  choice: IndexChoice,
  context: SpecContext,
): Build {
  const { settings, cells, data, scenario, outline, steps, engine, storage } = planned;
  const type = typeOf(kind, choice);
  if (choice.bulkLoad === false && type?.lacks?.(choice).includes('insert')) {
    throw new SettingError(
      settingOf(planned, choice, 'bulkLoad'),
      `${labelOf(choice)} cannot insert, so it must be loaded in bulk. Remove "bulkLoad".`,
    );
  }
  const module = isOwn(choice)
    ? resolve(context.readFile(choice.module, settingOf(planned, choice, 'module')).path)
    : undefined;
  const stepCount = stepsFor(planned, choice);
  const own = outline.steps.slice(0, stepCount);
  const {
    copies,
    emptyPages = 0,
    columns,
  } = tryOut(withOwnIndex(kind, module), planned, choice, context);
  refuseSweepsNamed([...engine.columns, ...columns], planned);
  const inserts = sumOf(own.map(({ counts }) => counts.insert ?? 0));
  const objects = runsOperations(engine) ? outline.load + inserts : 0;
  const operations = runsOperations(engine) ? outline.load + sumOf(own.map(operationsIn)) : 0;
  const queries = sumOf(
    own.map(({ counts, warmup, breakdown }) =>
      (settings.baseline ?? breakdown) ? (counts.query ?? 0) - (warmup?.query ?? 0) : 0,
    ),
  );
  const isShareable = !context.readsFiles() && !type?.dependsOnWorkloads?.(choice);
  return {
    description: qualified(
      labelOf(choice),
      describeCells([...cells].filter(([axis]) => axis !== 'storage.bufferPool')),
    ),
    effort: STARTING_EFFORT + operations * (type?.effort ?? 1),
    memoryBytes:
      estimateMemory(
        {
          objects,
          copies,
          classes: outline.classes ?? 0,
          emptyPages,
          operations,
          weights: objects > 0 ? (outline.weights ?? 0) : 0,
          queries,
          rowBytes: outline.rowBytes,
        },
        storage,
      ) + (engine.startBytes ?? 0),
    kind: kind.name,
    method: engine.name,
    scenario: { ...scenario, steps: scenario.steps.slice(0, stepCount) },
    storage,
    choice,
    module,
    steps: steps.slice(0, stepCount).map(({ name, point, workload }) => ({
      description: qualified(name, point),
      isLoad: workload.type === 'build',
      rows: [],
    })),
    load: isShareable
      ? JSON.stringify([data, storage, { ...choice, label: undefined, until: undefined }])
      : undefined,
    caseHash: planned.hash,
    isReadOnly: own.every((step) => operationsIn(step) === (step.counts.query ?? 0)),
  };
}

/** Where the spec lists an index, or one of its keys. */
export function settingOf(
  { settings }: PlannedCase,
  choice: IndexChoice,
  ...keys: SettingPath
): SettingPath {
  return ['indexes', settings.indexes.indexOf(choice), ...keys];
}

/** How many of the steps an index runs. */
export function stepsFor(planned: PlannedCase, choice: IndexChoice): number {
  const { steps } = planned;
  const { until } = choice;
  const count =
    until === undefined ? steps.length : steps.findLastIndex(({ name }) => name === until) + 1;
  if (count > 0) return count;
  const hint = suggest(until ?? '', [...new Set(steps.map(({ name }) => name))]);
  throw new SettingError(
    settingOf(planned, choice, 'until'),
    `there is no workload ${quote(until)}. ${hint}`,
  );
}

/** Refuses a sweep that has the name of a result column, since the CSV could not be read back. */
function refuseSweepsNamed(columns: readonly string[], { cells, steps }: PlannedCase): void {
  for (const column of columns) {
    if (cells.has(column)) refuseColumnName(['sweep', column]);
    const step = steps.find((own) => own.cells.has(column));
    if (step) refuseColumnName(['workloads', step.name, 'sweep', column]);
  }
}

/** If the pages are too small, it tries larger ones, so as to name the size that is enough. */
function tryOut(
  kind: Kind,
  planned: PlannedCase,
  choice: IndexChoice,
  { note }: SpecContext,
): TriedOut {
  const { scenario, engine, storage } = planned;
  let shortage: PageTooSmallError | undefined;
  for (;;) {
    const pageSize = shortage?.neededBytes ?? storage.pageSize;
    try {
      const tried = engine.tryOut(
        { kind, scenario, choice, storage: { ...storage, pageSize } },
        note,
      );
      if (!shortage) return tried;
      break;
    } catch (error) {
      if (error instanceof SettingError)
        throw new SettingError(settingOf(planned, choice, ...error.path), error.message);
      if (!(error instanceof PageTooSmallError)) throw error;
      shortage = error;
    }
  }
  throw new IndexDoesNotFit(
    `a page of ${storage.pageSize} bytes is too small for ${labelOf(choice)}: ${shortage.message}. ` +
      'Raise the page size, or narrow the fields in storage.layout.',
    `where pages have ${storage.pageSize} bytes, which is too few for it`,
    ['storage', 'pageSize'],
  );
}

function qualified(name: string, detail: string): string {
  return detail === '' ? name : `${name} (${detail})`;
}
