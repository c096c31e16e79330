const DIGIT_BITS = 11;
const DIGITS = 2 ** DIGIT_BITS;

/** Which half of a double's eight bytes has its sign. */
const HIGH = new Uint32Array(Float64Array.of(-0).buffer)[0] === 0 ? 1 : 0;

/**
 * The places of some numbers, none of them NaN, in ascending order. Equal ones keep theirs. On
 * millions, a radix sort is ten times as quick as one that calls a comparison.
 */
export function ascendingOrder(numbers: Float64Array): Int32Array {
  const { length } = numbers;
  const words = new Uint32Array(numbers.buffer, numbers.byteOffset, 2 * length);
  let [order, nextOrder] = [new Int32Array(length), new Int32Array(length)];
  let [keys, nextKeys] = [new Int32Array(length), new Int32Array(length)];
  for (let at = 0; at < length; at++) order[at] = at;
  for (const half of [1 - HIGH, HIGH]) {
    // With these flips, doubles are in the order of their bits. Both zeros get the same.
    for (let at = 0; at < length; at++) {
      const word = words[2 * order[at] + half];
      keys[at] = numbers[order[at]] < 0 ? ~word : half === HIGH ? word | (1 << 31) : word;
    }
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      const starts = new Int32Array(DIGITS + 1);
      for (let at = 0; at < length; at++) starts[((keys[at] >>> shift) & (DIGITS - 1)) + 1]++;
      if (starts.includes(length)) continue;
      for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
      for (let at = 0; at < length; at++) {
        const to = starts[(keys[at] >>> shift) & (DIGITS - 1)]++;
        nextKeys[to] = keys[at];
        nextOrder[to] = order[at];
      }
      [order, nextOrder, keys, nextKeys] = [nextOrder, order, nextKeys, keys];
    }
  }
  return order;
}
