import { InputError, quote } from './errors.js';
import { compareExactly, parseDate, parseNumber, resemblesValue } from './values.js';

export const KEY_TYPES = ['number', 'date', 'text'] as const;
export type KeyType = (typeof KEY_TYPES)[number];

const SPELLINGS = {
  number: 'a number such as -1234.5',
  date: 'a date such as 2020-04-03 or 2020-04-03T14:30:00',
};
const AS_TEXT = 'or set "data.keyType: text" to order the keys as text';

interface Spelling {
  readonly text: string;
  /** Where it was first seen. */
  readonly path: string;
  readonly line: number;
}

/** Keys replaced by their ranks. Only their order matters to an index, and ranks keep it exactly. */
export interface RankedKeys {
  /** By the number that `add` returned. Equal keys, such as 1 and 1.0, share a rank. */
  readonly ranks: Int32Array;
  /** By rank. */
  readonly texts: string[];
}

/** Collects the keys of several files, so that all get one type and one order. */
export class KeyCollector {
  private readonly numbers = new Map<string, number>();
  private readonly spellings: Spelling[] = [];

  add(text: string, path: string, line: number): number {
    let number = this.numbers.get(text);
    if (number === undefined) {
      number = this.spellings.push({ text, path, line }) - 1;
      this.numbers.set(text, number);
    }
    return number;
  }

  /** The type of the keys so far. A mixture is refused, since any guess could misorder them. */
  inferType(): KeyType | undefined {
    const types = this.spellings.map(({ text }) => typeOf(text));
    const doubtful = this.spellings.find(
      ({ text }, at) => types[at] === 'text' && resemblesValue(text),
    );
    if (doubtful) {
      refuse(doubtful, `is ambiguous. Write ${SPELLINGS.number} or ${SPELLINGS.date}, ${AS_TEXT}.`);
    }
    const present = KEY_TYPES.filter((type) => types.includes(type));
    if (present.length <= 1) return present.at(0);
    const count = (type: KeyType): number => types.filter((other) => other === type).length;
    const usual = present.reduce((one, other) => (count(other) > count(one) ? other : one));
    const odd = types.findIndex((type) => type !== usual);
    const problem =
      usual === 'text' ? `is a ${types[odd]} among words` : `is not a ${usual}, as others are`;
    return refuse(this.spellings[odd], `${problem}. Correct it, ${AS_TEXT}.`);
  }

  /** The keys as numbers, by the number that `add` returned. */
  values(type: 'number' | 'date'): Float64Array {
    return Float64Array.from(this.spellings, (spelling) => {
      const value = (type === 'number' ? parseNumber : parseDate)(spelling.text);
      return value ?? refuse(spelling, `is not a ${type}. Write ${SPELLINGS[type]}.`);
    });
  }

  /** For operations on generated data, whose keys are whole numbers. */
  wholeNumbers(): Float64Array {
    const values = this.values('number');
    const odd = values.findIndex((value) => !Number.isSafeInteger(value));
    return odd < 0
      ? values
      : refuse(this.spellings[odd], 'is not a whole number, as generated keys are. Round it.');
  }

  rank(type: KeyType): RankedKeys {
    const compare = this.comparator(type);
    const order = [...this.spellings.keys()].sort(compare);
    const ranks = new Int32Array(order.length);
    const texts: string[] = [];
    for (const [at, key] of order.entries()) {
      if (at === 0 || compare(order[at - 1], key) !== 0) texts.push(this.spellings[key].text);
      ranks[key] = texts.length - 1;
    }
    return { ranks, texts };
  }

  private comparator(type: KeyType): (one: number, other: number) => number {
    const { spellings } = this;
    if (type === 'text') {
      // The order of UTF-8 bytes is that of code points, on every machine and in every locale.
      const bytes = spellings.map(({ text }) => Buffer.from(text.normalize()).toString('latin1'));
      return (one, other) => Number(bytes[one] > bytes[other]) - Number(bytes[one] < bytes[other]);
    }
    const values = this.values(type);
    return (one, other) =>
      values[one] - values[other] ||
      (type === 'number' ? compareExactly(spellings[one].text, spellings[other].text) : 0);
  }
}

function typeOf(text: string): KeyType {
  if (parseNumber(text) !== undefined) return 'number';
  return parseDate(text) === undefined ? 'text' : 'date';
}

function refuse({ text, path, line }: Spelling, problem: string): never {
  throw new InputError(`${path}:${line}`, `the key ${quote(text)} ${problem}`);
}
