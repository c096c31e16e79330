/** What the search for a plan knows of a workload: which sets of classes it asks for, and how much. */
import { getOrCreate } from '../../collections/maps.js';
import { countBelow, countUpTo } from '../../collections/sorted.js';
import { sumOf } from '../../collections/sum.js';
import type { ClassObject } from '../../indexes/classes/class-index.js';
import type { Hierarchy } from '../../indexes/classes/hierarchy.js';
import type { ClassOperation } from '../../kinds/classes/scenario.js';
import type { TuningData } from '../sample.js';
import { tuningOperations } from './tuning-operations.js';

/** One step's queries on one set of classes. */
export interface Use {
  readonly step: number;
  /** For each operation of the step. */
  rate: number;
  /** Their mean range, over that of all the step's queries. */
  width: number;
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
  /** For each class, its inserts and deletes for each operation. */
  readonly updates: Float64Array;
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

export function profileOf(data: TuningData): Profile {
  const { hierarchy, objects, steps } = tuningOperations(data, DRAWN);
  const keys = Float64Array.from(objects, ({ key }) => key).sort();
  const places = objects.map(({ key }) => countBelow(keys, key));
  const demands = new Map<string, Demand>();
  const profiles: StepProfile[] = [];

  for (const { weight, operations } of steps) {
    const tally = new StepTally(hierarchy, keys);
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
}

class StepTally {
  operations = 0;
  private queries = 0;
  private covered = 0;
  private readonly asked = new Map<string, Asked>();
  private readonly updates: Float64Array;
  /** Along the sorted keys, where a query's range starts (+1) and where it has ended (-1). */
  private readonly edges: Float64Array;

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly keys: Float64Array,
  ) {
    this.updates = new Float64Array(hierarchy.classCount);
    this.edges = new Float64Array(keys.length + 1);
  }

  add(operation: ClassOperation): void {
    this.operations++;
    if (operation.op !== 'query') {
      this.updates[operation.classId]++;
      return;
    }
    const classes = operation.wanted.tags;
    const [from, to] = [countBelow(this.keys, operation.low), countUpTo(this.keys, operation.high)];
    const asked = getOrCreate(this.asked, String(classes), () => ({
      classes,
      count: 0,
      covered: 0,
    }));
    asked.count++;
    asked.covered += to - from;
    this.queries++;
    this.covered += to - from;
    this.edges[from]++;
    this.edges[to]--;
  }

  uses(): (Omit<Use, 'step'> & Pick<Demand, 'classes'>)[] {
    const meanCovered = this.covered / this.queries;
    const all = [...this.asked.values(), ...this.unseen(meanCovered)];
    const scale = this.queries / sumOf(all.map(({ count }) => count)) / this.operations;
    return all.map(({ classes, count, covered }) => ({
      classes,
      rate: count * scale,
      width: meanCovered > 0 ? covered / count / meanCovered : 0,
    }));
  }

  byClass(objects: readonly ClassObject[], places: readonly number[]): Omit<StepProfile, 'weight'> {
    let open = 0;
    const shares = this.edges.map((edge) => (open += edge) / Math.max(1, this.queries));
    const reach = new Float64Array(this.hierarchy.classCount);
    objects.forEach(({ classId }, at) => (reach[classId] += shares[places[at]]));
    return { reach, updates: this.updates.map((count) => count / this.operations) };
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
      return unseen.map((classes) => ({ classes, count, covered: count * meanCovered }));
    });
  }
}
