// An index that keeps a B+-tree on each end of the intervals, and intersects two scans.

/** @type {import('oodb-index').CreateIndex<'intervals'>} */
const create = ({ btree }) => {
  const [byLow, byHigh] = [btree('low ends'), btree('high ends')];
  return {
    insert({ low, high, oid }) {
      byLow.insert({ key: low, oid });
      byHigh.insert({ key: high, oid });
    },
    delete({ low, high, oid }) {
      byLow.delete({ key: low, oid });
      byHigh.delete({ key: high, oid });
    },
    query({ low, high }, emit) {
      const begun = new Set(Array.from(byLow.cursor({ high }), ({ oid }) => oid));
      for (const { oid } of byHigh.cursor({ low })) if (begun.has(oid)) emit(oid);
    },
  };
};

export default create;
