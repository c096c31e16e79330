/** The candidates as plain data. A table and its subject turn each into SQL. */

/** Each allows all that those before it do. */
export const MAY_CHANGE = ['nothing', 'queries', 'table'] as const;
export type MayChange = (typeof MAY_CHANGE)[number];

/** The last two are expressions: an interval as a range, and its length. */
export type Column = 'oid' | 'class' | 'key' | 'low' | 'high' | 'span' | 'length';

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
  /** A B-tree if it is absent. */
  readonly using?: 'gist' | 'spgist';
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
  /** How it writes a query, if not in the plain way. */
  readonly rewrite?: 'ids-first' | 'lateral' | 'range' | 'longest';
}

/** A part of a migration. */
export interface Step {
  readonly statements: readonly string[];
  readonly undo: readonly string[];
}

export function levelsOf({ indexes }: Design): Level[] {
  return indexes.flatMap(({ columns }) => columns.filter((column) => typeof column !== 'string'));
}

export function isDerived(column: Column | Level): boolean {
  return typeof column !== 'string' || column === 'span' || column === 'length';
}

export function needsOf(design: Design): MayChange {
  const levels = levelsOf(design);
  const isClustered = design.indexes.some((index) => index.isClustered);
  if (isClustered || levels.some(({ isStored }) => isStored)) return 'table';
  return design.rewrite || levels.length > 0 ? 'queries' : 'nothing';
}

export function isAllowed(design: Design, mayChange: MayChange): boolean {
  return MAY_CHANGE.indexOf(needsOf(design)) <= MAY_CHANGE.indexOf(mayChange);
}

/** Whole indexes, for the queries as they are. */
export function isPlain(design: Design): boolean {
  return needsOf(design) === 'nothing' && design.indexes.every(({ classes }) => !classes);
}
