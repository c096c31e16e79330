/** What a spec and its data tell of the user's table in PostgreSQL. */
import { classSpellingsOf, type ClassScenario } from './scenario.js';
import type { COLUMN_TYPES } from './settings.js';

export type ColumnType = (typeof COLUMN_TYPES)[number];

export type ByColumn<T> = Readonly<Record<'class' | 'key' | 'oid', T>>;

export interface TableFacts {
  /** As the spec has it, with any schema. */
  readonly name?: string;
  readonly columns: ByColumn<string>;
  readonly types: ByColumn<ColumnType>;
  /** The mean bytes of a value, for a type of varying width. */
  readonly textBytes: Partial<ByColumn<number>>;
  readonly rowBytes?: number;
  /** The indexes that it has, each as its columns. Nothing if the spec does not say. */
  readonly indexes?: readonly (readonly string[])[];
  /** For each class, the values that stand for it, exactly as stored. None if the column cannot hold it. */
  readonly classValues: readonly (readonly string[])[];
  /** Of things that may make the advised SQL fail or miss rows. */
  readonly warnings: readonly string[];
}

export function tableFactsOf(scenario: ClassScenario): TableFacts {
  const { data, table } = scenario;
  return {
    name: table?.name,
    columns:
      data.source === 'file' ? data.table.columns : { class: 'class', key: 'key', oid: 'oid' },
    types: { class: 'text', key: 'integer', oid: 'bigint', ...table?.types },
    textBytes: {},
    rowBytes: table?.rowBytes,
    indexes: table?.indexes,
    classValues: classSpellingsOf(scenario),
    warnings: [],
  };
}
