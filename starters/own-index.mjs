// An index that keeps a list of pages for each class, in no order.

/** @typedef {{next: ListId, keys: number[], oids: number[]}} ListPage */
/** @typedef {import('oodb-index').PageId<ListPage>} ListId */

/** @type {import('oodb-index').CreateIndex<'classes'>} */
export default function classLists({ pages, schema }) {
  const { pageHeader, key, oid } = pages.layout;
  /** @param {ListPage} page */
  const sizeOf = (page) => pageHeader + page.keys.length * (key + oid);
  /** @type {ListId[]} */
  const heads = schema.classes.map(() => 0);

  /** @param {number} classId */
  function* listOf(classId) {
    for (let id = heads[classId]; id !== 0; id = pages.read(id).next) yield id;
  }

  return {
    insert(item) {
      const head = heads[item.classId];
      if (head === 0 || sizeOf(pages.read(head)) + key + oid > pages.pageSize) {
        heads[item.classId] = pages.allocate({ next: head, keys: [], oids: [] }, sizeOf);
      }
      const page = pages.write(heads[item.classId]);
      page.keys.push(item.key);
      page.oids.push(item.oid);
    },
    delete(item) {
      for (const id of listOf(item.classId)) {
        const { keys, oids } = pages.read(id);
        const at = oids.indexOf(item.oid);
        if (at < 0) continue;
        pages.write(id);
        keys.splice(at, 1);
        oids.splice(at, 1);
        return;
      }
    },
    query({ classes, low, high }, emit) {
      for (const classId of classes) {
        for (const id of listOf(classId)) {
          const { keys, oids } = pages.read(id);
          keys.forEach((found, at) => found >= low && found <= high && emit(oids[at]));
        }
      }
    },
    check(claim) {
      heads.forEach((_, classId) => [...listOf(classId)].forEach((id) => claim(id)));
    },
    /** @param {ListPage} page */
    describe({ next, keys, oids }) {
      return { role: 'list page', cells: keys.map(String), oids, pointers: [next] };
    },
  };
}
