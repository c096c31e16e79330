/** Whole numbers below this are marked in an array. */
const SMALL = 2 ** 24;

/**
 * A set of numbers in the order of their adding, for one that is filled and emptied very often.
 * On small whole numbers, such as the objects of a class, it is several times as quick as a `Set`.
 */
export class NumberSet {
  private members: number[] = [];
  private marks = new Uint8Array(0);
  private readonly others = new Set<number>();

  has(number: number): boolean {
    return isSmall(number)
      ? number < this.marks.length && this.marks[number] === 1
      : this.others.has(number);
  }

  add(number: number): void {
    if (this.has(number)) return;
    this.members.push(number);
    if (!isSmall(number)) {
      this.others.add(number);
      return;
    }
    if (number >= this.marks.length) {
      const grown = new Uint8Array(2 * number + 1);
      grown.set(this.marks);
      this.marks = grown;
    }
    this.marks[number] = 1;
  }

  addRun(numbers: ArrayLike<number>, from: number, to: number, stride: number): void {
    for (let at = from; at < to; at += stride) this.add(numbers[at]);
  }

  /** Empties the set, and returns what it held. */
  take(): number[] {
    const { members } = this;
    for (const number of members) if (isSmall(number)) this.marks[number] = 0;
    if (this.others.size > 0) this.others.clear();
    this.members = [];
    return members;
  }
}

function isSmall(number: number): boolean {
  return (number & (SMALL - 1)) === number;
}
