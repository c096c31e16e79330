/** Plans one index for one case, and finds what would keep it from running. */
import { resolve } from 'node:path';
import { sumOf } from '../collections/sum.js';
import type { IndexChoice, IndexDescription, OperationName } from '../indexes/contract.js';
import { NO_INTEGER_KEYS } from '../indexes/nbtree/tuples.js';
import { SettingError } from '../input/errors.js';
import { quote, suggest } from '../input/messages.js';
import { operationsIn, type Kind } from '../kinds/kind.js';
import { isOwn, withOwnIndex } from '../kinds/own-index/own-index.js';
import { labelOf } from '../spec/index-choices.js';
import { describeCells } from '../spec/sweep.js';
import { PageTooSmallError } from '../storage/layout.js';
import { MemoryDisk } from '../storage/memory-disk.js';
import { Pager } from '../storage/pager.js';
import type { Build } from './build.js';
import type { PlannedCase, SpecContext } from './cases.js';
import { estimateMemory } from './memory.js';
import {
  ENGINE_BYTES,
  NOT_ITS_OWN,
  refuseManyIndexes,
  storageOf,
} from '../engines/postgres/engine.js';
import { IndexDoesNotFit } from '../engines/index-does-not-fit.js';

/** What any build costs, in inserts into a B+-tree. */
const STARTING_EFFORT = 1000;

export function typeOf({ indexes }: Kind, choice: IndexChoice): IndexDescription | undefined {
  return isOwn(choice) ? undefined : indexes.find(({ name }) => name === choice.index);
}

/** Why an index cannot run a case, if it cannot. */
export function inability(
  kind: Kind,
  planned: PlannedCase,
  choice: IndexChoice,
): string | undefined {
  const type = typeOf(kind, choice);
  if (planned.settings.method === 'model') return type?.hasModel ? undefined : 'has no cost model';
  const steps = planned.outline.steps.slice(0, stepsFor(planned, choice));
  const isSql = type?.isInPostgres && storageOf(planned.settings).profile;
  const lacking = (isSql ? [NO_INTEGER_KEYS] : (type?.lacks?.(choice) ?? [])).filter((what) =>
    steps.some(({ counts, needs }) => counts[what as OperationName] ?? needs?.includes(what)),
  );
  return lacking.length > 0 ? `cannot ${lacking.join(' or ')}` : undefined;
}

/** Its steps have no rows yet. */
export function prepareBuild(
  kind: Kind,
  planned: PlannedCase,
  choice: IndexChoice,
  context: SpecContext,
): Build {
  const { settings, cells, data, scenario, outline, steps } = planned;
  const { method } = settings;
  const storage = storageOf(settings);
  const type = typeOf(kind, choice);
  if (choice.bulkLoad === false && type?.lacks?.(choice).includes('insert')) {
    throw new SettingError(
      ['indexes', settings.indexes.indexOf(choice), 'bulkLoad'],
      `${labelOf(choice)} cannot insert, so it must be loaded in bulk. Remove "bulkLoad".`,
    );
  }
  if (storage.profile && !type?.isInPostgres) context.note(NOT_ITS_OWN);
  else if (storage.fill) noteUnfilled(type, choice, method === 'model', context);
  const module = isOwn(choice)
    ? resolve(
        context.readFile(choice.module, ['indexes', settings.indexes.indexOf(choice), 'module'])
          .path,
      )
    : undefined;
  const stepCount = stepsFor(planned, choice);
  const own = outline.steps.slice(0, stepCount);
  const copies = tryOut(withOwnIndex(kind, module), planned, choice);
  const inserts = own.reduce((sum, { counts }) => sum + (counts.insert ?? 0), 0);
  const objects = method === 'model' ? 0 : outline.load + inserts;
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
    effort:
      STARTING_EFFORT +
      (method === 'model'
        ? 0
        : (outline.load + sumOf(own.map(operationsIn))) * (type?.effort ?? 1)),
    memoryBytes:
      estimateMemory(
        { objects, copies, weights: objects > 0 ? (outline.weights ?? 0) : 0, queries },
        storage,
      ) + (method === 'postgres' ? ENGINE_BYTES : 0),
    kind: kind.name,
    method,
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
    isReadOnly: own.every((step) => operationsIn(step) === (step.counts.query ?? 0)),
  };
}

/** Says where `storage.fill` has no effect. An index without a type is a user's module. */
function noteUnfilled(
  type: IndexDescription | undefined,
  choice: IndexChoice,
  isModel: boolean,
  { note }: SpecContext,
): void {
  const label = labelOf(choice);
  if (isModel) note('storage.fill has no effect on the formulas of "method: model"');
  else if (!type) note(`storage.fill has no effect on ${label}, which loads its own pages`);
  else if (type.ignoresFill === 'wholly')
    note(`storage.fill has no effect on ${label}, which is not made of B+-trees`);
  else if (type.ignoresFill === 'partly' && choice.bulkLoad !== false)
    note(`storage.fill applies only to the B+-trees within ${label}`);
}

/** How many of the steps an index runs. */
function stepsFor({ steps, settings }: PlannedCase, choice: IndexChoice): number {
  const { until } = choice;
  const count =
    until === undefined ? steps.length : steps.findLastIndex(({ name }) => name === until) + 1;
  if (count > 0) return count;
  const hint = suggest(until ?? '', [...new Set(steps.map(({ name }) => name))]);
  throw new SettingError(
    ['indexes', settings.indexes.indexOf(choice), 'until'],
    `there is no workload ${quote(until)}. ${hint}`,
  );
}

/** Creates the empty index, on larger pages each time that it asks. Returns its `copies`. */
function tryOut(kind: Kind, { scenario, settings }: PlannedCase, choice: IndexChoice): number {
  const { method, indexes } = settings;
  const storage = storageOf(settings);
  let shortage: PageTooSmallError | undefined;
  for (;;) {
    const pager = new Pager(
      { ...storage, pageSize: shortage?.neededBytes ?? storage.pageSize },
      new MemoryDisk(),
    );
    try {
      if (method === 'model') kind.estimate?.(scenario, choice, pager.settings);
      const index =
        method === 'model'
          ? undefined
          : pager.uncounted(() => kind.createIndex(scenario, choice, pager));
      if (method === 'postgres') refuseManyIndexes(index?.sqlIndexes ?? 1, choice, settings);
      if (!shortage) return index?.copies?.() ?? 1;
      break;
    } catch (error) {
      if (error instanceof SettingError && !(error instanceof IndexDoesNotFit))
        throw new SettingError(['indexes', indexes.indexOf(choice), ...error.path], error.message);
      if (!(error instanceof PageTooSmallError)) throw error;
      shortage = error;
    }
  }
  throw new IndexDoesNotFit(
    ['storage', 'pageSize'],
    `a page of ${storage.pageSize} bytes is too small for ${labelOf(choice)}: ${shortage.message}. ` +
      'Raise the page size, or narrow the fields in storage.layout.',
    `where pages have ${storage.pageSize} bytes, which is too few for it`,
  );
}

function qualified(name: string, detail: string): string {
  return detail === '' ? name : `${name} (${detail})`;
}
