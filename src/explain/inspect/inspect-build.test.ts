/** The oracle for what an operation touched is the trace that `bench` writes. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sumOf } from '../../collections/sum.js';
import { folderWith } from '../../input/files.test-kit.js';
import { KINDS } from '../../kinds/all.js';
import { planOf } from '../../run/spec.test-kit.js';
import { measureBuild } from '../../run/driver/measure-build.js';
import { inspectBuild } from './inspect-build.js';
import { IS_LONG } from '../../cli/long.test-kit.js';

const QUERIES = {
  classes: '{type: range, range: 30%}, {type: point, scope: class}',
  paths: '{type: simple}, {type: complex}',
  intervals: '{type: intersect, range: 20%}, {type: stab}',
  points: '{type: two-sided, width: 60%, depth: 50%}',
};

function specOf(kind, type, { keys = 200, storage = '', options = {} } = {}) {
  const choice = { index: type.name, ...options };
  if (type.name === 'split-path') choice.configuration = 'best';
  const lacks = type.lacks?.(choice) ?? [];
  const updates = ['insert', 'delete', ...(kind === 'paths' ? ['update'] : [])]
    .filter((op) => !lacks.includes(op))
    .map((op) => `, {type: ${op}}`);
  return `kind: ${kind}
storage: {pageSize: 128${storage}}
data: {objects: ${kind === 'paths' ? 60 : `400, keys: ${keys}`}}
indexes: [${JSON.stringify(choice)}]
workloads:
  load: {type: build}
  mix: {type: mixed, count: 40, warmup: 5, parts: [${QUERIES[kind]}${updates.join('')}]}`;
}

function expectSameAsBench(spec) {
  const [build] = planOf(spec).builds;
  const folder = folderWith({});
  measureBuild(build, { logs: { folder, names: ['trace', 'operations'] } });
  for (const [step, stride] of [
    [0, 170],
    [1, 6],
  ]) {
    const [trace, operations] = ['trace', 'operations'].map((name) =>
      readFileSync(join(folder, `${name}-${step}`), 'utf8')
        .trim()
        .split('\n')
        .map((line) => line.split(',').slice(3)),
    );
    for (let operation = operations.length; operation >= 1; operation -= stride) {
      const { visits, pictures, fault } = inspectBuild({ build, step, operation, mostBoxes: 12 });
      const listed = visits.flatMap(({ page, isRead, isWritten }) =>
        [isRead && 'read', isWritten && 'write']
          .filter(Boolean)
          .map((access) => `${operation},${page},${access}`),
      );
      const [, results, , accesses] = operations[operation - 1].map(Number);
      expect(listed).toEqual(trace.filter(([own]) => Number(own) === operation).map(String));
      expect([listed.length, fault]).toEqual([accesses, undefined]);
      expect(visits.filter(({ role }) => !role)).toEqual([]);
      // Each object of the answer was on some page that was read.
      expect(sumOf(visits.map(({ useful }) => useful))).toBe(results);
      for (const { boxes, pageCount } of pictures)
        expect(sumOf(boxes.map(({ pages }) => pages))).toBe(pageCount);
      const marked = new Set(pictures.flatMap(({ boxes }) => boxes.flatMap((box) => box.visits)));
      expect(marked.size).toBe(visits.length);
    }
  }
}

describe.each(KINDS.map(({ name, indexes }) => [name, indexes]))('%s', (kind, indexes) => {
  test.each(indexes)('$name lists the accesses of the trace, each with a role', (type) => {
    expectSameAsBench(specOf(kind, type));
    if (IS_LONG && kind !== 'paths') expectSameAsBench(specOf(kind, type, { keys: 3 }));
  });

  test.each(indexes.filter(({ isInPostgres }) => isInPostgres).slice(0, 4))(
    'so does $name as PostgreSQL builds it',
    (type) => {
      expectSameAsBench(
        specOf(kind, type, { storage: ', profile: postgres' }).replace('128', '512'),
      );
    },
  );
});

test('each bundled structure has the roles of its paper', () => {
  const rolesOf = (index) => {
    const [build] = planOf(`storage: {pageSize: 128}
hierarchy: {classes: 12, fanout: 11}
data: {objects: 3000, keys: 40}
indexes: [${index}]
workloads: {w: {type: range, range: 100%, level: 1}}`).builds;
    return [
      ...new Set(inspectBuild({ build, step: 0, operation: 1 }).visits.map(({ role }) => role)),
    ].sort();
  };
  expect(rolesOf('ch-tree')).toEqual(['inner node', 'leaf', 'overflow']);
  expect(rolesOf('h-tree')).toEqual(['L-pointer overflow', 'inner node', 'leaf', 'overflow']);
  expect(rolesOf('hcc-tree')).toEqual(['inner node', 'leaf', 'oid node', 'overflow']);
  expect(rolesOf('cg-tree')).toEqual(['directory', 'inner node', 'leaf', 'overflow']);
});

test('the pages of the rows are shown, and which of their rows were wanted', () => {
  // Two rows to a page: [A1 A2] [A3 B1].
  const spec = `data: {file: objects.csv}
table: {rowBytes: 2000, order: class}
indexes: [single-index]
workloads: {w: {type: range, range: 100%, classes: [A], fetch: true}}`;
  const [build] = planOf(spec, { 'objects.csv': 'class,key\nA,3\nB,1\nA,1\nA,2\n' }).builds;
  const { visits } = inspectBuild({ build, step: 0, operation: 1, mostBoxes: 8 });
  expect(visits.map(({ role, useful }) => [role, useful])).toEqual([
    ['leaf', 3],
    ['rows', 2],
    ['rows', 1],
  ]);
});
