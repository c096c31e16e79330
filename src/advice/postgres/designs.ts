/** The candidates as plain data. `migration.ts` and `queries.ts` turn each into its SQL. */
import type { SqlTree } from '../../indexes/classes/forest.js';
import type { UserTable } from './statements.js';

/** Each allows all that those before it do. */
export const MAY_CHANGE = ['nothing', 'queries', 'table'] as const;
export type MayChange = (typeof MAY_CHANGE)[number];

export type Column = 'class' | 'key' | 'oid';

/** Names a row's ancestor at one depth of the hierarchy. */
export interface Level {
  readonly depth: number;
  /** If the class is a path, the ancestor is so many of its first parts. */
  readonly path?: { readonly separator: string; readonly parts: number };
  /** Whether it has a column, and is not worked out by the index and the query. */
  readonly isStored: boolean;
}

export interface IndexSpec {
  readonly columns: readonly (Column | Level)[];
  readonly include?: readonly Column[];
  /** For a partial index. */
  readonly classes?: readonly number[];
  /** Whether the table's rows are put in its order. */
  readonly isClustered?: boolean;
}

export interface Design {
  readonly label: string;
  /** Those that it adds to what the table has. */
  readonly indexes: readonly IndexSpec[];
  /** How it writes a listing, if not in the plain way. */
  readonly listing?: 'ids-first' | 'lateral';
}

/** A part of a migration. */
export interface Step {
  readonly statements: readonly string[];
  readonly undo: readonly string[];
}

export function levelsOf({ indexes }: Design): Level[] {
  return indexes.flatMap(({ columns }) => columns.filter((column) => typeof column !== 'string'));
}

export function needsOf(design: Design): MayChange {
  const levels = levelsOf(design);
  const isClustered = design.indexes.some((index) => index.isClustered);
  if (isClustered || levels.some(({ isStored }) => isStored)) return 'table';
  return design.listing || levels.length > 0 ? 'queries' : 'nothing';
}

export function isAllowed(design: Design, mayChange: MayChange): boolean {
  return MAY_CHANGE.indexOf(needsOf(design)) <= MAY_CHANGE.indexOf(mayChange);
}

/** Whole indexes, for the queries as they are. */
export function isPlain(design: Design): boolean {
  return needsOf(design) === 'nothing' && design.indexes.every(({ classes }) => !classes);
}

export function indexOf({ classes, isClassFirst }: SqlTree, { facts }: UserTable): IndexSpec {
  const keyFirst: Column[] = classes.length > 1 ? ['key', 'class'] : ['key'];
  return {
    columns: isClassFirst ? ['class', 'key'] : keyFirst,
    include: ['oid'],
    classes: classes.length < facts.classValues.length ? classes : undefined,
  };
}

/**
 * The indexes that the table has, each up to its first column that the spec does not know. If the
 * spec does not say, it has only a primary key.
 */
export function existingIndexes({ facts }: UserTable): Column[][] {
  const columnNamed = (name: string): Column | undefined =>
    (['class', 'key', 'oid'] as const).find((column) => facts.columns[column] === name);
  return (facts.indexes ?? [[facts.columns.oid]]).flatMap((names) => {
    const columns = names.map(columnNamed);
    const end = columns.includes(undefined) ? columns.indexOf(undefined) : columns.length;
    return end > 0 ? [columns.slice(0, end) as Column[]] : [];
  });
}
