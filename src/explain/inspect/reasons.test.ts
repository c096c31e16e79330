/** The cases are worked out from the tiny examples' pictures. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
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
  ['hcc-tree', 'query,Student,class,21,25', 'into the chain of Student is that for 22'],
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
  ['cg-tree', EVERYONE, 'The record for 25 is the last at or below 35'],
])('%s, %s: %s', (name, operation, words) => {
  expect(wordsOf(name, [operation])).toContain(words);
});

test('no reason rests on what the search did not use', () => {
  expect(wordsOf('hcc-tree', [STUDENTS], '{index: hcc-tree, bitmaps: false}')).not.toContain('bit');
  expect(wordsOf('h-tree', [EVERYONE], '{index: h-tree, entry: root}')).not.toContain('L pointer');
  expect(wordsOf('ch-tree', [STUDENTS], 'class-key-index')).toContain('Follow the entry');
});

test('deletes tell of a merge, and of the page that it frees', () => {
  const files = {
    'o.csv': 'class,key\nA,10\nA,20\nA,30\nA,40\n',
    'd.csv': 'op,oid\ndelete,4\ndelete,3\n',
  };
  const [build] = planOf(
    `storage: {pageSize: 64, layout: {pageHeader: 0, recordHeader: 0, key: 8, pointer: 8, oid: 10, counter: 2}}
data: {file: o.csv}
indexes: [single-index]
workloads: {w: {type: file, file: d.csv}}`,
    files,
  ).builds;
  expect(inspectBuild({ build, step: 0, operation: 1 }).events).toEqual([
    'Page 2 (leaf) merges: key 30 moves to page 1.',
    'Page 3 (inner node) is freed.',
    'Page 2 (leaf) is freed.',
  ]);
});
