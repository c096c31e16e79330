/** A file of objects may have a column for each level, such as department, aisle and shelf. */
import { SettingError } from '../../../input/errors.js';
import type { Column } from '../../../input/tables/csv.js';
import type { DataTable } from '../../data/data-table.js';
import { RowTally } from '../../data/summary.js';
import type { HierarchySetting } from '../settings.js';

/** The levels of a row make a path, so the hierarchy must be one of paths. */
export function hierarchyOfLevels(setting: HierarchySetting | undefined): HierarchySetting {
  if (!setting) return { separator: ' > ' };
  if (setting.separator !== undefined) return setting;
  throw new SettingError(
    ['data', 'columns', 'class'],
    'a column for each level gives the hierarchy too. Remove "hierarchy", or name only the column that holds its classes.',
  );
}

export class LevelColumns {
  /** The rows that have an empty level above a filled one. */
  readonly gaps = new RowTally();
  private readonly readers;

  constructor(table: DataTable, columns: readonly Column[]) {
    this.readers = columns.map((column) => table.column(column));
  }

  /** The row's filled levels, from the top. */
  partsOf(row: readonly string[], line: number): string[] {
    const cells = this.readers.map((read) => read(row));
    const parts = cells.filter((cell) => cell !== '');
    if (cells.slice(0, parts.length).includes('')) this.gaps.add(line);
    return parts;
  }
}
