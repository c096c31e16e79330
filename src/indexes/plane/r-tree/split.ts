/** The R*-tree's split (Beckmann, Kriegel, Schneider and Seeger 1990, section 4.2). */
import { sumOf } from '../../../collections/sum.js';
import { area, margin, overlap, union, type Box, type Entry } from './boxes.js';

/** The first `count` of the sorted entries go to one node and the rest to another, with these boxes. */
interface Distribution {
  readonly sorted: readonly Entry[];
  readonly count: number;
  readonly first: Box;
  readonly second: Box;
}

/** The lower and the upper side on each axis. */
const AXES = [
  ['minX', 'maxX'],
  ['minY', 'maxY'],
] as const;

/** Divides the entries into two groups of at least `least`. */
export function split(
  entries: readonly Entry[],
  least: number,
  dimensions: number,
): [Entry[], Entry[]] {
  const { sorted, count } = chooseSplitIndex(chooseSplitAxis(entries, least, dimensions));
  return [sorted.slice(0, count), sorted.slice(count)];
}

/** The distributions along the axis on which their margins add up to least. */
function chooseSplitAxis(
  entries: readonly Entry[],
  least: number,
  dimensions: number,
): Distribution[] {
  const axes = AXES.slice(0, dimensions).map(([lower, upper], axis) => {
    // Without the other axis to settle ties, points on one line would be dealt out at random.
    const [across] = AXES[1 - axis];
    const sortedBy = (side: keyof Box, next: keyof Box): Entry[] =>
      entries.toSorted((a, b) => a[side] - b[side] || a[next] - b[next] || a[across] - b[across]);
    return [sortedBy(lower, upper), sortedBy(upper, lower)].flatMap((sorted) =>
      distributionsOf(sorted, least),
    );
  });
  const margins = axes.map((distributions) =>
    sumOf(distributions.map(({ first, second }) => margin(first) + margin(second))),
  );
  return axes[margins.indexOf(Math.min(...margins))];
}

/** The least overlap, and then the least area. Among equal points all tie, and the most even wins. */
function chooseSplitIndex(distributions: readonly Distribution[]): Distribution {
  const shared = ({ first, second }: Distribution): number => overlap(first, second);
  const covered = ({ first, second }: Distribution): number => area(first) + area(second);
  const skew = ({ sorted, count }: Distribution): number => Math.abs(2 * count - sorted.length);
  return distributions.reduce((best, next) =>
    (shared(next) - shared(best) || covered(next) - covered(best) || skew(next) - skew(best)) < 0
      ? next
      : best,
  );
}

function distributionsOf(sorted: readonly Entry[], least: number): Distribution[] {
  const fromStart = runningBoxes(sorted);
  const fromEnd = runningBoxes(sorted.toReversed());
  return Array.from({ length: sorted.length - 2 * least + 1 }, (_, extra) => {
    const count = least + extra;
    return {
      sorted,
      count,
      first: fromStart[count - 1],
      second: fromEnd[sorted.length - count - 1],
    };
  });
}

/** The box around the first one, the first two, and so on. */
function runningBoxes(boxes: readonly Box[]): Box[] {
  let soFar = boxes[0];
  return boxes.map((box) => (soFar = union(soFar, box)));
}
