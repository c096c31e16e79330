import { expect, test } from 'vitest';
import { planOf, refusalOf, rowsOf } from '../run/spec.test-kit.js';

const AXIS = 'workloads.day.parts.1.weight';
const specOf = ({ top = '{}', own = '{}', weight = 1 }) => `storage: {pageSize: 256}
data: {objects: 500, keys: 500}
indexes: [ch-tree]
workloads:
  day: {type: mixed, count: 600, parts: [{type: range, range: 5%}, {type: insert, weight: ${weight}}], sweep: ${own}}
sweep: ${top}`;
const sweptOver = (weights) => specOf({ top: `{${AXIS}: [${weights}]}` });

test("a top-level sweep of a mix's weights gives the cells of separate runs, in any order", () => {
  const rows = rowsOf(sweptOver([9, 1, 0]));
  expect(rows).toMatchObject(
    [9, 1, 0].map((weight) => ({ ...rowsOf(specOf({ weight }))[0], [AXIS]: String(weight) })),
  );
  expect(rowsOf(sweptOver([0, 1, 9]))).toEqual(rows.toReversed());
});

test("the result's spec gives the same rows, and --set narrows the sweep", () => {
  const rows = rowsOf(sweptOver([9, 0]));
  expect(rowsOf(JSON.stringify(planOf(sweptOver([9, 0])).spec))).toEqual(rows);
  const overrides = [{ setting: AXIS, value: '0', flag: '--set' }];
  expect(rowsOf(sweptOver([9, 0]), {}, { overrides })).toEqual([rows[1]]);
});

test("a workload's own sweep over updates gets a warning with the remedy", () => {
  expect(planOf(specOf({ own: '{parts.1.weight: [9, 0]}' })).notes).toEqual([
    expect.stringMatching(`top-level sweep, as ${AXIS}$`),
  ]);
  // No point comes after an update here.
  expect(planOf(specOf({ own: '{parts.1.weight: [0, 9]}' })).notes).toEqual([]);
  expect(planOf(sweptOver([9, 0])).notes).toEqual([]);
});

test.each([
  [{ top: '{workloads.dya.count: [1]}' }, /no workload "dya". Did you mean "day"/],
  [{ top: '{workloads.day: [{type: point}]}' }, /name a key of one workload/],
  [{ top: '{workloads.day.count: [5]}', own: '{count: [1, 2]}' }, /the workload sweeps count too/],
  [{ top: '{workloads.day.count: [5, -1]}' }, /^spec.yaml:6: workloads.day.count: -1 is too small/],
  [{ top: '{workloads.day.parts.7.weight: [1]}' }, /the list has no item "7"/],
])('refuses %j', (sweeps, message) => {
  expect(refusalOf(specOf(sweeps))).toMatch(message);
});
