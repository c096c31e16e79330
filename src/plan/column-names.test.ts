import { expect, test } from 'vitest';
import { planOf, refusalOf } from '../run/spec.test-kit.js';

const POINT = 'workloads: {w: {type: point}}';
const sweepOf = (name) => `sweep: {${name}: {one: {seed: 1}, two: {seed: 2}}}`;

test.each([
  ['storage_factor', `indexes: [class-division]\n${POINT}`],
  ['link_overflow_pages', `indexes: [{index: h-tree, countOverflow: true}]\n${POINT}`],
  ['heap_fetches', `method: postgres\n${POINT}`],
  ['level_share', 'method: model\nworkloads: {w: {type: point, level: 1}}'],
  ['object_pages', 'kind: paths\nworkloads: {w: {type: simple}}'],
  ['bound_ratio', 'kind: intervals\nworkloads: {w: {type: stab}}'],
  ['space_ratio', 'kind: intervals\nworkloads: {w: {type: stab}}'],
])('a sweep named %s is refused where a build fills that column', (name, spec) => {
  expect(refusalOf(`${sweepOf(name)}\n${spec}`)).toBe(
    `spec.yaml:1: sweep.${name}: the results have a column of this name. Choose another.`,
  );
});

test("so is a workload's own sweep", () => {
  const workloads = 'workloads: {w: {type: point, sweep: {query_factor: {few: {count: 1}}}}}';
  expect(refusalOf(`indexes: [class-division]\n${workloads}`)).toMatch(
    /workloads\.w\.sweep\.query_factor: the results have a column/,
  );
});

test('the name stays free where no build fills the column', () => {
  const plan = planOf(`indexes: [ch-tree]\n${POINT}\n${sweepOf('storage_factor')}`);
  expect(plan.sweptColumns.cases).toEqual(['storage_factor']);
});
