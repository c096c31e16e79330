/** Proposes plans for class-division and groups for the CG-tree. */
import { sumOf } from '../../collections/sum.js';
import { writeCollection, type CollectionSetting } from '../../indexes/classes/collections.js';
import { filterableFormat } from '../../indexes/classes/class-tree.js';
import { directoryFormat, plainFormat } from '../../indexes/parts/records/record-format.js';
import { ClassColumn } from '../../indexes/nbtree/class-trees.js';
import { classValuesOf, type ClassScenario } from '../../kinds/classes/scenario.js';
import { counted } from '../../kinds/data/summary.js';
import type { TuningData } from '../sample.js';
import type { Proposal, Tuner } from '../tuner.js';
import { Estimator, type Design, type Structure } from './estimator.js';
import { profileOf, type Profile } from './profile.js';
import { PlanSearch } from './search.js';
import { TreeSizes } from './tree-sizes.js';

/** In the estimator's steps: a second or two. */
const FULL_SEARCH = 3e8;
/** The amounts of storage, over the smallest index, at which the trade is shown. */
const TRADE_POINTS = [1.1, 1.5, 2.2, Infinity];

export class ClassTuner implements Tuner {
  private readonly work: number;
  private readonly profile: Profile;
  private readonly plans: PlanSearch;
  private readonly groups: PlanSearch;

  constructor(data: TuningData, effort: number) {
    this.work = effort * FULL_SEARCH;
    const { storage, poolPages } = data;
    const { layout } = storage;
    const profile = (this.profile = profileOf(data));
    const sizes = new TreeSizes(profile.objects, profile.hierarchy.classCount, storage);
    const searchOf = (structure: Structure): PlanSearch =>
      new PlanSearch(new Estimator(profile, sizes, structure, poolPages));
    this.plans = searchOf({ sharesDirectory: false, formatFor: treeFormats(data) });
    this.groups = searchOf({
      sharesDirectory: true,
      formatFor: (count) => (count > 1 ? directoryFormat : plainFormat)(layout),
    });
  }

  within(mostPages: number): Proposal[] {
    const { plans, groups } = this;
    const greedy = plans.greedy(mostPages, this.work / 4);
    const found = plans.search(mostPages, this.work);
    const grouped = groups.search(mostPages, this.work / 5).slice(0, 1);
    return [
      ...[...found, greedy].flatMap((design) => this.asPlan(design)),
      ...grouped.flatMap((design) => this.asGroups(design)),
    ];
  }

  alongTheTrade(smallestPages: number): Proposal[] {
    const limits = TRADE_POINTS.map((factor) => factor * smallestPages);
    for (const limit of limits) this.plans.search(limit, this.work / 6);
    return [
      ...limits
        .flatMap((limit) => this.plans.best(limit) ?? [])
        .flatMap((design) => this.asPlan(design)),
      ...[1, 3].map((maxQueryFactor) => ({
        choice: { index: 'class-division', plan: 'optimized', maxQueryFactor },
        label: `class-division-query-factor-${maxQueryFactor}`,
      })),
    ];
  }

  /** Nothing for the plans that are `single-index` and `sc-index`, which run anyway. */
  private asPlan({ trees, pages }: Design): Proposal[] {
    if (trees.length === 1 || trees.every(({ classes }) => classes.length === 1)) return [];
    const plan = this.written(trees);
    return [
      {
        choice: { index: 'class-division', plan },
        label: `class-division-${trees.length}-trees`,
        words: describePlan(
          plan,
          trees.some(({ classes }) => classes.length === this.profile.hierarchy.classCount),
        ),
        parts: trees.length,
        estimatedPages: pages,
      },
    ];
  }

  private asGroups({ trees, pages }: Design): Proposal[] {
    const groups = trees.filter(({ classes }) => classes.length > 1);
    if (groups.length === 0) return [];
    return [
      {
        choice: { index: 'cg-tree', groups: this.written(groups) },
        label: `cg-tree-${counted(groups.length, 'group').replace(' ', '-')}`,
        words: `a CG-tree with ${counted(groups.length, 'group')} of classes that share leaves`,
        parts: groups.length,
        estimatedPages: pages,
      },
    ];
  }

  /** The largest first, and always in one order, so that equal plans are written alike. */
  private written(trees: Design['trees']): CollectionSetting[] {
    return trees
      .map(({ classes }) => classes)
      .sort(
        (one, other) =>
          other.length - one.length ||
          (one.map((classId, at) => classId - other[at]).find(Boolean) ?? 0),
      )
      .map((classes) => writeCollection(classes, this.profile.hierarchy));
  }
}

/** PostgreSQL's entries each have their own key, and are taken to be all as large as a mean class's. */
function treeFormats({ scenario, storage }: TuningData): Structure['formatFor'] {
  const { layout, profile } = storage;
  if (!profile) return (classCount) => filterableFormat(layout, classCount);
  const values = classValuesOf(scenario as ClassScenario);
  const column = new ClassColumn(values);
  const [alone, together] = [1, 2].map((count) =>
    values.map((_, own) => column.formatOf({ classes: Array<number>(count).fill(own) }, layout)),
  );
  return (classCount) => {
    const sizes = (classCount > 1 ? together : alone).map(({ largestBytes }) => largestBytes);
    return { ...plainFormat(layout), recordBytes: 0, itemBytes: sumOf(sizes) / sizes.length };
  };
}

/** Such as "9 B+-trees: 1 on all classes, 2 on subtrees and 6 on single classes". All is first in a plan. */
function describePlan(plan: readonly CollectionSetting[], startsWithAll: boolean): string {
  const rest = plan.slice(Number(startsWithAll));
  const lists = rest.filter((collection) => Array.isArray(collection)).length;
  const singles = rest.filter((collection) => typeof collection === 'string').length;
  const sorts = [
    [Number(startsWithAll), 'all classes', ''],
    [rest.length - lists - singles, 'a subtree', 'subtrees'],
    [lists, 'a set of classes', 'sets of classes'],
    [singles, 'a single class', 'single classes'],
  ] as const;
  const parts = sorts
    .filter(([count]) => count > 0)
    .map(([count, one, many]) => `${count} on ${count === 1 ? one : many}`);
  return `B+-trees, ${new Intl.ListFormat('en-GB').format(parts)}`;
}
