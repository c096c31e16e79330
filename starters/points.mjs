// An index that keeps a B+-tree on each coordinate, and intersects two scans.

/** @type {import('oodb-index').CreateIndex<'points'>} */
const create = ({ btree }) => {
  const [byX, byY] = [btree('x'), btree('y')];
  return {
    insert({ x, y, oid }) {
      byX.insert({ key: x, oid });
      byY.insert({ key: y, oid });
    },
    delete({ x, y, oid }) {
      byX.delete({ key: x, oid });
      byY.delete({ key: y, oid });
    },
    query({ x, xHigh, y, yHigh }, emit) {
      const inStrip = new Set(Array.from(byX.cursor({ low: x, high: xHigh }), ({ oid }) => oid));
      for (const { oid } of byY.cursor({ low: y, high: yHigh })) if (inStrip.has(oid)) emit(oid);
    },
  };
};

export default create;
