/** The indexes that a table has, as lists of columns. */
import { quote } from '../input/messages.js';
import { faultInIndex } from '../kinds/classes/plan-table.js';
import { counted } from '../kinds/data/summary.js';
import type { ChosenColumns } from './chosen-columns.js';
import type { Relation } from './relation.js';
import type { Ask } from './snapshot.js';

export interface ExistingIndexes {
  /** Nothing for a view. */
  readonly lists?: readonly (readonly string[])[];
  /** Of what the lists leave out. */
  readonly notes: readonly string[];
}

interface Described {
  readonly name: string;
  readonly columns: string[];
  /** Why no list describes it. */
  readonly obstacle: string | null;
  readonly isIncluding: boolean;
  readonly isSortedOtherwise: boolean;
}

const INDEXES = `
  SELECT relname AS name,
    ARRAY(SELECT attname::text FROM unnest(indkey::int2[]) WITH ORDINALITY k (attnum, place)
          JOIN pg_attribute USING (attnum) WHERE attrelid = indrelid ORDER BY place) AS columns,
    CASE
      WHEN NOT indisvalid THEN 'is not valid'
      WHEN amname <> 'btree' THEN 'is a ' || amname || ' index, and no B-tree'
      WHEN indexprs IS NOT NULL THEN 'is on an expression'
      WHEN indpred IS NOT NULL THEN 'is partial'
      WHEN EXISTS (SELECT FROM pg_opclass o WHERE o.oid = ANY (indclass::oid[]) AND NOT opcdefault)
        THEN 'has an operator class of its own'
      WHEN EXISTS (SELECT FROM unnest(indkey::int2[], indcollation::oid[]) k (attnum, own)
                   JOIN pg_attribute USING (attnum) WHERE attrelid = indrelid AND own <> attcollation)
        THEN 'has a collation of its own'
    END AS obstacle,
    indnatts > indnkeyatts AS "isIncluding", 0 <> ANY (indoption::int2[]) AS "isSortedOtherwise"
  FROM pg_index JOIN pg_class c ON c.oid = indexrelid JOIN pg_am a ON a.oid = relam
  WHERE indrelid = $1 ORDER BY NOT indisprimary, relname`;

const ON_PARTS_ONLY = `
  WITH RECURSIVE parts AS (
    SELECT inhrelid FROM pg_inherits WHERE inhparent = $1
    UNION SELECT i.inhrelid FROM pg_inherits i JOIN parts ON i.inhparent = parts.inhrelid)
  SELECT count(*)::int AS count FROM parts JOIN pg_index ON indrelid = inhrelid
  JOIN pg_class c ON c.oid = indexrelid WHERE NOT relispartition`;

export async function readIndexes(
  ask: Ask,
  relation: Relation,
  chosen: ChosenColumns,
): Promise<ExistingIndexes> {
  if (relation.isView)
    return {
      notes: [
        `${relation.name} is a view, and has no indexes. Put the table under it in table.name before you run any advised SQL.`,
      ],
    };
  const names = { class: chosen.class.name, key: chosen.key.name, oid: chosen.oid.name };
  const lists: string[][] = [];
  const notes: string[] = [];
  for (const index of await ask<Described>(INDEXES, [relation.oid])) {
    const columns = [...new Set(index.columns)];
    const subject = `The index ${quote(index.name)}`;
    const obstacle =
      index.obstacle ??
      (faultInIndex(columns, names) && 'has a column whose name a spec would take for a mistake');
    if (obstacle) {
      notes.push(`${subject} ${obstacle}, so table.indexes leaves it out.`);
      continue;
    }
    lists.push(columns);
    if (index.isIncluding) notes.push(`${subject} is listed with its included columns last.`);
    if (index.isSortedOtherwise) notes.push(`${subject} is listed as if it had the default order.`);
  }
  const [{ count }] = await ask<{ count: number }>(ON_PARTS_ONLY, [relation.oid]);
  if (count > 0)
    notes.push(
      `table.indexes leaves out ${counted(count, 'index', 'indexes')} of single partitions.`,
    );
  return { lists, notes };
}
