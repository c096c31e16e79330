// An index that keeps a B+-tree for each class.

/** @type {import('oodb-index').CreateIndex<'classes'>} */
const create = ({ pages, schema, btree, merge }) => {
  const trees = schema.classes.map(({ name }) => btree(name));
  return {
    // Without storage.fill there is no load, and the objects are inserted one by one.
    ...(pages.fill && {
      load(items) {
        trees.forEach((tree, classId) =>
          tree.load(items.filter((item) => item.classId === classId)),
        );
      },
    }),
    insert: (item) => trees[item.classId].insert(item),
    delete: (item) => trees[item.classId].delete(item),
    query(query, emit) {
      // A listing has a limit and a direction, which the cursors and the merge follow.
      const cursors = query.classes.map((classId) => trees[classId].cursor(query));
      const lists = query.limit === undefined ? cursors : [merge(cursors, query)];
      for (const list of lists) for (const { oid } of list) emit(oid);
    },
  };
};

export default create;
