import {
  operationsIn,
  type Family,
  type IndexChoice,
  type OperationName,
  type Outline,
  type PlanContext,
  type Scenario,
  type Step,
} from '../families/family.js';
import { listOf, SettingError } from '../input/errors.js';
import { poolPages } from '../input/quantities.js';
import { PageTooSmallError } from '../storage/layout.js';
import { MemoryDisk } from '../storage/memory-disk.js';
import { Pager } from '../storage/pager.js';
import type { Build } from './build.js';
import { labelOf } from './index-choices.js';
import { remember } from './remember.js';
import { FIXED_IDENTITY } from './rows.js';
import type { CaseSettings } from './schema.js';
import { valueAt } from './settings-tree.js';
import type { Spec } from './spec.js';
import { describeCells } from './sweep.js';

export type SpecContext = Pick<PlanContext, 'note' | 'readFile'> & { readsFiles(): boolean };

/** The data and workloads of one or more cases. */
interface Setting {
  readonly identity: string;
  readonly scenario: Scenario;
  readonly outline: Outline;
  readonly skipped: ReadonlyMap<Step, SettingError>;
}

/** Rows run by case, then by step, then by index. Cases that an index cannot tell apart share a build. */
export function planBuilds(
  spec: Spec,
  context: SpecContext,
): { builds: Build[]; stepColumns: string[] } {
  const { name, family, cases } = spec;
  const steps = spec.steps.map(({ name, settings, cells }) => ({
    name,
    workload: settings,
    point: describeCells(cells),
  }));
  const known = new Map<string, Setting>();
  const settingOfCase = cases.map(({ settings }) => {
    const identity = JSON.stringify(
      ['kind', 'method', 'seed', ...Object.keys(family.settings)].map((key) =>
        valueAt(settings, [key]),
      ),
    );
    return remember(known, identity, () => {
      const skipped = new Map<Step, SettingError>();
      const { seed, method } = settings;
      const scenario = family.plan(settings, steps, {
        ...context,
        seed,
        method,
        skip: (step, reason) => skipped.set(step, reason),
      });
      return { identity, scenario, outline: family.outline(scenario), skipped };
    });
  });
  reportSkipped(steps, [...known.values()], context);
  const stepColumns = [
    ...new Set([
      ...spec.steps.flatMap(({ cells }) => [...cells.keys()]),
      ...settingOfCase[0].outline.steps.flatMap(({ breakdown }) => breakdown?.column ?? []),
    ]),
  ];
  const clash = stepColumns.find((column) => cases[0].cells.has(column));
  if (clash !== undefined)
    throw new SettingError(
      ['sweep', clash],
      'a workload has a column of this name. Choose another.',
    );

  const builds = new Map<string, Build>();
  let order = 0;
  for (const [caseNumber, { settings, cells }] of cases.entries()) {
    const { bufferPool, ...storage } = settings.storage;
    const { identity, scenario, outline, skipped } = settingOfCase[caseNumber];
    const pool = poolPages(bufferPool, storage.pageSize);
    if (typeof bufferPool === 'string' && pool === 0) {
      context.note(`a pool of ${bufferPool} holds no page of ${storage.pageSize} bytes`);
    }
    const distinguishing = describeCells(
      [...cells].filter(([axis]) => axis !== 'storage.bufferPool'),
    );
    const caseBuilds = ableIndexes(spec, settings, outline, context).map((choice) =>
      remember(builds, JSON.stringify([identity, storage, choice]), (): Build => {
        tryOut(family, scenario, choice, settings);
        const type = family.indexes.find((other) => other.name === choice.index);
        return {
          description: qualified(labelOf(choice), distinguishing),
          effort: settings.method === 'model' ? 0 : outline.load * (type?.effort ?? 1),
          kind: family.kind,
          method: settings.method,
          scenario,
          storage,
          choice,
          steps: steps.map((step) => ({
            description: qualified(step.name, step.point),
            isLoad: step.workload.type === 'build',
            rows: [],
          })),
          load:
            context.readsFiles() || type?.dependsOnWorkloads?.(choice)
              ? undefined
              : JSON.stringify([identity, storage, { ...choice, label: undefined }]),
          isReadOnly: outline.steps.every(
            (step) => operationsIn(step) === (step.counts.query ?? 0),
          ),
        };
      }),
    );
    for (const [at, step] of spec.steps.entries()) {
      if (skipped.has(steps[at])) continue;
      const swept = [
        ...cells.values(),
        ...stepColumns.map((column) => step.cells.get(column) ?? ''),
      ];
      const { breakdown } = outline.steps[at];
      for (const build of caseBuilds) {
        build.steps[at].rows.push({
          order: order++,
          identity: [name, labelOf(build.choice), step.name, ...swept],
          poolPages: pool,
          baseline: settings.baseline,
          breakdown: breakdown && {
            cell: FIXED_IDENTITY.length + cells.size + stepColumns.indexOf(breakdown.column),
            groups: breakdown.groups,
          },
        });
      }
    }
  }
  return { builds: [...builds.values()], stepColumns };
}

function reportSkipped(
  steps: readonly Step[],
  settings: readonly Setting[],
  context: SpecContext,
): void {
  for (const step of steps) {
    const reasons = settings.flatMap(({ skipped }) => skipped.get(step) ?? []);
    if (reasons.length === settings.length) throw reasons[0];
  }
  const partial = steps.filter((step) => settings.some(({ skipped }) => skipped.has(step)));
  for (const name of new Set(partial.map((step) => step.name))) {
    context.note(`the workload ${name} has no rows where it asks for more than a case has`);
  }
}

/** An index that cannot run the spec is refused if it was named, and otherwise left out. */
function ableIndexes(
  { family, namesIndexes }: Spec,
  { indexes, method, baseline }: CaseSettings,
  outline: Outline,
  context: SpecContext,
): IndexChoice[] {
  const isUsed = (op: OperationName): boolean => outline.steps.some(({ counts }) => counts[op]);
  const able = indexes.filter((choice, at) => {
    const type = family.indexes.find(({ name }) => name === choice.index);
    const lacking = type?.lacks?.(choice).filter(isUsed) ?? [];
    if (method === 'model' ? type?.hasModel : lacking.length === 0) return true;
    const problem = `${labelOf(choice)} ${method === 'model' ? 'has no cost model' : `cannot ${listOf(lacking)}`}`;
    if (namesIndexes || labelOf(choice) === baseline) {
      const fix = method === 'model' ? 'use "method: simulate"' : 'the operations that it lacks';
      throw new SettingError(['indexes', at], `${problem}. Remove the index, or ${fix}.`);
    }
    context.note(`${problem}, and is left out`);
    return false;
  });
  if (able.length === 0)
    throw new SettingError(['method'], 'no index of this kind has a cost model. Use "simulate".');
  return able;
}

/** Creates the empty index, on larger pages each time that it asks, to learn what it needs. */
function tryOut(
  family: Family,
  scenario: Scenario,
  choice: IndexChoice,
  { storage, method, indexes }: CaseSettings,
): void {
  let shortage: PageTooSmallError | undefined;
  for (;;) {
    const pageSize = shortage?.neededBytes ?? storage.pageSize;
    const pager = new Pager({ ...storage, pageSize }, new MemoryDisk());
    try {
      if (method === 'model') family.estimate?.(scenario, choice, storage);
      else pager.uncounted(() => family.createIndex(scenario, choice, pager));
      break;
    } catch (error) {
      if (error instanceof SettingError)
        throw new SettingError(['indexes', indexes.indexOf(choice), ...error.path], error.message);
      if (!(error instanceof PageTooSmallError)) throw error;
      shortage = error;
    }
  }
  if (shortage) {
    throw new SettingError(
      ['storage', 'pageSize'],
      `a page of ${storage.pageSize} bytes is too small for ${labelOf(choice)}: ${shortage.message}. ` +
        'Raise the page size, or narrow the fields in storage.layout.',
    );
  }
}

function qualified(name: string, detail: string): string {
  return detail === '' ? name : `${name} (${detail})`;
}
