/** The user's table of intervals: two columns for the ends, both of which belong to the interval. */
import { eachText } from '../../../collections/packed-texts.js';
import { identifier, literal } from '../../../engines/postgres/sql.js';
import { InputError } from '../../../input/errors.js';
import { typeOfValues, type ColumnType } from '../../../kinds/data/column-types.js';
import {
  writtenCoordinate,
  type PlaneScenario,
  type Query,
} from '../../../kinds/plane/scenario.js';
import type { Design } from '../designs.js';
import { SqlTable } from '../sql-table.js';

type Column = 'oid' | 'low' | 'high' | 'span' | 'length';

interface RangeType {
  /** The function that makes a range of two ends. */
  readonly name: string;
  /** What the ends must be cast to for it. */
  readonly cast?: string;
  /** An interval's length, which must not overflow. */
  readonly length?: (low: string, high: string) => string;
  /** Turns a length into something that can be taken from an end. */
  readonly unit?: string;
}

// A difference of times has days, and a day may have 23 or 25 hours. So it is counted in seconds.
const IN_SECONDS: Omit<RangeType, 'name'> = {
  length: (low, high) => `date_part('epoch', ${high} - ${low})`,
  unit: " * interval '1 second'",
};

/** Floats have no length: a rounded difference would lose rows. */
const RANGES: Partial<Record<ColumnType, RangeType>> = {
  integer: { name: 'int8range', length: (low, high) => `${high}::bigint - ${low}` },
  bigint: { name: 'int8range', length: (low, high) => `${high} - ${low}` },
  numeric: {
    name: 'numrange',
    cast: '::numeric',
    length: (low, high) => `${high}::numeric - ${low}::numeric`,
  },
  'double precision': { name: 'numrange', cast: '::numeric' },
  date: { name: 'daterange', length: (low, high) => `${high} - ${low}` },
  timestamp: { name: 'tsrange', ...IN_SECONDS },
  timestamptz: { name: 'tstzrange', ...IN_SECONDS },
};

export class IntervalTable extends SqlTable {
  /** Of the ends. */
  readonly type: ColumnType;
  readonly headings: Readonly<Record<'oid' | 'low' | 'high', string>>;
  /** Whether some interval has no low end, and whether some has no high end. */
  readonly unbounded: readonly boolean[];
  private readonly range: RangeType;

  constructor(
    readonly scenario: PlaneScenario,
    given?: string,
  ) {
    const { data, steps } = scenario;
    const file = data.source === 'file' ? data : undefined;
    super(given, file?.table?.path);
    const rows = steps.flatMap((step) => (step.source === 'file' ? step.rows : []));
    if ((file && !file.table) || rows.some(({ openEnds }) => openEnds))
      throw new InputError(
        '--for',
        'it advises on a table with a column for each end, and its SQL includes both ends. It has none for a range column, half-open ends, chromosomes or constraints. Export two columns of closed ends, or leave out --for.',
      );
    const [low, high, oid = 'oid'] = file?.table?.headings ?? ['low', 'high'];
    this.headings = { low, high, oid };
    this.type = file ? typeOfValues([...eachText(file.texts[0])]) : 'integer';
    const range = RANGES[this.type];
    if (!range)
      throw new InputError(
        '--for',
        'the ends must be numbers, dates or times of one type, written as PostgreSQL prints them.',
      );
    this.range = range;
    const inserts = rows.filter(({ op }) => op === 'insert');
    const ends = [
      [...(file?.items.xs ?? []), ...inserts.map(({ x = 0 }) => x)],
      [...(file?.items.ys ?? []), ...inserts.map(({ y = 0 }) => y)],
    ];
    this.unbounded = ends.map((side) => side.some((end) => this.textOf(end) === ''));
  }

  /** Whether the longest interval bounds how early one that meets a query can start. */
  get hasLengths(): boolean {
    return this.range.length !== undefined && !this.unbounded.includes(true);
  }

  /** The least coordinate that has a value, and the greatest. */
  get limits(): [number, number] {
    const { data } = this.scenario;
    return data.source === 'file'
      ? [0, 2 * (data.texts[0].length - 1)]
      : [1 - 2 ** 31, 2 ** 31 - 1];
  }

  /** As the user wrote it. The empty text stands for no bound. */
  textOf(coordinate: number): string {
    const { data } = this.scenario;
    if (data.source !== 'file') return String(coordinate);
    return (coordinate < 0 ? undefined : writtenCoordinate(data, 0, coordinate)) ?? '';
  }

  sqlOf(column: Column): string {
    const [low, high] = [this.headings.low, this.headings.high].map(identifier);
    const { name, cast = '', length } = this.range;
    if (column === 'span') return `(${name}(${low}${cast}, ${high}${cast}, '[]'))`;
    return column === 'length' ? `(${length?.(low, high)})` : identifier(this.headings[column]);
  }

  wordFor(column: Column): string {
    return column === 'span' || column === 'length' ? column : this.headings[column];
  }

  /** Finds the intervals that meet the query's. */
  queryOf(
    { rewrite }: Design,
    { bottom, right }: Query,
    write: (value: string) => string = literal,
  ): string {
    const [oid, low, high, span, length] = (['oid', 'low', 'high', 'span', 'length'] as const).map(
      (own) => this.sqlOf(own),
    );
    // Each use gets a parameter of its own, since its type comes from where it stands.
    const [from, to] = [bottom, right].map((end) => () => write(this.textOf(end)));
    const select = `SELECT ${oid} FROM ${this.name} WHERE`;
    if (rewrite === 'range')
      return `${select} ${span} && ${this.range.name}(${from()}, ${to()}, '[]')`;
    if (rewrite === 'longest') {
      const longest = `(SELECT max${length} FROM ${this.name})${this.range.unit ?? ''}`;
      return `${select} ${low} BETWEEN ${from()}::${this.type} - ${longest} AND ${to()} AND ${high} >= ${from()}`;
    }
    const sides = [`${low} <= ${to()}`, `${high} >= ${from()}`].map((side, at) =>
      this.unbounded[at] ? `(${side} OR ${[low, high][at]} IS NULL)` : side,
    );
    return `${select} ${sides.join(' AND ')}`;
  }
}
