/** What a spec and its data tell of the user's table in PostgreSQL. */
import { eachText } from '../../collections/packed-texts.js';
import { listOf, nearest, quote } from '../../input/messages.js';
import { meanBytes } from './file-survey.js';
import {
  keyTypeOf,
  TYPES,
  typeOfValues,
  valueBytes,
  type ColumnType,
} from '../data/column-types.js';
import { classSpellingsOf, type ClassScenario, type FileData } from './scenario.js';
import { SettingError } from '../../input/errors.js';

export type { ColumnType };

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
  /**
   * For each class, the values that stand for it, exactly as stored. A null is ''. A class without
   * rows has none, unless the column is sure to hold its name.
   */
  readonly classValues: readonly (readonly string[])[];
  /** Of things that may make the advised SQL fail or miss rows. */
  readonly warnings: readonly string[];
}

const MOST_ENTRY_BYTES = 2704;
/** An entry's header, and the lengths of its values. */
const ENTRY_OVERHEAD_BYTES = 16;

export function tableFactsOf(scenario: ClassScenario): TableFacts {
  const { data, table } = scenario;
  const file = data.source === 'file' ? data : undefined;
  if (file?.table.hasLevels)
    throw new SettingError(
      ['data', 'columns', 'class'],
      'SQL needs the class in one column. Add a column with the whole path to the table, and name that one.',
    );
  const survey = file?.table.survey;
  const stored = storedClassesOf(scenario).flat().filter(Boolean);
  const keys = file ? [...eachText(file.keyTexts)] : [];
  const types = {
    class: table?.types?.class ?? typeOfValues(stored),
    key: table?.types?.key ?? (file ? typeOfKeys(keys, file) : 'integer'),
    oid: table?.types?.oid ?? survey?.id?.type ?? 'bigint',
  };
  const bytes = {
    class:
      (types.class === 'numeric' ? undefined : survey?.textBytes.class) ??
      meanBytes(types.class, stored),
    key: types.key === 'numeric' && file ? meanBytes(types.key, keys) : survey?.textBytes.key,
    oid: survey?.id?.bytes,
  };
  const roles = ['class', 'key', 'oid'] as const;
  const varying = roles.filter((role) => !TYPES[types[role]].bytes && bytes[role] !== undefined);
  const facts = {
    name: table?.name,
    columns: columnsOf(scenario),
    types,
    textBytes: Object.fromEntries(varying.map((role) => [role, bytes[role]])),
    rowBytes: table?.rowBytes ?? survey?.rowBytes,
    indexes: table?.indexes,
    classValues: classValuesIn(types.class, scenario),
  };
  const warnings = [
    ...(file
      ? [ofNames(file, facts), ofLongKey(keys, stored, facts), ofClassesLeftOut(scenario, facts)]
      : []),
    ...ofIndexes(facts, survey?.header),
  ];
  return { ...facts, warnings: warnings.filter((warning) => warning !== undefined) };
}

export function columnsOf({ data }: ClassScenario): ByColumn<string> {
  if (data.source !== 'file') return { class: 'class', key: 'key', oid: 'oid' };
  const { columns, survey } = data.table;
  return survey.id?.isNamed ? columns : { ...columns, oid: survey.id?.heading ?? columns.oid };
}

export function storedClassesOf(scenario: ClassScenario): TableFacts['classValues'] {
  const { data } = scenario;
  return data.source === 'file' ? data.table.stored : classSpellingsOf(scenario);
}

/** A spreadsheet writes numbers and dates in ways that PostgreSQL does not. */
function typeOfKeys(keys: readonly string[], { keyType }: FileData): ColumnType {
  const type = keys.length > 0 ? typeOfValues(keys) : 'integer';
  if (keyTypeOf(type) === keyType) return type;
  if (keyType === 'date') return keys.some((key) => key.includes(':')) ? 'timestamp' : 'date';
  return keyType === 'number' ? 'numeric' : 'text';
}

function classValuesIn(type: ColumnType, scenario: ClassScenario): TableFacts['classValues'] {
  const stored = storedClassesOf(scenario);
  const values = stored.flat().filter(Boolean);
  const mayBe = (other: ColumnType): boolean =>
    scenario.table?.types?.class === undefined && values.every(TYPES[other].holds);
  // Values show only that a column is at least so wide, and words may be all the labels of an enum.
  let narrowest = type;
  if (type === 'integer' && mayBe('smallint')) narrowest = 'smallint';
  if (type === 'text' && mayBe('enum')) narrowest = 'enum';
  const isSure = (name: string): boolean => narrowest !== 'enum' && TYPES[narrowest].holds(name);
  const spellings = classSpellingsOf(scenario);
  return stored.map((own, classId) => (own.length > 0 ? own : spellings[classId].filter(isSure)));
}

type Facts = Omit<TableFacts, 'warnings'>;

function ofNames({ table: { path, survey } }: FileData, { columns }: Facts): string | undefined {
  const { header, id } = survey;
  if (header.length === 0)
    return `${path} has no header, so the SQL calls its columns class, key and oid. Add a header with the table's names, and name them in data.columns.`;
  if (id?.isNamed) return undefined;
  if (id)
    return `The spec names no id column, so the SQL takes ${quote(columns.oid)} for it. Name it in data.columns, as in {oid: ${quote(columns.oid)}}.`;
  const others = header.filter((name) => name !== columns.class && name !== columns.key);
  const fix =
    others.length > 0
      ? `Name the table's id in data.columns.oid: one of ${listOf(others.map(quote))}.`
      : `Export the table's id too, and name it in data.columns.oid.`;
  return `${path} has no column "oid", which the SQL names as the id. ${fix}`;
}

function ofLongKey(
  keys: readonly string[],
  classes: readonly string[],
  { types, textBytes, columns }: Facts,
): string | undefined {
  const longest = (type: ColumnType, values: readonly string[]): number =>
    TYPES[type].bytes ?? values.reduce((most, text) => Math.max(most, valueBytes(type, text)), 0);
  const keyBytes = longest(types.key, keys);
  const classBytes = longest(types.class, classes);
  const oidBytes = TYPES[types.oid].bytes ?? textBytes.oid ?? 0;
  if (keyBytes + classBytes + oidBytes + ENTRY_OVERHEAD_BYTES <= MOST_ENTRY_BYTES) return undefined;
  const [role, bytes] =
    keyBytes >= classBytes ? (['key', keyBytes] as const) : (['class', classBytes] as const);
  return (
    `The longest ${role} in ${quote(columns[role])} has ${bytes.toLocaleString('en')} bytes, and a B-tree entry ` +
    `holds at most ${MOST_ENTRY_BYTES.toLocaleString('en')} for all its columns. CREATE INDEX fails unless that value compresses to fit. Shorten it.`
  );
}

/** An application lists a branch's classes from its own hierarchy, and so names those without rows too. */
function ofClassesLeftOut(
  { data, hierarchy, table }: ClassScenario,
  { types, classValues, columns }: Facts,
): string | undefined {
  if (data.source !== 'file' || data.table.areClassesImplied) return undefined;
  if (types.class !== 'text' || table?.types?.class) return undefined;
  const left = hierarchy.names.filter((_, classId) => classValues[classId].length === 0);
  if (left.length === 0) return undefined;
  return `No list names the classes without rows (${listOf(left.map(quote), 3)}), since ${quote(columns.class)} may be an enum that lacks them. Set table.types.class to text or enum.`;
}

function ofIndexes({ indexes = [], columns }: Facts, header: readonly string[] = []): string[] {
  const known = Object.values(columns);
  return [...new Set(indexes.flat())].flatMap((name) => {
    const isKnown = known.includes(name) || header.includes(name);
    const meant = isKnown || name.length < 5 ? undefined : nearest(name, known, 2);
    return meant === undefined
      ? []
      : `table.indexes has ${quote(name)}, which is taken as another column than ${quote(meant)}. If it is the same, correct it.`;
  });
}
