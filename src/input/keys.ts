import type { CsvTable } from './csv.js';
import {
  dateReadings,
  FIRST_SHORT_YEAR,
  hasShortYear,
  resemblesDate,
  zoneProblem,
} from './dates.js';
import { quote } from './errors.js';
import { readIn, type FileSettings, type Way } from './notation.js';
import { infinitySign, Nulls } from './nulls.js';
import { compareExactly, numberReadings, resemblesNumber } from './numbers.js';

export const KEY_TYPES = ['number', 'date', 'text'] as const;
export type KeyType = (typeof KEY_TYPES)[number];
const VALUE_TYPES = ['number', 'date'] as const;
type ValueType = (typeof VALUE_TYPES)[number];

const READINGS = { number: numberReadings, date: dateReadings };
const SPELLINGS = {
  number: 'a number such as -1234.5',
  date: 'a date such as 2020-04-03 or 2020-04-03T14:30:00',
};
const AS_TEXT = 'or set "data.keyType: text" to order the keys as text';

/** Keys replaced by their ranks. Only their order matters to an index, and ranks keep it exactly. */
export interface RankedKeys {
  /** By the number that `add` returned. Equal keys, such as 1 and 1.0, share a rank. */
  readonly ranks: Int32Array;
  /** By rank. */
  readonly texts: string[];
  readonly type: KeyType;
}

/** Looks through a column for the first cell that fits. */
export type FindCell = (fits: (text: string) => boolean) => string | undefined;

/** Collects the keys of several files, so that all get one type and one order. */
export class KeyCollector {
  /** Each file has its own spellings, since 1.000 may mean one thing here and another there. */
  private readonly numbers = new Map<CsvTable, Map<string, number>>();
  // For each spelling: where it was first seen, and what it looks like.
  private readonly texts: string[] = [];
  private readonly tables: CsvTable[] = [];
  private readonly lines: number[] = [];
  /** Infinity has none: it goes with numbers and dates, and among text is a word. */
  private readonly types: (KeyType | undefined)[] = [];
  private readonly nulls: Nulls;
  private isText?: boolean;

  /** `declared` is the keys' type, if it is not to be inferred. */
  constructor(
    private readonly context: { readonly files?: FileSettings; note(message: string): void },
    private readonly declared?: KeyType,
  ) {
    this.nulls = new Nulls(context.files);
    if (declared) this.isText = declared === 'text';
  }

  /** A word such as NA is no value, unless the keys are text. */
  orEmpty(text: string, findCell: FindCell): string {
    return this.nulls.amongValues.has(text) && !this.holdsText(findCell) ? '' : text;
  }

  /** Any one key tells, as a mixture is refused. If there is none yet, it looks ahead for one. */
  holdsText(findCell: FindCell): boolean {
    const tells = (text: string): boolean =>
      text !== '' && !this.nulls.amongValues.has(text) && infinitySign(text) === 0;
    if (this.isText === undefined) {
      const key = this.texts.find(tells) ?? findCell(tells);
      this.isText = key !== undefined && !VALUE_TYPES.some((type) => isOfType(key, type));
    }
    return this.isText;
  }

  add(text: string, table: CsvTable, line: number): number {
    let numbers = this.numbers.get(table);
    if (!numbers) this.numbers.set(table, (numbers = new Map<string, number>()));
    let number = numbers.get(text);
    if (number === undefined) {
      // A long cell is a view of its whole block of the file, which a copy lets go of.
      const own = text.length > 12 ? Buffer.from(text).toString() : text;
      numbers.set(own, (number = this.texts.push(own) - 1));
      this.tables.push(table);
      this.lines.push(line);
      this.types.push(observe(own, table, line));
    }
    return number;
  }

  /** The type of the keys so far. A mixture is refused, since any guess could misorder them. */
  inferType(): KeyType | undefined {
    if (this.declared) return this.declared;
    const { texts, types } = this;
    const counts = { number: 0, date: 0, text: 0 };
    for (const type of types) if (type) counts[type]++;
    const usual = KEY_TYPES.reduce((one, other) => (counts[other] > counts[one] ? other : one));
    const odd = types.findIndex((type) => type !== usual && type !== undefined);
    if (usual !== 'text') {
      if (odd >= 0) this.refuse(odd, `is not a ${usual}, as others are. Correct it, ${AS_TEXT}.`);
      return counts[usual] > 0 ? usual : undefined;
    }
    const doubtful = texts.findIndex(
      (text, key) => types[key] === 'text' && (resemblesNumber(text) || resemblesDate(text)),
    );
    if (doubtful >= 0) {
      const forms = `${SPELLINGS.number} or ${SPELLINGS.date}`;
      this.refuse(doubtful, `is ambiguous. Write ${forms}, ${AS_TEXT}.`);
    }
    if (odd >= 0) this.refuse(odd, `is a ${types[odd]} among words. Correct it, ${AS_TEXT}.`);
    if (texts.some((text) => /\d/.test(text)))
      this.context.note('the keys are ordered as text, so "A20" comes before "A5"');
    return usual;
  }

  /** For operations on generated data, by the number that `add` returned. */
  values(): Float64Array {
    const { ways, unsettled } = this.settle('number');
    unsettled?.notations.number.refuse();
    return Float64Array.from(this.texts, (_, key) => Number(this.read(key, 'number', ways, 0)));
  }

  wholeNumbers(): Float64Array {
    const values = this.values();
    const odd = values.findIndex((value) => !Number.isSafeInteger(value));
    if (odd >= 0) this.refuse(odd, 'is not a whole number, as generated keys are. Round it.');
    return values;
  }

  /** Without a type, it is what the keys look like. */
  rank(type = this.inferType() ?? 'number'): RankedKeys {
    if (type === 'text') {
      // The order of UTF-8 bytes is that of code points, on every machine and in every locale.
      const bytes = this.texts.map((text) => Buffer.from(text.normalize()).toString('latin1'));
      return this.rankBy(
        type,
        (one, other) => Number(bytes[one] > bytes[other]) - Number(bytes[one] < bytes[other]),
      );
    }
    if (type === 'date') this.noteShortYears();
    else this.refuseMixedCurrencies();
    const { ways, unsettled } = this.settle(type);
    if (type === 'date') this.refuseUnclearZones(ways);
    const rankIn = (otherwise: Way): RankedKeys => {
      const plain = (key: number): string => this.read(key, type, ways, otherwise);
      const values = Float64Array.from(this.texts, (text, key) =>
        this.types[key] ? Number(plain(key)) : infinitySign(text) * Infinity,
      );
      return this.rankBy(type, (one, other) => {
        if (values[one] !== values[other]) return values[one] - values[other];
        return this.types[one] ? compareExactly(plain(one), plain(other)) : 0;
      });
    };
    const ranked = rankIn(0);
    if (!unsettled) return ranked;
    // Numbers that come in the same order either way need no settling.
    const isHarmless =
      type === 'number' && rankIn(1).ranks.every((rank, key) => rank === ranked.ranks[key]);
    return isHarmless ? ranked : unsettled.notations[type].refuse();
  }

  private rankBy(type: KeyType, compare: (one: number, other: number) => number): RankedKeys {
    const order = [...this.texts.keys()].sort(compare);
    const ranks = new Int32Array(order.length);
    const texts: string[] = [];
    order.forEach((key, at) => {
      if (at === 0 || compare(order[at - 1], key) !== 0) texts.push(this.texts[key]);
      ranks[key] = texts.length - 1;
    });
    return { ranks, texts, type };
  }

  /** A file that shows no way of its own follows the other files that were saved like it. */
  private settle(type: ValueType): { ways: Map<CsvTable, Way | undefined>; unsettled?: CsvTable } {
    const tables = [...this.numbers.keys()];
    const own = tables.map(({ notations }) => notations[type].way(this.context.files));
    const ways = tables.map(({ delimiter, notations, path }, at): Way | undefined => {
      const { doubtful } = notations[type];
      if (own[at] !== undefined || !doubtful) return own[at] ?? 0;
      const others = new Set(
        own.filter((way, other) => way !== undefined && tables[other].delimiter === delimiter),
      );
      if (others.size === 1) return [...others][0];
      if (type === 'date' || delimiter !== ',') return undefined;
      if (doubtful.text.includes(',')) {
        this.context.note(
          `${path}:${doubtful.line}: the comma in ${quote(doubtful.text)} is taken to part thousands. If it does not, set "files.decimal: comma"`,
        );
      }
      return 0;
    });
    return {
      ways: new Map(tables.map((table, at) => [table, ways[at]])),
      unsettled: tables.find((_, at) => ways[at] === undefined),
    };
  }

  private read(
    key: number,
    type: ValueType,
    ways: ReadonlyMap<CsvTable, Way | undefined>,
    otherwise: Way,
  ): string {
    return (
      readIn(ways.get(this.tables[key]) ?? otherwise, READINGS[type](this.texts[key])) ??
      this.refuse(key, `is not a ${type}. Write ${SPELLINGS[type]}.`)
    );
  }

  private refuseUnclearZones(ways: ReadonlyMap<CsvTable, Way | undefined>): void {
    this.texts.forEach((text, key) => {
      const problem = zoneProblem(text, ways.get(this.tables[key]) ?? 0);
      if (problem !== undefined) this.refuse(key, problem);
    });
  }

  private noteShortYears(): void {
    const key = this.texts.findIndex(hasShortYear);
    if (key < 0) return;
    this.context.note(
      `${this.tables[key].path}:${this.lines[key]}: ${quote(this.texts[key])} is taken to end in a year from ${FIRST_SHORT_YEAR} to ${FIRST_SHORT_YEAR + 99}. If it does not, write years in full`,
    );
  }

  private refuseMixedCurrencies(): void {
    let first: string | undefined;
    this.texts.forEach((text, key) => {
      const symbol = /\p{Sc}/u.exec(text)?.[0];
      if (symbol !== undefined && symbol !== (first ??= symbol))
        this.refuse(key, `is not in ${first}, as others are. Convert it.`);
    });
  }

  private refuse(key: number, problem: string): never {
    return this.tables[key].fail(this.lines[key], `the key ${quote(this.texts[key])} ${problem}`);
  }
}

/** Returns what a key looks like, and tells its file how it is written. */
function observe(text: string, { notations }: CsvTable, line: number): KeyType | undefined {
  for (const type of VALUE_TYPES) {
    const readings = READINGS[type](text);
    if (readIn(0, readings) === undefined) continue;
    notations[type].observe(readings, text, line);
    return type;
  }
  return infinitySign(text) === 0 ? 'text' : undefined;
}

function isOfType(text: string, type: ValueType): boolean {
  return readIn(0, READINGS[type](text)) !== undefined;
}
