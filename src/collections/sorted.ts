/** How many of the ascending numbers are below `key`. */
export function countBelow(sorted: ArrayLike<number>, key: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of the ascending numbers are at most `key`. Every descent runs it, so it has no branch to guess. */
export function countUpTo(sorted: ArrayLike<number>, key: number): number {
  let count = 0;
  for (let left = sorted.length; left > 0; left >>= 1) {
    const half = (left + 1) >> 1;
    count += half & -Number(sorted[count + half - 1] <= key);
  }
  return count;
}

export function isAscending(numbers: readonly number[]): boolean {
  return numbers.every((number, at) => at === 0 || numbers[at - 1] <= number);
}

export function isStrictlyAscending(numbers: readonly number[]): boolean {
  return numbers.every((number, at) => at === 0 || numbers[at - 1] < number);
}

export function sameNumbers(one: readonly number[], other: readonly number[]): boolean {
  return one.length === other.length && one.every((number, at) => number === other[at]);
}

export function lastOf<T>(items: readonly T[]): T {
  return items[items.length - 1];
}

/** The first whole number from `low` that passes a test which all later ones pass too, or else `high`. */
export function firstWhere(low: number, high: number, passes: (at: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
