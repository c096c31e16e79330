/** The designs that are worth timing for a table and its queries. */
import { levelsAsked } from './ancestors.js';
import type { IndexSet } from './advise-by-buffers.js';
import { isPlain, type Column, type Design, type IndexSpec, type Level } from '../designs.js';
import type { UserTable } from './user-table.js';
import { existingIndexes, indexOf } from './indexes.js';

/** `sets` are those that the search found. The first design is to keep what the table has. */
export function candidateDesigns(
  table: UserTable,
  sets: readonly IndexSet[],
  separator?: string,
): Design[] {
  const { queries } = table;
  const listings = queries.filter(({ limit }) => limit !== undefined);
  const fetches = queries.some(({ fetch }) => fetch);
  // The id is in an index only so that a query can do without the table.
  const include: Column[] = queries.every(({ fetch }) => fetch) ? [] : ['oid'];
  const on = (...columns: (Column | Level)[]): IndexSpec => ({ columns, include });
  const [keyFirst, classFirst, keyOnly] = [on('key', 'class'), on('class', 'key'), on('key')];
  const existing = existingIndexes(table);

  const designs: Design[] = [
    { label: 'current', indexes: [] },
    { label: 'single-index', indexes: [keyFirst] },
    { label: 'composite-index', indexes: [classFirst] },
    { label: 'both-usual', indexes: [keyFirst, classFirst] },
  ];
  if (fetches)
    designs.push(
      { label: 'key-index', indexes: [keyOnly] },
      { label: 'composite-index+key', indexes: [keyOnly, classFirst] },
    );
  const withIds: IndexSpec[] = [
    { columns: ['key', 'oid', 'class'] },
    { columns: ['class', 'key', 'oid'] },
  ];
  if (listings.length > 0) designs.push({ label: 'both-with-id', indexes: withIds });
  for (const { label, trees, role } of sets)
    if (role === 'tuned')
      designs.push({ label, indexes: trees.map((tree) => ({ ...indexOf(tree, table), include })) });

  if (listings.some(({ fetch }) => fetch) && existing.some(([first]) => first === 'oid'))
    designs.push({ label: 'ids-first', indexes: withIds, rewrite: 'ids-first' });
  if (listings.length > 0)
    designs.push({ label: 'lateral-merge', indexes: [keyFirst, classFirst], rewrite: 'lateral' });

  const levels = levelsAsked(table, separator);
  const withLevels = (label: string, some: readonly Level[]): Design => ({
    label,
    indexes: [
      keyFirst,
      classFirst,
      // A scan can do without the table only if the index has the column of its expression.
      ...some.map((level): IndexSpec => ({
        columns: [level, 'key'],
        include: level.isStored || include.length === 0 ? include : ['oid', 'class'],
      })),
    ],
  });
  const computed = levels.filter(({ path }) => path).map((own) => ({ ...own, isStored: false }));
  if (computed.length > 0) designs.push(withLevels('path-prefixes', computed));
  if (levels.length > 0) designs.push(withLevels('ancestor-columns', levels));
  if (fetches && table.scenario.table?.order !== 'class')
    designs.push({ label: 'clustered', indexes: [keyFirst, { ...classFirst, isClustered: true }] });

  const isThere = (index: IndexSpec): boolean =>
    !index.classes &&
    !index.isClustered &&
    existing.some((own) =>
      [...index.columns, ...(index.include ?? [])].every((column, at) => own[at] === column),
    );
  const added = designs.map((design) => ({
    ...design,
    indexes: design.indexes.filter((index) => !isThere(index)),
  }));
  const identities = added.map((design) =>
    JSON.stringify([design.indexes, isPlain(design) || design.rewrite]),
  );
  return added.filter((_, at) => identities.indexOf(identities[at]) === at);
}
