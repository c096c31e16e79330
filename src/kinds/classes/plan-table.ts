/** Checks a spec's `table` against its data. */
import { SettingError } from '../../input/errors.js';
import { quote } from '../../input/messages.js';
import { plainName } from '../../input/names.js';
import { DEFAULT_ROW_BYTES } from '../workloads/rows.js';
import { keyTypeOf, TYPES } from '../data/column-types.js';
import type { ClassScenario } from './scenario.js';
import type { TableSetting } from './settings.js';
import { TABLE_NAME_FIX, tableNameParts } from './table-name.js';
import { columnsOf, storedClassesOf, type ByColumn } from './user-table.js';

const MOST_NAME_BYTES = 63;
const MOST_INDEX_COLUMNS = 32;

export function planTable(table: TableSetting, scenario: ClassScenario): ClassScenario['table'] {
  const survey = scenario.data.source === 'file' ? scenario.data.table.survey : undefined;
  if (table.name !== undefined) checkName(table.name);
  checkTypes(table.types ?? {}, scenario);
  for (const [at, index] of table.indexes?.entries() ?? []) {
    const fault = faultInIndex(index, columnsOf(scenario), survey?.header);
    if (fault !== undefined) throw new SettingError(['table', 'indexes', at], fault);
  }
  return { ...table, rowBytes: table.rowBytes ?? survey?.rowBytes ?? DEFAULT_ROW_BYTES };
}

function checkName(name: string): void {
  const parts = tableNameParts(name);
  if (!parts)
    throw new SettingError(['table', 'name'], `${quote(name)} will not do. ${TABLE_NAME_FIX}`);
  if (parts.some(({ text }) => Buffer.byteLength(text) > MOST_NAME_BYTES))
    throw new SettingError(
      ['table', 'name'],
      `a name in PostgreSQL has at most ${MOST_NAME_BYTES} bytes. Write the one that the table has.`,
    );
}

function checkTypes(types: NonNullable<TableSetting['types']>, scenario: ClassScenario): void {
  const { data } = scenario;
  const { holds } = TYPES[types.class ?? 'text'];
  const odd = storedClassesOf(scenario)
    .flat()
    .find((value) => value !== '' && !holds(value));
  if (odd !== undefined)
    throw new SettingError(
      ['table', 'types', 'class'],
      `a column of type ${types.class} does not hold the class ${quote(odd)}. Correct the type, or remove it.`,
    );
  // Text holds anything, and generated keys can stand for those of any type.
  if (data.source !== 'file' || !types.key || types.key === 'text') return;
  if (data.keyTexts.length > 0 && keyTypeOf(types.key) !== data.keyType)
    throw new SettingError(
      ['table', 'types', 'key'],
      `it is ${types.key}, but the keys are read as the type ${data.keyType}. Correct it, or set "data.keyType".`,
    );
}

/** An index may have columns that the data lacks, so only a name that must mean one of ours is refused. */
export function faultInIndex(
  index: readonly string[],
  columns: ByColumn<string>,
  header: readonly string[] = [],
): string | undefined {
  if (index.length > MOST_INDEX_COLUMNS)
    return `an index has at most ${MOST_INDEX_COLUMNS} columns. Give each index a list of its own.`;
  const twice = index.find((name, at) => index.indexOf(name) < at);
  if (twice !== undefined) return `it has the column ${quote(twice)} twice. Keep one.`;
  const known = [...Object.values(columns), ...header];
  for (const name of index.filter((own) => !known.includes(own))) {
    const meant = Object.entries(columns).find(
      ([role, column]) => name === role || plainName(name) === plainName(column),
    );
    if (meant) return `the data has no column ${quote(name)}. Did you mean ${quote(meant[1])}?`;
    if (/[(),]/.test(name) || known.includes(name.replace(/ (asc|desc)$/i, '')))
      return `${quote(name)} is no name of a column. List only names, as in [${columns.class}, ${columns.key}].`;
  }
  return undefined;
}
