/** The indexes of a table of classes, as the designs name them. */
import type { SqlTree } from '../../../indexes/classes/forest.js';
import type { IndexSpec } from '../designs.js';
import type { UserTable } from './user-table.js';

export type ClassColumn = 'class' | 'key' | 'oid';

export function indexOf({ classes, isClassFirst }: SqlTree, { facts }: UserTable): IndexSpec {
  const keyFirst: ClassColumn[] = classes.length > 1 ? ['key', 'class'] : ['key'];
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
export function existingIndexes({ facts }: UserTable): ClassColumn[][] {
  const columnNamed = (name: string): ClassColumn | undefined =>
    (['class', 'key', 'oid'] as const).find((column) => facts.columns[column] === name);
  return (facts.indexes ?? [[facts.columns.oid]]).flatMap((names) => {
    const columns = names.map(columnNamed);
    const end = columns.includes(undefined) ? columns.indexOf(undefined) : columns.length;
    return end > 0 ? [columns.slice(0, end) as ClassColumn[]] : [];
  });
}
