/** What a file of objects shows of all the columns of the table that it was exported from. */
import { sumOf } from '../../collections/sum.js';
import { plainName } from '../../input/names.js';
import type { Column } from '../../input/tables/csv.js';
import type { KeptRows, ObjectRows } from '../data/object-rows.js';
import { rowWidth, typeOfValues, valueBytes, type ColumnType } from '../data/column-types.js';

export interface FileSurvey {
  /** Empty if the file has none. */
  readonly header: readonly string[];
  readonly rowBytes?: number;
  /** The mean bytes of the class's text and of the key's. */
  readonly textBytes: Readonly<Record<'class' | 'key', number>>;
  /** The column that the spec names for the ids, or else one that looks as if it held them. */
  readonly id?: {
    readonly heading?: string;
    readonly isNamed: boolean;
    readonly type: ColumnType;
    readonly bytes: number;
  };
}

/** A sample has from about half of this many rows to all of them. */
const MOST_SAMPLED = 2048;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export class Surveyor {
  private sample: { row: readonly string[]; lot: number }[] = [];
  private seen = 0;
  private share = 1;

  constructor(
    private readonly source: ObjectRows,
    private readonly classColumn: Column,
    private readonly keyColumn: Column,
  ) {}

  /** Multiples of the golden ratio spread evenly, and fall in with no period of the rows. */
  see(row: readonly string[]): void {
    const lot = (this.seen++ * GOLDEN_RATIO) % 1;
    if (lot >= this.share) return;
    // A long cell is a view of its whole block of the file, which a copy lets go of.
    if (this.sample.push({ row: structuredClone(row), lot }) < MOST_SAMPLED) return;
    this.share /= 2;
    this.sample = this.sample.filter((drawn) => drawn.lot < this.share);
  }

  finish(kept: KeptRows): FileSurvey {
    const { table } = this.source;
    const width = Math.max(table.header.length, ...this.sample.map(({ row }) => row.length));
    const rows = this.sample.map(({ row }) =>
      row.map((cell) => (table.nulls.anywhere.has(cell) ? '' : cell)),
    );
    const columns = Array.from({ length: width }, (_, at) =>
      rows.map((row) => row[at]).filter(Boolean),
    );
    const types = columns.map(typeOfValues);
    const [classAt, keyAt] = [this.classColumn, this.keyColumn].map((column) =>
      table.placeOf(column),
    );
    const id = this.idOf(columns, kept);
    if (id) types[id.at] = id.type;
    const rowBytes = meanOf(rows.map((row) => rowWidth(types, row)));
    return {
      header: table.header,
      rowBytes: rows.length > 0 ? rowBytes : undefined,
      textBytes: {
        class: meanBytes('text', columns[classAt]),
        key: meanBytes('text', columns[keyAt]),
      },
      id: id && {
        heading: table.header.at(id.at),
        isNamed: this.source.oidColumn !== undefined,
        type: id.type,
        bytes: meanBytes(id.type, columns[id.at]),
      },
    };
  }

  private idOf(
    columns: readonly (readonly string[])[],
    { ids, highestOid }: KeptRows,
  ): { at: number; type: ColumnType } | undefined {
    const { table, oidColumn } = this.source;
    if (oidColumn !== undefined) {
      const all = ids.areNames ? ids.names().filter(Boolean) : [String(highestOid)];
      const at = table.placeOf(oidColumn);
      return { at, type: typeOfValues([...columns[at], ...all]) };
    }
    const isDistinct = (at: number): boolean => new Set(columns[at]).size === this.sample.length;
    const taken = table.required.map((column) => table.placeOf(column));
    const places = [...table.header.keys()].filter((place) => !taken.includes(place));
    const at =
      places.find((place) => plainName(table.header[place]) === 'id') ??
      places.find((place) => /(^|[_ ]|uu|gu)id$/i.test(table.header[place]) && isDistinct(place));
    return at === undefined ? undefined : { at, type: typeOfValues(columns[at]) };
  }
}

function meanOf(sizes: readonly number[]): number {
  return Math.max(1, Math.round(sumOf(sizes) / Math.max(1, sizes.length)));
}

export function meanBytes(type: ColumnType, values: readonly string[] = []): number {
  return meanOf(values.map((text) => valueBytes(type, text)));
}
