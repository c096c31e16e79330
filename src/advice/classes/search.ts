/**
 * Searches for the cheapest set of trees within a limit on pages: a local search from several
 * starts, on estimates. Storage first has a high price, so that it goes to the trees that gain most
 * for each page. Then the price falls, until only the limit holds the plan back.
 */
import { leastBy } from '../../collections/least.js';
import { Random, sequence } from '../../sampling/random.js';
import type { Design, Estimator, Tree } from './estimator.js';
import { Moves } from './moves.js';
import { greedyFrom, layered, partitions } from './seeds.js';

/**
 * In each phase the search lowers log(cost) + price * log(pages) + fine * log(pages over the limit).
 * The last price keeps out trees that gain next to nothing.
 */
const PHASES = [
  { price: 0.4, fine: 2 },
  { price: 0.1, fine: 8 },
  { price: 0.02, fine: 1000 },
];
const LEAST_GAIN = 1e-4;
const MOST_USEFUL = 800;
const STARTS = 3;
/** Work that is left over goes to this many more starts, each a few random moves from the best plan. */
const SHAKES = 30;

export class PlanSearch {
  /** The designs so far that no other beats in both pages and cost, the smallest first. */
  private front: Design[] = [];
  private readonly seeds: Design[];
  private readonly useful: Tree[];
  private readonly moves: Moves;
  private readonly random = new Random(1, 'plan search');
  private mostWork = Infinity;

  constructor(private readonly estimator: Estimator) {
    const { demands, hierarchy } = estimator.profile;
    const layers = partitions(estimator);
    const asked = demands.slice(0, MOST_USEFUL).map(({ classes }) => estimator.treeOn(classes));
    const largest = layers.flat().sort((one, other) => other.objects - one.objects);
    this.useful = [...new Set([...asked, ...largest])].slice(0, MOST_USEFUL);
    this.moves = new Moves(estimator, this.useful);
    const everything = estimator.treeOn(hierarchy.parents.keys());
    const seeds = estimator.structure.sharesDirectory
      ? layers
      : [...layered(layers), [...new Set([everything, ...asked])]];
    this.seeds = seeds.map((trees) => this.record(trees));
  }

  /** The cheapest design seen within the limit. */
  best(mostPages: number): Design | undefined {
    const fitting = this.front.filter(({ pages }) => pages <= mostPages);
    return leastBy(fitting, (design) => scoreOf(design, PHASES[PHASES.length - 1], mostPages));
  }

  /** Returns the best design within the limit from each start, the cheapest first. */
  search(mostPages: number, work: number): Design[] {
    const end = this.estimator.work + work;
    const starts = new Set([
      this.best(mostPages),
      ...this.seeds.toSorted(
        (one, other) => scoreOf(one, PHASES[1], mostPages) - scoreOf(other, PHASES[1], mostPages),
      ),
    ]);
    const chosen = [...starts].filter((start) => start !== undefined).slice(0, STARTS);
    const found = chosen.map((start, at) =>
      this.descend(start, mostPages, (end - this.estimator.work) / (chosen.length - at)),
    );
    for (let shake = 0; shake < SHAKES && this.estimator.work < end; shake++) {
      const start = shake % 3 === 0 ? undefined : this.best(mostPages);
      const shaken = this.shaken(start ?? this.random.pick(this.seeds));
      this.descend(shaken, mostPages, end - this.estimator.work, shake % PHASES.length);
    }
    return [
      ...new Set([this.best(mostPages), ...found.sort((one, other) => one.cost - other.cost)]),
    ].filter((design): design is Design => design !== undefined && design.pages <= mostPages);
  }

  /** One tree on everything, and then a tree for each set of classes by its gain for each page. */
  greedy(mostPages: number, work: number): Design {
    const { estimator } = this;
    const end = estimator.work + work;
    const start = this.record([estimator.treeOn(estimator.profile.hierarchy.parents.keys())]);
    return greedyFrom(start, this.useful, mostPages, (trees) =>
      estimator.work < end ? this.record(trees) : undefined,
    );
  }

  private descend(start: Design, mostPages: number, work: number, firstPhase = 0): Design {
    const { estimator } = this;
    const end = estimator.work + work;
    let design = start;
    for (let phase = firstPhase; phase < PHASES.length; phase++) {
      this.mostWork = estimator.work + (end - estimator.work) / (PHASES.length - phase);
      const score = (other: Design): number => scoreOf(other, PHASES[phase], mostPages);
      for (let before; design !== before;) design = this.improve((before = design), score);
    }
    return design;
  }

  /** One pass over the moves, in random order. Each that gains is kept at once. */
  private improve(start: Design, score: (design: Design) => number): Design {
    if (this.estimator.work >= this.mostWork) return start;
    const moves = this.moves.around(start.trees);
    const order = sequence(moves.length);
    this.random.shuffle(order);
    let design = start;
    for (const at of order) {
      if (this.estimator.work >= this.mostWork) break;
      const trees = moves[at](design.trees);
      const next = trees && this.record(trees);
      if (next && score(next) < score(design) - LEAST_GAIN) design = next;
    }
    return design;
  }

  private shaken({ trees }: Design): Design {
    let changed = trees;
    for (let count = 0; count < 4; count++)
      changed = this.random.pick(this.moves.around(changed))(changed) ?? changed;
    return this.record(changed);
  }

  private record(trees: readonly Tree[]): Design {
    const design = this.estimator.price(trees);
    const { pages, cost } = design;
    if (this.front.some((other) => other.pages <= pages && other.cost <= cost)) return design;
    this.front = [
      ...this.front.filter((other) => other.pages < pages),
      design,
      ...this.front.filter((other) => other.pages > pages && other.cost < cost),
    ];
    return design;
  }
}

function scoreOf(
  { cost, pages }: Design,
  { price, fine }: (typeof PHASES)[number],
  mostPages: number,
): number {
  return Math.log(cost) + price * Math.log(pages) + fine * Math.max(0, Math.log(pages / mostPages));
}
