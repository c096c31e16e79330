// A B+-tree for each class, behind a buffer of pending inserts. A full buffer is emptied in the
// order of the trees and their keys, so that one write of a leaf serves all its new objects.
import type { CreateIndex, Kinds } from 'oodb-index';

type Item = Kinds['classes']['item'];

const create: CreateIndex<'classes'> = ({ pages, schema, memory, btree, merge }) => {
  const { classId, key, oid } = pages.layout;
  const capacity = Math.floor(memory / (classId + key + oid));
  const trees = schema.classes.map(({ name }) => btree(name));
  const pending = new Map<number, Item>();

  function flush(): void {
    const items = [...pending.values()];
    items.sort((one, other) => one.classId - other.classId || one.key - other.key);
    for (const item of items) trees[item.classId].insert(item);
    pending.clear();
  }

  return {
    // The first objects bypass the buffer, so the trees start out as those of sc-index do.
    load(items) {
      for (const item of items) trees[item.classId].insert(item);
    },
    insert(item) {
      pending.set(item.oid, item);
      if (pending.size > capacity) flush();
    },
    delete(item) {
      if (!pending.delete(item.oid)) trees[item.classId].delete(item);
    },
    query(query, emit) {
      const { classes, low, high, direction } = query;
      const sign = direction === 'descending' ? -1 : 1;
      const recent = [...pending.values()]
        .filter((item) => low <= item.key && item.key <= high && classes.includes(item.classId))
        .sort((one, other) => sign * (one.key - other.key));
      const cursors = classes.map((own) => trees[own].cursor(query));
      for (const found of merge([recent, ...cursors], query)) emit(found.oid);
    },
  };
};

export default create;
