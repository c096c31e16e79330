import { getOrCreate } from '../collections/maps.js';
import type { IndexChoice } from '../indexes/contract.js';
import { SettingError } from '../input/errors.js';
import { poolPages } from '../input/values/quantities.js';
import { FIXED_IDENTITY } from '../spec/columns.js';
import { labelOf } from '../spec/index-choices.js';
import type { Spec } from '../spec/spec.js';
import type { Build } from './build.js';
import { planCases, type PlannedCase, type SpecContext } from './cases.js';
import { rowFlags } from './explain-command.js';
import { noteUnheeded } from '../engines/postgres/engine.js';
import { inability, prepareBuild, typeOf } from './prepare-build.js';
import { IndexDoesNotFit } from '../engines/index-does-not-fit.js';

interface Grid {
  readonly builds: Build[];
  readonly stepColumns: string[];
  /** The indexes that ran, unless that differs from case to case. */
  readonly indexes?: readonly IndexChoice[];
}

/** Rows run by case, then by step, then by index. Cases that an index cannot tell apart share a build. */
export function planGrid(spec: Spec, context: SpecContext, explain: string): Grid {
  const cases = planCases(spec, context);
  const stepColumns = stepColumnsOf(spec, cases[0]);
  const builds = new Map<string, Build>();
  const lists = new Map<string, IndexChoice[]>();
  let order = 0;
  for (const planned of cases) {
    const { settings, cells, data, outline, steps, skipped } = planned;
    const { bufferPool, ...storage } = settings.storage;
    const pool = poolPages(bufferPool, storage.pageSize);
    if (typeof bufferPool === 'string' && pool === 0) {
      context.note(`a pool of ${bufferPool} holds no page of ${storage.pageSize} bytes`);
    }
    const isOnEngine = settings.method === 'postgres';
    if (isOnEngine) noteUnheeded(settings, context.note);
    const misfits: IndexDoesNotFit[] = [];
    const caseBuilds = ableIndexes(spec, planned, context).flatMap((choice) => {
      try {
        return getOrCreate(builds, JSON.stringify([data, storage, choice]), () =>
          prepareBuild(spec.kind, planned, choice, context),
        );
      } catch (error) {
        if (!(error instanceof IndexDoesNotFit) || isNamed(spec, planned, choice)) throw error;
        misfits.push(error);
        context.note(`${labelOf(choice)} is left out ${error.where}`);
        return [];
      }
    });
    if (caseBuilds.length === 0) throw misfits[0];
    const indexes = caseBuilds.map(({ choice }) => choice);
    lists.set(JSON.stringify(indexes), indexes);
    for (const [at, step] of spec.steps.entries()) {
      if (skipped.has(steps[at])) continue;
      const swept = [
        ...cells.values(),
        ...stepColumns.map((column) => step.cells.get(column) ?? ''),
      ];
      const { breakdown } = outline.steps[at];
      for (const build of caseBuilds) {
        const rows = build.steps.at(at)?.rows;
        rows?.push({
          order: order++,
          identity: [spec.name, labelOf(build.choice), step.name, ...swept],
          explain:
            rows.length > 0 || isOnEngine
              ? undefined
              : `${explain} ${rowFlags(labelOf(build.choice), step.name, [...cells, ...step.cells])}`,
          poolPages: pool,
          baseline: isOnEngine ? undefined : settings.baseline,
          breakdown: breakdown && {
            cell: FIXED_IDENTITY.length + cells.size + stepColumns.indexOf(breakdown.column),
            groups: breakdown.groups,
          },
        });
      }
    }
  }
  return {
    builds: [...builds.values()],
    stepColumns,
    indexes: lists.size === 1 ? [...lists.values()][0] : undefined,
  };
}

function stepColumnsOf({ steps }: Spec, { cells, outline }: PlannedCase): string[] {
  const columns = [
    ...steps.flatMap((step) => [...step.cells.keys()]),
    ...outline.steps.flatMap(({ breakdown }) => breakdown?.column ?? []),
  ];
  const clash = columns.find((column) => cells.has(column));
  if (clash === undefined) return [...new Set(columns)];
  throw new SettingError(['sweep', clash], 'a workload has a column of this name. Choose another.');
}

function isNamed({ namesIndexes }: Spec, { settings }: PlannedCase, choice: IndexChoice): boolean {
  return namesIndexes || labelOf(choice) === settings.baseline;
}

/** An index that cannot run the spec is refused if it was named, and otherwise left out. */
function ableIndexes(spec: Spec, planned: PlannedCase, context: SpecContext): IndexChoice[] {
  const { indexes, method } = planned.settings;
  const absent = indexes.filter(
    (choice) => method === 'postgres' && !typeOf(spec.kind, choice)?.isInPostgres,
  );
  if (absent.length === indexes.length) throw noneInPostgres(spec);
  if (absent.length > 0)
    context.note(
      `PostgreSQL cannot build ${absent.map(labelOf).join(', ')}, so ${absent.length > 1 ? 'they are' : 'it is'} left out of its rows`,
    );
  const problems: string[] = [];
  const able = indexes.filter((choice, at) => {
    if (absent.includes(choice)) return false;
    const problem = inability(spec.kind, planned, choice);
    if (problem === undefined) return true;
    if (isNamed(spec, planned, choice)) {
      const fix =
        method === 'model'
          ? 'use "method: simulate"'
          : 'end its run earlier with "until: <workload>"';
      throw new SettingError(
        ['indexes', at],
        `${labelOf(choice)} ${problem}. Remove it, or ${fix}.`,
      );
    }
    problems.push(problem);
    context.note(`${labelOf(choice)} ${problem}, and is left out`);
    return false;
  });
  if (able.length > 0) return able;
  const problem =
    method === 'model' ? 'no index of this kind has a cost model' : `PostgreSQL ${problems[0]}`;
  throw new SettingError(['method'], `${problem}. Use "simulate".`);
}

function noneInPostgres({ kind }: Spec): SettingError {
  const own = kind.indexes.filter(({ isInPostgres }) => isInPostgres).map(({ name }) => name);
  return new SettingError(
    ['method'],
    own.length === 0
      ? `PostgreSQL has no index of the kind ${kind.name}. Use "simulate".`
      : `PostgreSQL can build none of the spec's indexes. Add one of ${own.join(', ')}.`,
  );
}
