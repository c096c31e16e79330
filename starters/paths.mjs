// An index that keeps a B+-tree for each step, from a value to the objects that have it.

/** @type {import('oodb-index').CreateIndex<'paths'>} */
const create = ({ schema, btree }) => {
  const trees = schema.steps.map((name) => btree(name));
  return {
    insert({ step, object, value }) {
      if (value !== null) trees[step - 1].insert({ key: value, oid: object });
    },
    delete({ step, object, value }) {
      if (value !== null) trees[step - 1].delete({ key: value, oid: object });
    },
    query({ step, predicates }, emit) {
      // Each predicate is followed backwards, from its value to the objects of the query's step.
      const [first, ...others] = predicates.map(({ to, value }) => {
        let found = new Set([value]);
        for (const tree of trees.slice(step - 1, to).reverse()) {
          const entries = [...found].flatMap((key) => [...tree.cursor({ low: key, high: key })]);
          found = new Set(entries.map(({ oid }) => oid));
        }
        return found;
      });
      for (const oid of first) if (others.every((found) => found.has(oid))) emit(oid);
    },
  };
};

export default create;
