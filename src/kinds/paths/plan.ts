import { packTexts } from '../../collections/packed-texts.js';
import { sumOf } from '../../collections/sum.js';
import { NULL, stepsBetween, subpathsWithin, type Subpath } from '../../indexes/paths/path.js';
import { defaultNames, findStep } from '../../indexes/paths/step-names.js';
import { InputError, SettingError, type SettingPath } from '../../input/errors.js';
import { KeyCollector } from '../../input/values/keys.js';
import { Ids } from '../data/ids.js';
import { counted, surveyKeys } from '../data/summary.js';
import type { PlanContext, Step } from '../kind.js';
import { WorkloadDoesNotFit, outlineStep, planParts, planSteps } from '../workloads/workloads.js';
import {
  countStatistics,
  distinctRows,
  readOperations,
  readReferences,
  type PathReader,
} from './files.js';
import { planStatistics } from './generator.js';
import { OperationSource } from './operations.js';
import { fetchesObjects, type Part, type References, type PathScenario } from './scenario.js';
import type { PartSetting, Settings, WorkloadSetting } from './settings.js';

export function plan(
  { path, data, table, model }: Settings,
  workloads: readonly Step<WorkloadSetting>[],
  context: PlanContext,
): PathScenario {
  const collector = new KeyCollector(context, data.file === undefined ? 'number' : data.keyType);
  const { reverseReferences } = data;
  const objectBytes = table?.rowBytes ?? data.objectBytes;
  const common = { seed: context.seed, objectBytes, reverseReferences, model };
  const stepsOf = (reader: PathReader): PathScenario['steps'] =>
    planSteps(
      workloads,
      context,
      (file) => readOperations(file, reader, context),
      (step) =>
        planParts<PartSetting, Part>(step, context, (part, at) => ({
          ...planPart(part, reader.names, at),
          fetch: 'fetch' in part && part.fetch,
        })),
    );
  let scenario: PathScenario;
  if (data.file === undefined) {
    const statistics = planStatistics(data, path?.length);
    const names = path ?? defaultNames(statistics.length);
    const steps = stepsOf({ names, collector, ids: names.map(() => new Ids()) });
    scenario = { ...common, names, statistics, steps };
    replaceValues(scenario, collector.values());
  } else {
    const { reader, ...written } = readReferences(data, path, collector, context);
    const keyType = collector.inferType();
    const steps = stepsOf(reader);
    const ranked = collector.rank(keyType);
    const { ranks } = ranked;
    const references = written.references.map((rows, at) => {
      const isLast = at === reader.names.length - 1;
      return distinctRows(
        isLast ? { ...rows, values: rows.values.map((value) => ranks[value] ?? NULL) } : rows,
      );
    });
    const statistics = references.map(countStatistics);
    const objects = counted(sumOf(statistics.map((step) => step.objects)), 'object');
    const values = surveyKeys('value', ranked, [references[references.length - 1].values], context);
    context.note(
      `${written.path}: read ${objects} in ${counted(references.length, 'class', 'classes')}, with ${values} at the last step; ${describeRepeats(written.references, references)}`,
    );
    const texts = [...reader.ids.map((ids) => packTexts(ids.names())), ranked.texts];
    scenario = { ...common, names: reader.names, statistics, references, texts, steps };
    replaceValues(scenario, ranks);
  }
  const build = workloads.find(({ workload }) => workload.type === 'build');
  if (!context.isModelled) checkUpdates(scenario, workloads);
  else if (build) context.note('the model gives the size of a build, but not its cost');
  const isFetching = fetchesObjects(scenario);
  if (context.isModelled && isFetching) context.note('the model does not price "fetch"');
  return { ...scenario, hasTable: table !== undefined || isFetching };
}

function describeRepeats(written: readonly References[], kept: readonly References[]): string {
  const repeats = written.flatMap(({ objects }, at) => {
    const dropped = objects.length - kept[at].objects.length;
    return dropped > 0 ? [`repeated rows of step ${at + 1} left out: ${dropped}`] : [];
  });
  return repeats.join('; ') || 'no rows left out';
}

function planPart(part: PartSetting, names: readonly string[], path: SettingPath): Part {
  const last = names.length;
  const find = (key: string, written: string | number): number =>
    findStep(written, names, (problem) => {
      throw new WorkloadDoesNotFit([...path, key], problem);
    });
  const choices = (key: string, written: string | number): number[] =>
    written === 'random' ? stepsBetween(1, last) : [find(key, written)];
  function forwards(key: string, subpaths: Subpath[], wanted: 'some' | 'every'): Subpath[] {
    const isForward = ({ step, to }: Subpath): boolean => step <= to;
    if (subpaths[wanted](isForward)) return subpaths.filter(isForward);
    throw new SettingError([...path, key], 'the attribute lies before the class. Swap the two.');
  }
  const listed = (written: 'all' | [string | number, string | number][]): Subpath[] =>
    written === 'all'
      ? subpathsWithin(1, last)
      : forwards(
          'subpaths',
          written.map(([step, to]) => ({ step: find('subpaths', step), to: find('subpaths', to) })),
          'every',
        );
  const request = ({ step, to }: Subpath): { step: number; predicates: number[] } => ({
    step,
    predicates: [to],
  });

  switch (part.type) {
    case 'simple': {
      if (part.subpaths && (part.step ?? part.to) !== undefined) {
        throw new SettingError(
          [...path, 'subpaths'],
          'it does not go with "step" or "to". Remove one of them.',
        );
      }
      const pairs = choices('step', part.step ?? 1).flatMap((step) =>
        choices('to', part.to ?? last).map((to) => ({ step, to })),
      );
      const subpaths = part.subpaths ? listed(part.subpaths) : forwards('to', pairs, 'some');
      return { op: 'query', forms: subpaths.map((subpath) => [request(subpath)]) };
    }
    case 'complex': {
      const named = part.to?.map((to) => find('to', to));
      const starts = choices('step', part.step ?? 1).map((step) => ({
        step,
        to: Math.min(...(named ?? [last])),
      }));
      const forms = forwards('to', starts, 'some').map(({ step }) => [
        { step, predicates: named ?? stepsBetween(step, last) },
      ]);
      return { op: 'query', forms };
    }
    case 'general':
      return { op: 'query', forms: [listed(part.subpaths).map(request)] };
    default:
      return { op: part.type, steps: choices('step', part.step ?? 'random') };
  }
}

/** Turns the collector's numbers into plain values. */
function replaceValues({ names, steps }: PathScenario, values: ArrayLike<number>): void {
  for (const step of steps) {
    if (step.source !== 'file') continue;
    for (const row of step.rows) {
      if (row.to < names.length || row.value === NULL) continue;
      row.value = values[row.value];
      if (row.value < 0)
        throw new InputError(
          `${step.path}:${row.line}`,
          'generated data has no negative values. Correct it.',
        );
    }
  }
}

/** Whether an update is possible depends on all that came before, so play them through. */
function checkUpdates(scenario: PathScenario, workloads: readonly Step[]): void {
  const isUpdating = scenario.steps.map((step) => {
    const { insert, update, delete: remove } = outlineStep(step).counts;
    return [insert, update, remove].some(Boolean);
  });
  if (!isUpdating.includes(true)) return;
  const source = new OperationSource(scenario);
  for (const [at, { name }] of workloads.entries()) {
    const operations = source.operations(at);
    try {
      while (isUpdating[at] && !operations.next().done);
    } catch (error) {
      throw error instanceof SettingError
        ? new SettingError(['workloads', name], error.message)
        : error;
    }
  }
}
