/** A radix sort: a few passes over a long list, and no comparisons. */

const MOST_DIGIT_BITS = 11;

/** Which half of a double's eight bytes has its sign. */
const HIGH = new Uint32Array(Float64Array.of(-0).buffer)[0] === 0 ? 1 : 0;

/** Room for lists of up to this length is kept, since a rebuild sorts thousands of them. */
const MOST_KEPT = 2 ** 18;

/** Places with their keys, and as much room again for a pass to write to. */
class Lists {
  places: Int32Array;
  keys: Int32Array;
  private sparePlaces: Int32Array;
  private spareKeys: Int32Array;
  private readonly starts = new Int32Array(2 ** MOST_DIGIT_BITS + 1);

  constructor(room: number) {
    [this.places, this.keys, this.sparePlaces, this.spareKeys] = [0, 0, 0, 0].map(
      () => new Int32Array(room),
    );
  }

  /** Stably, by the lowest `bits` of the keys. A short list takes more passes, with fewer counters each. */
  sort(length: number, bits: number): void {
    const passes = Math.ceil(bits / Math.min(MOST_DIGIT_BITS, 33 - Math.clz32(length)));
    const digitBits = Math.ceil(bits / passes);
    const mask = (1 << digitBits) - 1;
    for (let shift = 0; shift < bits; shift += digitBits) {
      const { places, keys, sparePlaces, spareKeys, starts } = this;
      starts.fill(0, 0, mask + 2);
      for (let at = 0; at < length; at++) starts[((keys[at] >>> shift) & mask) + 1]++;
      for (let digit = 1; digit <= mask; digit++) starts[digit] += starts[digit - 1];
      for (let at = 0; at < length; at++) {
        const to = starts[(keys[at] >>> shift) & mask]++;
        spareKeys[to] = keys[at];
        sparePlaces[to] = places[at];
      }
      this.places = sparePlaces;
      this.keys = spareKeys;
      this.sparePlaces = places;
      this.spareKeys = keys;
    }
  }
}

let kept: Lists | undefined;

/**
 * The places of the first `length` numbers, none of them NaN, in ascending order. Equal ones keep
 * theirs. The result may be longer, and is good only until the next call.
 */
export function ascendingOrder(numbers: Float64Array, length = numbers.length): Int32Array {
  const lists = length > MOST_KEPT ? new Lists(length) : (kept ??= new Lists(MOST_KEPT));
  let [least, most, isWhole] = [Infinity, -Infinity, true];
  for (let at = 0; at < length; at++) {
    const number = numbers[at];
    lists.places[at] = at;
    if (number < least) least = number;
    if (number > most) most = number;
    isWhole &&= Math.floor(number) === number;
  }
  if (isWhole && most - least < 2 ** 32) {
    for (let at = 0; at < length; at++) lists.keys[at] = numbers[at] - least;
    lists.sort(length, 32 - Math.clz32(most - least));
    return lists.places;
  }
  const words = new Uint32Array(numbers.buffer, numbers.byteOffset, 2 * length);
  for (const half of [1 - HIGH, HIGH]) {
    const { places, keys } = lists;
    // With these flips, doubles are in the order of their bits. Both zeros get the same.
    for (let at = 0; at < length; at++) {
      const word = words[2 * places[at] + half];
      keys[at] = numbers[places[at]] < 0 ? ~word : half === HIGH ? word | (1 << 31) : word;
    }
    lists.sort(length, 32);
  }
  return lists.places;
}

/** Some places, ordered by their numbers in a column. Equal ones keep their order. */
export function orderedBy(places: Int32Array, column: Int32Array): Int32Array {
  const order = ascendingOrder(new Float64Array(places.length).map((_, at) => column[places[at]]));
  return places.map((_, at) => places[order[at]]);
}
