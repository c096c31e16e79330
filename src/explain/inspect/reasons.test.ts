/** The first cases are worked out from the tiny examples' pictures. The last listen in on the structures. */
import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Directory } from '../../indexes/classes/cg-tree/directory.js';
import { KeyTree } from '../../indexes/classes/hcc-tree/key-tree.js';
import { planOf } from '../../run/spec.test-kit.js';
import { inspectBuild } from './inspect-build.js';

const example = (name) =>
  readFileSync(new URL(`../../../examples/${name}`, import.meta.url), 'utf8');

function inspect(name, operations, index = name) {
  const spec = example(`tiny-${name}.yaml`).replace(`[${name}]`, `[${index}]`);
  const [build] = planOf(spec, {
    'people.csv': example('people.csv'),
    'people-operations.csv': `op,class,scope,key,key_high\n${operations.join('\n')}\n`,
  }).builds;
  return inspectBuild({ build, step: 0, operation: operations.length, mostBoxes: 40 });
}

const wordsOf = (...args) =>
  inspect(...args)
    .visits.map(({ reason, outcome }) => `${reason} ${outcome ?? ''}`)
    .join('\n');
const STUDENTS = 'query,Student,class,20,25';
const EVERYONE = 'query,Person,subtree,35,47';

test.each([
  ['hcc-tree', STUDENTS, "20 is below 35, and Student's bit is set, so go left"],
  [
    'hcc-tree',
    'query,Student,class,21,25',
    'the entry for 22 is the first that points into the chain of Student',
  ],
  ['hcc-tree', 'query,Teacher,class,18,28', 'No entry for these keys has a bit set for Teacher'],
  [
    'hcc-tree',
    'query,Teacher,class,18,40',
    "also has keys that are at least 35, and Teacher's bit",
  ],
  ['ch-tree', STUDENTS, 'ends at 20, and the query runs to 25'],
  ['ch-tree', STUDENTS, 'Key 28 is past 25'],
  ['h-tree', EVERYONE, 'L pointer to Teacher for 35 to 60, which meets the query'],
  ['h-tree', 'insert,Student,,21,', 'The L pointer to page 6 may have to change'],
  ['cg-tree', EVERYONE, 'the entry for 25 is the last at or below 35'],
  [
    'hcc-tree',
    'query,Student,class,23,24',
    'No entry here for these keys has a bit set for Student',
  ],
  ['ch-tree', 'query,Student,class,18,20', 'Key 20 is the last that the query wants'],
])('%s, %s: %s', (name, operation, words) => {
  expect(wordsOf(name, [operation])).toContain(words);
});

test('no reason rests on what the search did not use', () => {
  expect(wordsOf('hcc-tree', [STUDENTS], '{index: hcc-tree, bitmaps: false}')).not.toContain('bit');
  expect(wordsOf('h-tree', [EVERYONE], '{index: h-tree, entry: root}')).not.toContain('L pointer');
  expect(wordsOf('ch-tree', [STUDENTS], 'composite-index')).not.toContain(', so ');
});

test('deletes tell of a merge, and of the page that it frees', () => {
  const files = {
    'o.csv': 'class,key\nA,10\nA,20\nA,30\nA,40\n',
    'd.csv': 'op,class,key,oid\ndelete,A,40,4\n',
  };
  const [build] = planOf(
    `storage: {pageSize: 64, layout: {pageHeader: 0, recordHeader: 0, key: 8, pointer: 8, oid: 10, counter: 2}}
data: {file: o.csv}
indexes: [single-index]
workloads: {w: {type: file, file: d.csv}}`,
    files,
  ).builds;
  const { events, visits } = inspectBuild({ build, step: 0, operation: 1 });
  expect(visits[2].reason).toBe('Page 2 is left too empty, so go to its sibling under page 3.');
  expect(visits[1].outcome).toContain('Page 2 loses key 40 and #4.');
  expect(events).toEqual([
    'Page 2 (leaf) merges: key 30 moves to page 1.',
    'Page 3 (inner node) is freed.',
    'Page 2 (leaf) is freed.',
  ]);
});

const WORKLOADS = {
  queries: `{type: mixed, count: 40, parts: [{type: range, range: 15%}, {type: range, range: 10%, scope: class}, {type: point},
    {type: range, range: 40%, limit: 4}, {type: range, range: 40%, limit: 4, direction: descending}]}`,
  inserts: '{type: insert, count: 25}',
  deletes: '{type: delete, count: 64}',
};

/** Inspects every operation of a workload, on pages of about four entries. */
function* inspectAll(index, workload, keys) {
  const [build] = planOf(`storage:
  pageSize: 64
  layout: {pageHeader: 0, key: 4, oid: 10, pointer: 4, classId: 1, counter: 1, offset: 1, recordHeader: 0}
hierarchy: {tree: {P: {S: {G: {}}, T: {}}}}
data: {objects: 64, keys: ${keys}}
indexes: [${index}]
workloads: {w: ${WORKLOADS[workload]}}`).builds;
  const count = Number(/count: (\d+)/.exec(WORKLOADS[workload])[1]);
  for (let operation = 1; operation <= count; operation++)
    yield inspectBuild({ build, step: 0, operation, mostBoxes: 40 });
}

describe.each(['single-index', 'ch-tree', 'h-tree', 'hcc-tree', 'cg-tree'])('%s', (index) => {
  // With 6 keys, records run on into overflow pages.
  test.each([100, 6])('with %i keys, each page of a query has a reason of its own', (keys) => {
    const vague = [...inspectAll(index, 'queries', keys)].flatMap(({ operation, visits }) =>
      visits
        .filter(
          ({ reason = '' }) =>
            !/^Start at the root|, so /.test(reason) || reason.includes('also needs'),
        )
        .map(({ page, reason }) => `${operation}, page ${page}: ${reason}`),
    );
    expect(vague).toEqual([]);
  });

  test.each([
    ['inserts', 'splits', 100],
    ['deletes', 'merges', 100],
    ['inserts', 'new', 6],
    ['deletes', 'freed', 6],
  ])('%s tell of "%s", and account for every page and the object', (workload, word, keys) => {
    const all = [...inspectAll(index, workload, keys)];
    for (const { operation, visits, pictures } of all) {
      const told = visits.map(({ outcome }) => outcome).join(' ');
      const count = (pattern) =>
        new Set([...told.matchAll(pattern)].map((found) => found[1] ?? found[2])).size;
      const growth =
        count(/new page (\d+)|Page (\d+) \([^)]*\) is (?:the )?new/g) -
        count(/Page (\d+) \([^)]*\) is freed/g);
      expect(growth, operation).toBe(pictures[1].pageCount - pictures[0].pageCount);
      const [verb, oid] = [
        workload === 'inserts' ? 'gains' : 'loses',
        /oid (\d+)/.exec(operation)[1],
      ];
      expect(told, operation).toMatch(new RegExp(`${verb} [^.]*#${oid}\\b`));
      expect(
        visits.filter(({ isRead, reason }) => isRead && !reason),
        operation,
      ).toEqual([]);
    }
    expect(all.flatMap(({ events }) => events).join()).toContain(word);
  });
});

test.each([
  ['hcc-tree', KeyTree, 'searchOidNode', (_, found) => `${found?.key} ${found?.node}`],
  ['cg-tree', Directory, 'leafOf', ([record], leaf) => `${record.key} ${leaf}`],
])(
  '%s: the entry that a reason names is the one that the search took',
  (index, owner, method, wayOf) => {
    const spy = vi.spyOn(owner.prototype, method);
    onTestFinished(() => spy.mockRestore());
    let [earlier, checked] = [0, 0];
    for (const { operation, visits } of inspectAll(index, 'queries', 100)) {
      // Each inspection runs the earlier operations again.
      const ways = spy.mock.calls.map((call, at) => wayOf(call, spy.mock.results[at].value));
      const own = ways.splice(earlier);
      earlier += own.length;
      spy.mockClear();
      if (/the (first|last)/.test(operation)) continue;
      for (const { reason, page } of visits) {
        const key = /(?:entry for|^Key) (\S+) .*follow its pointer/.exec(reason)?.[1];
        if (key === undefined) continue;
        expect(own, operation).toContain(`${key.replace('∞', 'Infinity')} ${page}`);
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(15);
  },
);
