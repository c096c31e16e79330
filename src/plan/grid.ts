import { getOrCreate } from '../collections/maps.js';
import { IndexDoesNotFit } from '../engines/index-does-not-fit.js';
import { labelOf, type IndexChoice } from '../indexes/contract.js';
import { SettingError } from '../input/errors.js';
import { poolPages } from '../input/values/quantities.js';
import { counted } from '../kinds/data/summary.js';
import { isOwn } from '../kinds/own-index/own-index.js';
import { FIXED_IDENTITY } from '../spec/columns.js';
import type { Spec } from '../spec/spec.js';
import { refuseColumnName } from '../spec/sweep.js';
import { ableIndexes, isNamed } from './able-indexes.js';
import type { Build } from './build.js';
import { planCases, type PlannedCase, type SpecContext } from './cases.js';
import { rowFlags } from './explain-command.js';
import { withKeptReads } from './memory.js';
import { prepareBuild, settingOf } from './prepare-build.js';
import { sampledCase, type SampledStep } from './variation.js';

interface Grid {
  readonly builds: Build[];
  readonly stepColumns: string[];
  /** The indexes that ran, unless that differs from case to case. */
  readonly indexes?: readonly IndexChoice[];
}

/** Rows run by case, then by step, then by index. Cases that an index cannot tell apart share a build. */
export function planGrid(
  spec: Spec,
  context: SpecContext,
  explain: string,
  sample?: readonly SampledStep[],
): Grid {
  const cases = planCases(spec, context);
  const stepColumns = stepColumnsOf(cases);
  const builds = new Map<string, Build>();
  const lists = new Map<string, IndexChoice[]>();
  let order = 0;
  for (const unsampled of cases) {
    const planned = sample ? sampledCase(spec.kind, unsampled, sample) : unsampled;
    const { settings, cells, whole, outline, steps, engine } = planned;
    const { bufferPool, ...storage } = settings.storage;
    const pool = poolPages(bufferPool, storage.pageSize);
    if (typeof bufferPool === 'string' && pool === 0) {
      context.note(`a pool of ${bufferPool} holds no page of ${storage.pageSize} bytes`);
    }
    const misfits: SettingError[] = [];
    const caseBuilds = ableIndexes(spec, unsampled, context, Boolean(sample)).flatMap((choice) => {
      try {
        return getOrCreate(builds, JSON.stringify([whole, storage, choice]), () => {
          const build = prepareBuild(spec.kind, planned, choice, context);
          // Nothing else shows that a module's page counts are real.
          return sample && build.module !== undefined ? { ...build, isAudited: true } : build;
        });
      } catch (error) {
        if (!(error instanceof IndexDoesNotFit)) throw error;
        const setting = error.setting ?? settingOf(planned, choice);
        misfits.push(new SettingError(setting, error.message));
        if (isNamed(spec, planned, choice)) throw misfits[misfits.length - 1];
        context.note(`${labelOf(choice)} is left out ${error.where}`);
        return [];
      }
    });
    if (caseBuilds.length === 0 && !sample) throw misfits[0];
    const indexes = caseBuilds.map(({ choice }) => choice);
    lists.set(JSON.stringify(indexes), indexes);
    const pools = indexes.map((choice) => poolLeft(pool, planned, choice, context));
    for (const [at, step] of steps.entries()) {
      if (step.misfit) continue;
      const swept = [
        ...cells.values(),
        ...stepColumns.map((column) => step.cells.get(column) ?? ''),
      ];
      const breakdown = sample ? undefined : outline.steps[at].breakdown;
      if (breakdown && step.cells.has(breakdown.column))
        refuseColumnName(['workloads', step.name, 'sweep', breakdown.column]);
      for (const [place, build] of caseBuilds.entries()) {
        const rows = build.steps.at(at)?.rows;
        rows?.push({
          order: order++,
          identity: [spec.name, labelOf(build.choice), step.name, ...swept],
          explain:
            rows.length > 0 || !engine.hasPages || sample
              ? undefined
              : `${explain} ${rowFlags(flagName(spec, build.choice), step.name, [...cells, ...step.cells])}`,
          poolPages: pools[place],
          baseline: engine.hasPages ? settings.baseline : undefined,
          binSize: step.binSize,
          breakdown: breakdown && {
            cell: FIXED_IDENTITY.length + cells.size + stepColumns.indexOf(breakdown.column),
            groups: breakdown.groups,
          },
        });
      }
    }
  }
  return {
    builds: [...builds.values()].map((build) =>
      withKeptReads(build, spec.kind.outline(build.scenario)),
    ),
    stepColumns,
    indexes: lists.size === 1 ? [...lists.values()][0] : undefined,
  };
}

/** A module's `memory` comes out of its pool, in whole pages. */
function poolLeft(
  pool: number,
  planned: PlannedCase,
  choice: IndexChoice,
  { note }: SpecContext,
): number {
  if (!isOwn(choice) || !choice.memory) return pool;
  const taken = Math.ceil(choice.memory / planned.storage.pageSize);
  if (taken > pool)
    throw new SettingError(
      settingOf(planned, choice, 'memory'),
      `it takes ${counted(taken, 'page')} from a pool of ${pool}. Declare less, or raise storage.bufferPool.`,
    );
  note(
    `the memory of ${labelOf(choice)} leaves it ${pool - taken} of the pool's ${counted(pool, 'page')}`,
  );
  return pool - taken;
}

/** What `--index` calls an index. */
function flagName({ addedModules }: Spec, choice: IndexChoice): string {
  return isOwn(choice) && addedModules.has(choice.module) ? choice.module : labelOf(choice);
}

function stepColumnsOf(cases: readonly PlannedCase[]): string[] {
  const [{ cells }] = cases;
  const distinct = [...new Map(cases.map((planned) => [planned.whole, planned])).values()];
  const columns = [
    ...distinct.flatMap(({ steps }) => steps.flatMap((step) => [...step.cells.keys()])),
    ...distinct.flatMap(({ outline }) =>
      outline.steps.flatMap(({ breakdown }) => breakdown?.column ?? []),
    ),
  ];
  const clash = columns.find((column) => cells.has(column));
  if (clash === undefined) return [...new Set(columns)];
  throw new SettingError(['sweep', clash], 'a workload has a column of this name. Choose another.');
}
