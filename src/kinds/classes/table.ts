/** The table that holds the objects of a class hierarchy. */
import type { Table } from '../../indexes/contract.js';
import { HeapTable } from '../../indexes/parts/heap-table.js';
import type { Pager } from '../../storage/pager.js';
import type { ClassOperation, ClassScenario, Update } from './scenario.js';

/** The load in the table's order. Rows that tie stay in the order of loading. */
export function inTableOrder(load: Iterable<ClassOperation>, { table }: ClassScenario): Update[] {
  const rows = [...load] as Update[];
  if (table?.order === 'key') rows.sort((one, other) => one.key - other.key);
  if (table?.order === 'class')
    rows.sort((one, other) => one.classId - other.classId || one.key - other.key);
  return rows;
}

export function createTable(
  scenario: ClassScenario,
  pager: Pager,
): Table<ClassOperation> | undefined {
  if (!scenario.table) return undefined;
  const heap = new HeapTable(pager, scenario.table.rowBytes);
  return {
    load(inserts) {
      for (const { oid } of inTableOrder(inserts, scenario)) heap.insert(oid);
    },
    change(operation) {
      const { op, oid } = operation as Update;
      if (op !== 'insert' || !heap.has(oid)) heap[op](oid);
    },
    fetch: heap.fetch.bind(heap),
    view: () => heap.view(),
    check: heap.check.bind(heap),
  };
}
