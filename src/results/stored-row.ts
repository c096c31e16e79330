/** A result's rows as they are read back. They are kept by column, since a file may have a million. */
import type { IntList } from '../collections/int-list.js';

export type Figure = number | string | null;

/** Columns that a later release adds are kept like any others. */
export interface StoredRow {
  /** The identity's cells that are not empty, by column. */
  readonly identity: ReadonlyMap<string, string>;
  readonly identityColumns: readonly string[];
  readonly measures: ReadonlyMap<string, Figure>;
}

/** A column of the identity. Each distinct cell is kept once. */
export interface NameColumn {
  readonly name: string;
  readonly cells: readonly string[];
  /** What the column's name and each cell are matched by. */
  readonly keyName: string;
  readonly keys: readonly string[];
  /** By row, the place of its cell. */
  readonly places: IntList;
}

export interface FigureColumn {
  /** By row. NaN is no number. */
  readonly numbers: ArrayLike<number>;
  /** By row, for a cell that is neither a number nor empty. */
  readonly words: ReadonlyMap<number, string>;
}

export interface ResultTable {
  readonly path: string;
  readonly lines: IntList;
  readonly identityColumns: readonly string[];
  readonly names: readonly NameColumn[];
  /** The same, in an order that does not depend on the file's. */
  readonly keyOrder: readonly NameColumn[];
  readonly figures: ReadonlyMap<string, FigureColumn>;
}

/** Its maps are made when they are first asked for. A comparison does without them. */
export class TableRow implements StoredRow {
  private maps?: Pick<StoredRow, 'identity' | 'measures'>;

  constructor(
    readonly table: ResultTable,
    private readonly at: number,
  ) {}

  get identityColumns(): readonly string[] {
    return this.table.identityColumns;
  }

  get identity(): StoredRow['identity'] {
    return (this.maps ??= this.makeMaps()).identity;
  }

  get measures(): StoredRow['measures'] {
    return (this.maps ??= this.makeMaps()).measures;
  }

  /** The file and line. */
  get place(): string {
    return `${this.table.path}:${this.table.lines.at(this.at)}`;
  }

  /** Equal for rows of one identity, however their files order and spell it. No cell holds a NUL. */
  key(leftOut?: string): string {
    const parts: string[] = [];
    for (const { keyName, keys, places } of this.table.keyOrder) {
      const key = keys[places.at(this.at)];
      if (key !== '' && keyName !== leftOut) parts.push(keyName, key);
    }
    return parts.join('\0');
  }

  figureIn(column: FigureColumn | undefined): Figure {
    const number = column?.numbers[this.at] ?? NaN;
    return Number.isNaN(number) ? (column?.words.get(this.at) ?? null) : number;
  }

  private makeMaps(): Pick<StoredRow, 'identity' | 'measures'> {
    const { names, figures } = this.table;
    const cells = names.map(
      ({ name, cells: own, places }) => [name, own[places.at(this.at)]] as const,
    );
    return {
      identity: new Map(cells.filter(([, cell]) => cell !== '')),
      measures: new Map([...figures].map(([name, column]) => [name, this.figureIn(column)])),
    };
  }
}
