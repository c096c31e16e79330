import type { Index, Operation, Table } from '../../indexes/contract.js';
import { OidList } from '../../indexes/parts/records/selection.js';
import type { Pager } from '../../storage/pager.js';

/** An index and its table as one: an update changes both, and a query may go on to its rows. */
export function withTable(
  index: Index<Operation>,
  table: Table<Operation>,
  pager: Pager,
): Index<Operation> {
  return {
    ...index,
    apply(operation, answer) {
      if (operation.op !== 'query') table.change(operation);
      if (!operation.fetch) index.apply(operation, answer);
      else if (index.fetch) index.fetch(operation, answer, table);
      else {
        const found = new OidList();
        index.apply(operation, found);
        answer.addRun(found.oids, 0, found.oids.length, 1);
        found.oids.forEach(table.reader());
      }
    },
    check(census) {
      index.check(census);
      table.check(census);
    },
    view: (names) => [...index.view(names), ...table.view(names)],
    figures: () => ({ ...index.figures?.(), object_pages: pager.pageCount - pager.indexPageCount }),
  };
}
