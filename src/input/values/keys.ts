import { IntList } from '../../collections/int-list.js';
import { TextList, type PackedTexts } from '../../collections/packed-texts.js';
import type { CsvTable } from '../tables/csv.js';
import {
  dateReadings,
  FIRST_SHORT_YEAR,
  hasShortYear,
  resemblesDate,
  zoneProblem,
} from './dates.js';
import { quote } from '../messages.js';
import { readIn, type FileSettings, type Way } from './notation.js';
import { infinitySign, Nulls } from './nulls.js';
import { compareExactly, numberReadings, resemblesNumber } from './numbers.js';
import { rankByValue, rankTexts, type Ranking } from './ranks.js';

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

/** What a spelling looks like. Infinity goes with numbers and dates, and among text is a word. */
const LOOKS = ['number', 'number', 'date', 'text', undefined] as const;
/** The first look: a number that a double holds exactly, and that reads alike in every notation. */
const WHOLE = 0;
const WHOLE_NUMBER = /^-?\d{1,15}$/;

/** A spelling that is remembered is looked at only once. Past this many, that no longer pays. */
const MOST_REMEMBERED = 2 ** 18;

/** Keys replaced by their ranks. Only their order matters to an index, and ranks keep it exactly. */
export interface RankedKeys {
  /** By the number that `add` returned. Equal keys, such as 1 and 1.0, share a rank. */
  readonly ranks: Int32Array;
  /** By rank. */
  readonly texts: PackedTexts;
  readonly type: KeyType;
}

/** Looks through a column for the first cell that fits. */
export type FindCell = (fits: (text: string) => boolean) => string | undefined;

/** Collects the keys of several files, so that all get one type and one order. */
export class KeyCollector {
  /** Each file has its own spellings, since 1.000 may mean one thing here and another there. */
  private readonly numbers = new Map<CsvTable, Map<string, number>>();
  // For each spelling: where it was first seen, and what it looks like.
  private readonly texts = new TextList();
  private readonly lines = new IntList();
  private readonly looks = new IntList();
  /** What it stands for, or NaN if that depends on its file's notation. */
  private readonly plainValues: number[] = [];
  /** Each file, from the first spelling that it gave. */
  private readonly sources: { readonly table: CsvTable; readonly from: number }[] = [];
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
      const known = this.texts.findIndex(tells);
      const key = known >= 0 ? this.texts.at(known) : findCell(tells);
      this.isText = key !== undefined && !VALUE_TYPES.some((type) => isOfType(key, type));
    }
    return this.isText;
  }

  /** Returns a number for the spelling. A spelling may get several, and `rank` gives those one rank. */
  add(text: string, table: CsvTable, line: number): number {
    let numbers = this.numbers.get(table);
    if (!numbers) this.numbers.set(table, (numbers = new Map<string, number>()));
    const isWhole = WHOLE_NUMBER.test(text);
    const isFull = numbers.size >= MOST_REMEMBERED;
    const known = isFull && isWhole ? undefined : numbers.get(text);
    if (known !== undefined) return known;
    const number = this.texts.length;
    // A long cell is a view of its whole block of the file, which a copy lets go of.
    if (!isFull) numbers.set(text.length > 12 ? Buffer.from(text).toString() : text, number);
    if (this.sources.at(-1)?.table !== table) this.sources.push({ table, from: number });
    this.texts.push(text);
    this.lines.push(line);
    const seen = isWhole ? undefined : observe(text, table, line);
    this.looks.push(seen ? LOOKS.lastIndexOf(seen.type) : WHOLE);
    this.plainValues.push(seen ? seen.value : Number(text));
    return number;
  }

  /** The type of the keys so far. A mixture is refused, since any guess could misorder them. */
  inferType(): KeyType | undefined {
    if (this.declared) return this.declared;
    const { texts } = this;
    const counts = { number: 0, date: 0, text: 0 };
    for (let key = 0; key < texts.length; key++) {
      const type = this.typeOf(key);
      if (type) counts[type]++;
    }
    const usual = KEY_TYPES.reduce((one, other) => (counts[other] > counts[one] ? other : one));
    const isMixed = KEY_TYPES.some((type) => type !== usual && counts[type] > 0);
    const odd = isMixed ? texts.findIndex((_, key) => (this.typeOf(key) ?? usual) !== usual) : -1;
    if (usual !== 'text') {
      if (odd >= 0) this.refuse(odd, `is not a ${usual}, as others are. Correct it, ${AS_TEXT}.`);
      return counts[usual] > 0 ? usual : undefined;
    }
    const doubtful = texts.findIndex(
      (text, key) => this.typeOf(key) === 'text' && (resemblesNumber(text) || resemblesDate(text)),
    );
    if (doubtful >= 0) {
      const forms = `${SPELLINGS.number} or ${SPELLINGS.date}`;
      this.refuse(doubtful, `is ambiguous. Write ${forms}, ${AS_TEXT}.`);
    }
    if (odd >= 0) this.refuse(odd, `is a ${this.typeOf(odd)} among words. Correct it, ${AS_TEXT}.`);
    if (texts.findIndex((text) => /\d/.test(text)) >= 0)
      this.context.note('the keys are ordered as text, so "A20" comes before "A5"');
    return usual;
  }

  /** For operations on generated data, by the number that `add` returned. */
  values(): Float64Array {
    const { ways, unsettled } = this.settle('number');
    unsettled?.notations.number.refuse();
    return new Float64Array(this.texts.length).map((_, key) =>
      Number(this.read(key, 'number', ways, 0)),
    );
  }

  wholeNumbers(): Float64Array {
    const values = this.values();
    const odd = values.findIndex((value) => !Number.isSafeInteger(value));
    if (odd >= 0) this.refuse(odd, 'is not a whole number, as generated keys are. Round it.');
    return values;
  }

  /** Without a type, it is what the keys look like. */
  rank(type = this.inferType() ?? 'number'): RankedKeys {
    const { texts } = this;
    const keysOf = ({ ranks, firsts }: Ranking): RankedKeys => ({
      ranks,
      texts: texts.packed(firsts),
      type,
    });
    if (type === 'text') return keysOf(rankTexts(texts.length, (key) => texts.at(key)));
    if (type === 'date') this.noteShortYears();
    else this.refuseMixedCurrencies();
    const { ways, unsettled } = this.settle(type);
    if (type === 'date') this.refuseUnclearZones(ways);
    const rankIn = (otherwise: Way): Ranking => {
      const plain = (key: number): string => this.read(key, type, ways, otherwise);
      const values = new Float64Array(this.plainValues).map((value, key) =>
        (this.typeOf(key) ?? type) === type && !Number.isNaN(value) ? value : Number(plain(key)),
      );
      return rankByValue(values, (key) => (this.typeOf(key) ? plain(key) : undefined), compareTied);
    };
    const ranked = keysOf(rankIn(0));
    if (!unsettled) return ranked;
    // Numbers that come in the same order either way need no settling.
    const isHarmless =
      type === 'number' && rankIn(1).ranks.every((rank, key) => rank === ranked.ranks[key]);
    return isHarmless ? ranked : unsettled.notations[type].refuse();
  }

  private typeOf(key: number): KeyType | undefined {
    return LOOKS[this.looks.at(key)];
  }

  private tableOf(key: number): CsvTable {
    let at = this.sources.length - 1;
    while (this.sources[at].from > key) at--;
    return this.sources[at].table;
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
    if (type === 'number' && this.looks.at(key) === WHOLE) return this.texts.at(key);
    return (
      readIn(ways.get(this.tableOf(key)) ?? otherwise, READINGS[type](this.texts.at(key))) ??
      this.refuse(key, `is not a ${type}. Write ${SPELLINGS[type]}.`)
    );
  }

  private refuseUnclearZones(ways: ReadonlyMap<CsvTable, Way | undefined>): void {
    for (let key = 0; key < this.texts.length; key++) {
      const problem = zoneProblem(this.texts.at(key), ways.get(this.tableOf(key)) ?? 0);
      if (problem !== undefined) this.refuse(key, problem);
    }
  }

  private noteShortYears(): void {
    const key = this.texts.findIndex(hasShortYear);
    if (key < 0) return;
    this.context.note(
      `${this.tableOf(key).path}:${this.lines.at(key)}: ${quote(this.texts.at(key))} is taken to end in a year from ${FIRST_SHORT_YEAR} to ${FIRST_SHORT_YEAR + 99}. If it does not, write years in full`,
    );
  }

  private refuseMixedCurrencies(): void {
    let first: string | undefined;
    for (let key = 0; key < this.texts.length; key++) {
      if (this.looks.at(key) === WHOLE) continue;
      const symbol = /\p{Sc}/u.exec(this.texts.at(key))?.[0];
      if (symbol !== undefined && symbol !== (first ??= symbol))
        this.refuse(key, `is not in ${first}, as others are. Convert it.`);
    }
  }

  private refuse(key: number, problem: string): never {
    return this.tableOf(key).fail(
      this.lines.at(key),
      `the key ${quote(this.texts.at(key))} ${problem}`,
    );
  }
}

/** Returns what a key looks like, and tells its file how it is written. */
function observe(
  text: string,
  { notations }: CsvTable,
  line: number,
): { type?: KeyType; value: number } {
  for (const type of VALUE_TYPES) {
    const readings = READINGS[type](text);
    const plain = readIn(0, readings);
    if (plain === undefined) continue;
    notations[type].observe(readings, text, line);
    return { type, value: plain === readIn(1, readings) ? Number(plain) : NaN };
  }
  const sign = infinitySign(text);
  return sign === 0 ? { type: 'text', value: NaN } : { value: sign * Infinity };
}

/** A number too large for a double ties with infinity, and is taken as equal to it. */
function compareTied(one: string, other: string): number {
  return infinitySign(one) === 0 && infinitySign(other) === 0 ? compareExactly(one, other) : 0;
}

function isOfType(text: string, type: ValueType): boolean {
  return readIn(0, READINGS[type](text)) !== undefined;
}
