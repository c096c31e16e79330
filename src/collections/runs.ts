import { countBelow, countUpTo } from './sorted.js';

/** From the first number up to, but without, the second. */
export type Run = readonly [from: number, to: number];

/** A set of whole numbers whose work goes by its runs of neighbours, however long those are. */
export class RunSet {
  /** Ascending: where the first run starts, where it has ended, where the next starts, and so on. */
  private readonly edges: number[] = [];

  /** The runs may overlap. */
  constructor(runs: readonly Run[]) {
    const { edges } = this;
    for (const [from, to] of runs.toSorted((one, other) => one[0] - other[0])) {
      const last = edges.length - 1;
      if (last > 0 && from <= edges[last]) edges[last] = Math.max(edges[last], to);
      else edges.push(from, to);
    }
  }

  get runs(): Run[] {
    const runs: Run[] = [];
    for (let at = 0; at < this.edges.length; at += 2)
      runs.push([this.edges[at], this.edges[at + 1]]);
    return runs;
  }

  get size(): number {
    return this.edges.reduce((size, edge, at) => (at % 2 === 0 ? size - edge : size + edge), 0);
  }

  has(from: number, to = from + 1): boolean {
    const passed = countUpTo(this.edges, from);
    return passed % 2 === 1 && to <= this.edges[passed];
  }

  /** Returns what is left of the runs that it has cut. */
  delete([from, to]: Run): Run[] {
    const { edges } = this;
    const [first, end] = [countBelow(edges, from), countUpTo(edges, to)];
    const before: Run[] = first % 2 === 1 ? [[edges[first - 1], from]] : [];
    const after: Run[] = end % 2 === 1 ? [[to, edges[end]]] : [];
    edges.splice(first, end - first, ...before.map(() => from), ...after.map(() => to));
    return [...before, ...after];
  }
}
