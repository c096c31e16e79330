/** Touches, for an operation, of pages that were last touched between so many operations before. */
export interface Returns {
  readonly soonest: number;
  readonly latest: number;
  readonly touches: number;
  readonly written: number;
}

/**
 * The misses of an LRU pool in its steady state, by the approximation of Che, Tung and Wang (2002):
 * a page stays for the same time T after each touch, and T is such that the pool is just full.
 */
export class PoolModel {
  private pages: Float64Array = new Float64Array(64);
  private touches: Float64Array = new Float64Array(64);
  private costs: Float64Array = new Float64Array(64);
  private length = 0;
  /** The last answer. Plans are tried one small change apart, so it is a good first guess. */
  private stay = 0;

  /** `returns` are for pages that share the pool with all that are added. */
  constructor(
    private readonly poolPages: number,
    private readonly returns: readonly Returns[] = [],
  ) {}

  /** Pages that are touched alike: `touches` times in an operation, and `written` of those to write. */
  add(pages: number, touches: number, written = 0): void {
    if (pages === 0 || touches === 0) return;
    if (this.length === this.pages.length)
      [this.pages, this.touches, this.costs] = [this.pages, this.touches, this.costs].map(doubled);
    this.pages[this.length] = pages;
    this.touches[this.length] = touches;
    this.costs[this.length++] = touches + written;
  }

  /** The disk I/O of an operation, for the pages added since the last call. */
  settle(): number {
    const { pages, touches, costs, length, poolPages, returns } = this;
    this.length = 0;
    let total = 0;
    for (let at = 0; at < length; at++) total += pages[at];
    for (const own of returns) total += (own.touches * (own.soonest + own.latest)) / 2;
    if (total <= poolPages) return 0;
    // Newton's method. The pages held are concave in T, so it converges from the left.
    for (let round = 0; ; round++) {
      let [held, slope, misses] = [0, 0, 0];
      for (let at = 0; at < length; at++) {
        const absent = Math.exp((-touches[at] / pages[at]) * this.stay);
        held += pages[at] * (1 - absent);
        slope += touches[at] * absent;
        misses += costs[at] * absent;
      }
      for (const { soonest, latest, touches: rate, written } of returns) {
        const within = Math.min(Math.max(this.stay, soonest), latest) - soonest;
        const absent = 1 - within / (latest - soonest);
        held += rate * (Math.min(this.stay, soonest) + (within * (1 + absent)) / 2);
        slope += rate * absent;
        misses += (rate + written) * absent;
      }
      if (Math.abs(held - poolPages) <= 1e-4 * poolPages || round === 100) return misses;
      this.stay = Math.max(this.stay / 8, this.stay + (poolPages - held) / slope);
    }
  }
}

function doubled(numbers: Float64Array): Float64Array {
  const grown = new Float64Array(2 * numbers.length);
  grown.set(numbers);
  return grown;
}
