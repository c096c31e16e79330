/** The table that holds the objects of a class hierarchy. */
import type { Table } from '../../indexes/contract.js';
import { ClassColumn } from '../../indexes/nbtree/class-trees.js';
import { HEAP_OVERHEAD } from '../../indexes/nbtree/tuples.js';
import { HeapTable } from '../../indexes/parts/heap-table.js';
import type { Pager } from '../../storage/pager.js';
import { classValuesOf, type ClassOperation, type ClassScenario, type Update } from './scenario.js';

/** The load in the table's order. Rows that tie stay in the order of loading. */
export function inTableOrder(load: Iterable<ClassOperation>, { table }: ClassScenario): Update[] {
  const rows = [...load] as Update[];
  if (table?.order === 'key') rows.sort((one, other) => one.key - other.key);
  if (table?.order === 'class')
    rows.sort((one, other) => one.classId - other.classId || one.key - other.key);
  return rows;
}

function heapOf(scenario: ClassScenario, rowBytes: number, pager: Pager): HeapTable {
  const { profile, layout } = pager.settings;
  if (!profile) return new HeapTable(pager, rowBytes);
  const width = new ClassColumn(classValuesOf(scenario)).rowBytes(rowBytes, layout.key);
  return new HeapTable(pager, width + HEAP_OVERHEAD.rowBytes, HEAP_OVERHEAD.pageBytes);
}

export function createTable(
  scenario: ClassScenario,
  pager: Pager,
): Table<ClassOperation> | undefined {
  if (!scenario.table) return undefined;
  const heap = heapOf(scenario, scenario.table.rowBytes, pager);
  return {
    load(inserts) {
      for (const { oid } of inTableOrder(inserts, scenario)) heap.insert(oid);
    },
    change(operation) {
      const { op, oid } = operation as Update;
      if (op !== 'insert' || !heap.has(oid)) heap[op](oid);
    },
    reader: () => heap.reader(),
    view: () => heap.view(),
    check: heap.check.bind(heap),
  };
}
