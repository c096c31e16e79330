/** The three columns that the flags name. */
import { InputError } from '../input/errors.js';
import { listOf, quote } from '../input/messages.js';
import type { ColumnType } from '../kinds/data/column-types.js';
import { COLUMN_TYPES } from '../kinds/data/column-types.js';
import type { ByColumn } from '../kinds/classes/user-table.js';
import { findColumn, type LiveColumn, type Relation } from './relation.js';

export type ChosenColumns = ByColumn<LiveColumn & { readonly type: ColumnType }>;

/** A file of keys cannot show the order of these. */
const UNORDERED: readonly ColumnType[] = ['enum', 'ltree'];

export function chooseColumns(
  relation: Relation,
  names: { readonly class: string; readonly key: string; readonly id?: string },
): ChosenColumns {
  function choose(flag: string, name: string, types: readonly ColumnType[]): ChosenColumns['key'] {
    const column = findColumn(relation, flag, name);
    if (column.type && types.includes(column.type)) return { ...column, type: column.type };
    throw new InputError(
      flag,
      `the column ${quote(column.name)} has the type ${column.typeName}. Name one of type ${listOf(types)}, or a view that casts it.`,
    );
  }
  const keyTypes = COLUMN_TYPES.filter((type) => !UNORDERED.includes(type));
  const chosen = {
    class: choose('--class', names.class, COLUMN_TYPES),
    key: choose('--key', names.key, keyTypes),
    oid: choose('--id', names.id ?? onlyPrimaryColumn(relation), COLUMN_TYPES),
  };
  if (chosen.class.name === chosen.key.name)
    throw new InputError(
      '--key',
      'it is the same column as --class. Name the one that queries range over.',
    );
  return chosen;
}

function onlyPrimaryColumn({ name, primaryKey }: Relation): string {
  if (primaryKey.length === 1) return primaryKey[0];
  const has =
    primaryKey.length === 0
      ? 'no primary key'
      : `a primary key of ${listOf(primaryKey.map(quote))}`;
  throw new InputError(
    '',
    `${name} has ${has}. Add --id with one column that tells its rows apart.`,
  );
}
