/** What the search for a plan knows of a workload: which sets of classes it asks for, and how much. */
import { getOrCreate } from '../../collections/maps.js';
import { countBelow, lastOf } from '../../collections/sorted.js';
import { sumOf } from '../../collections/sum.js';
import type { ClassObject } from '../../indexes/classes/class-index.js';
import type { Hierarchy } from '../../indexes/classes/hierarchy.js';
import type { ClassOperation, ClassScenario, Query, Update } from '../../kinds/classes/scenario.js';
import type { TuningData } from '../sample.js';
import { followsKeys } from './changes.js';
import { evenBands, KeyHeat, type Band } from './key-heat.js';
import { LiveKeys, sortedRuns, type Stretch } from './live-keys.js';
import type { Returns } from './pool-model.js';
import { RowTraffic } from './row-traffic.js';
import { tuningOperations } from './tuning-operations.js';

/** One step's queries on one set of classes. */
export interface Use {
  readonly step: number;
  /** For each operation of the step. */
  rate: number;
  /** Their mean range, over that of all the step's queries. A listing's ends at its last object. */
  width: number;
  /** The share that are listings which end within their first key, and how much of it those take. */
  brief: number;
  ofFirstKey: number;
}

export interface Demand {
  /** Ascending. */
  readonly classes: readonly number[];
  readonly uses: Use[];
}

export interface StepProfile {
  readonly weight: number;
  /** For each class, its objects in the range of a mean query. */
  readonly reach: Float64Array;
  /** For each class, its inserts and deletes for each operation. A new key is one of each. */
  readonly updates: Float64Array;
  /** For each class, its new keys for each operation. */
  readonly moves: Float64Array;
  /** How the touches of a tree's level of so many pages are spread over it. */
  readonly bands: (pages: number) => readonly Band[];
  /** Whether all its queries are listings, which read a key's objects only from the first page on. */
  readonly onlyLists: boolean;
  /** The touches of the table. */
  readonly rows: readonly Returns[];
}

export interface Profile {
  readonly hierarchy: Hierarchy;
  /** In the order of loading. */
  readonly objects: readonly ClassObject[];
  readonly steps: readonly StepProfile[];
  /** The heaviest first. */
  readonly demands: readonly Demand[];
}

/** The lightest demands are dropped once all together list this many classes. */
const MOST_LISTED = 40_000;

/** Of a generated workload, unless its queries together name more classes than the second figure. */
const DRAWN = { operations: 20_000, classes: 2_000_000 };

export function profileOf(data: TuningData, drawn = DRAWN): Profile {
  let tally: StepTally;
  const { hierarchy, objects, steps } = tuningOperations(data, drawn, (update) => {
    tally.hearUnseen(update);
  });
  const loaded = sortedRuns(objects, hierarchy.classCount);
  const places = objects.map(({ key }) => countBelow(lastOf(loaded).keys, key));
  const isFollowed = followsKeys(data.scenario as ClassScenario);
  const demands = new Map<string, Demand>();
  const profiles: StepProfile[] = [];

  for (const [at, { weight, operations }] of steps.entries()) {
    const followers =
      isFollowed && weight > 0 && !data.steps[at].isLoad
        ? { heat: new KeyHeat(), rows: new RowTraffic(data, objects as Update[]) }
        : undefined;
    tally = new StepTally(hierarchy, new LiveKeys(loaded), followers);
    for (const operation of operations) tally.add(operation);
    if (tally.operations === 0) continue;
    for (const { classes, ...use } of tally.uses()) {
      const demand = getOrCreate(demands, String(classes), () => ({ classes, uses: [] }));
      demand.uses.push({ step: profiles.length, ...use });
    }
    profiles.push({ weight, ...tally.byClass(objects, places) });
  }

  const weightOf = ({ uses }: Demand): number =>
    sumOf(uses.map(({ step, rate }) => rate * profiles[step].weight));
  let listed = 0;
  const heaviest = [...demands.values()]
    .sort((one, other) => weightOf(other) - weightOf(one))
    .filter(({ classes }, at) => (listed += classes.length) <= MOST_LISTED || at === 0);
  return { hierarchy, objects, steps: profiles, demands: heaviest };
}

interface Asked {
  readonly classes: readonly number[];
  count: number;
  /** The objects of all classes in their ranges. */
  covered: number;
  /** As for a use, but totals. */
  brief: number;
  ofFirstKey: number;
}

class StepTally {
  operations = 0;
  private queries = 0;
  private listings = 0;
  private covered = 0;
  /** The same, in the places of `edges`. */
  private coveredAsLoaded = 0;
  private readonly asked = new Map<string, Asked>();
  private readonly updates: Float64Array;
  private readonly moves: Float64Array;
  /** Along the sorted keys, where a query's range starts (+1) and where it has ended (-1). */
  private readonly edges: Float64Array;

  /** Without `followers`, the keys stay as they were loaded. */
  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly keys: LiveKeys,
    private readonly followers?: { heat: KeyHeat; rows: RowTraffic },
  ) {
    this.updates = new Float64Array(hierarchy.classCount);
    this.moves = new Float64Array(hierarchy.classCount);
    this.edges = new Float64Array(keys.size + 1);
  }

  hearUnseen(update: Update): void {
    this.keys.hear(update);
    this.followers?.rows.hear(update);
  }

  add(operation: ClassOperation): void {
    this.operations++;
    if (operation.op !== 'query') {
      this.addUpdate(operation);
      return;
    }
    const stretch = this.keys.stretchOf(operation);
    this.addQuery(operation, stretch);
    this.followers?.rows.add(operation, () => this.keys.found(operation, stretch));
  }

  private addUpdate(update: Update): void {
    const { keys, followers } = this;
    const touched = update.op === 'update' ? [update.key, update.newKey] : [update.key];
    this.updates[update.classId] += touched.length;
    this.moves[update.classId] += touched.length - 1;
    if (!followers) return;
    for (const key of touched)
      followers.heat.add('updates', keys.placeOf(key) / Math.max(1, keys.size));
    followers.rows.add(update, () => []);
    keys.hear(update);
  }

  private addQuery({ wanted, limit, isDescending }: Query, stretch: Stretch): void {
    const { from, to, ofFirstKey } = stretch;
    const classes = wanted.tags;
    const asked = getOrCreate(this.asked, String(classes), () => ({
      classes,
      count: 0,
      covered: 0,
      brief: 0,
      ofFirstKey: 0,
    }));
    asked.count++;
    asked.covered += to - from;
    asked.brief += Number(ofFirstKey !== undefined);
    asked.ofFirstKey += ofFirstKey ?? 0;
    this.queries++;
    this.listings += Number(limit !== undefined);
    this.covered += to - from;
    const [first, end] = this.keys.asLoaded(stretch);
    this.edges[first]++;
    this.edges[end]--;
    this.coveredAsLoaded += end - first;
    const size = Math.max(1, this.keys.size);
    const start = limit !== undefined && isDescending ? Math.max(from, to - 1) : from;
    this.followers?.heat.add('starts', start / size);
    this.followers?.heat.add('scans', from / size, to / size, to - from);
  }

  uses(): (Omit<Use, 'step'> & Pick<Demand, 'classes'>)[] {
    const meanCovered = this.coveredAsLoaded / this.queries;
    const all = [...this.asked.values(), ...this.unseen(this.covered / this.queries)];
    const scale = this.queries / sumOf(all.map(({ count }) => count)) / this.operations;
    return all.map(({ classes, count, covered, brief, ofFirstKey }) => ({
      classes,
      rate: count * scale,
      width: meanCovered > 0 ? covered / count / meanCovered : 0,
      brief: brief / count,
      ofFirstKey: brief > 0 ? ofFirstKey / brief : 1,
    }));
  }

  byClass(objects: readonly ClassObject[], places: readonly number[]): Omit<StepProfile, 'weight'> {
    let open = 0;
    const shares = this.edges.map((edge) => (open += edge) / Math.max(1, this.queries));
    const reach = new Float64Array(this.hierarchy.classCount);
    objects.forEach(({ classId }, at) => (reach[classId] += shares[places[at]]));
    const [updates, moves] = [this.updates, this.moves].map((counts) =>
      counts.map((count) => count / this.operations),
    );
    const { heat, rows } = this.followers ?? {};
    const bands = heat ? heat.bands.bind(heat) : evenBands;
    const onlyLists = this.listings > 0 && this.listings === this.queries;
    return { reach, updates, moves, bands, onlyLists, rows: rows?.finish() ?? [] };
  }

  /**
   * Tomorrow's queries ask for sets that today's did not, about as often as today's asked for a set
   * just once (Good and Turing). That much is spread over the unseen classes, and the unseen subtrees.
   */
  private unseen(meanCovered: number): Asked[] {
    const { hierarchy, asked } = this;
    const { extentSizes } = hierarchy;
    if (sumOf(extentSizes) > MOST_LISTED) return [];
    const alone = extentSizes.map((_, classId) => [classId]);
    const subtrees = extentSizes.flatMap((size, top) =>
      size > 1 ? [hierarchy.extent(top).sort((one, other) => one - other)] : [],
    );
    return [alone, subtrees].flatMap((sets) => {
      const once = sets.filter((classes) => asked.get(String(classes))?.count === 1).length;
      const unseen = once > 0 ? sets.filter((classes) => !asked.has(String(classes))) : [];
      const count = once / unseen.length;
      return unseen.map((classes) => ({
        classes,
        count,
        covered: count * meanCovered,
        brief: 0,
        ofFirstKey: 0,
      }));
    });
  }
}
