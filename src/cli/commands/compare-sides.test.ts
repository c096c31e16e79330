import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { folderWith } from '../../input/files.test-kit.js';
import { compare } from './compare.js';

async function compared(files, before = 'a.csv', after = 'b.csv') {
  const folder = folderWith(files);
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  try {
    const status = await compare([join(folder, before), join(folder, after)], {
      tolerance: '0',
      minChange: '0',
      failOn: 'change',
      format: 'table',
    });
    return { status, text: write.mock.lastCall[0] };
  } finally {
    write.mockRestore();
  }
}

const result = (header, row = 'e,a,w,4,5,100,7') => `${header}\n${row}\n`;
const HEADER = 'experiment,index,workload,storage.bufferPool,operations,page_accesses,own_cost';
const RESPELT = [
  HEADER.replace('storage.bufferPool', 'Storage.Buffer Pool'),
  HEADER.replace('own_cost', 'Own Cost').replace('page_accesses', 'Page Accesses'),
  'Experiment,Index,Workload,STORAGE_BUFFER_POOL,Operations,Page Accesses,Own Cost',
];

test.each(RESPELT)('either side may be respelt as %s', async (header) => {
  const files = { 'a.csv': result(HEADER), 'b.csv': result(header, 'e,a,w,4,5,100,8') };
  for (const sides of [
    ['a.csv', 'b.csv'],
    ['b.csv', 'a.csv'],
  ]) {
    const { text } = await compared(files, ...sides);
    expect(text).toContain('Rows matched: 1. Rows past the tolerance: 1. On one side only: 0.');
  }
});

test('both sides may be respelt', async () => {
  const files = {
    'a.csv': result('Experiment,Index,Workload,Page Size,Operations', 'e,a,w,4,5'),
    'b.csv': result('pageSize,index,experiment,workload,operations', '4,a,e,w,5'),
  };
  expect((await compared(files)).status).toBe(0);
});

test('two columns that differ only in spelling stay apart', async () => {
  const header = 'experiment,index,workload,ab,a_b,operations';
  const files = { 'a.csv': result(header, 'e,a,w,1,2,5'), 'b.csv': result(header, 'e,a,w,2,1,5') };
  expect((await compared(files)).text).toContain('Rows matched: 0.');
});

const description = (...failures) => JSON.stringify({ formatVersion: 1, failures });
const FAILED = {
  'a/e.csv': result(HEADER),
  'a/e.json': description('h-tree: a wrong answer'),
  'b/e.csv': result(HEADER),
  'b/e.json': description('h-tree: out of memory'),
};

test.each([
  ['a', 'b'],
  ['a/e.csv', 'b/e.csv'],
  ['a/e.json', 'b/e.json'],
])('the failures of %s and %s are listed, and the rows decide the status', async (...sides) => {
  const { status, text } = await compared(FAILED, ...sides);
  expect(text).toMatch(/a.e.json +h-tree: a wrong answer\s.*b.e.json +h-tree: out of memory/s);
  expect(text).toContain('Failed builds, which are not compared: 2.');
  expect(status).toBe(0);
});

test('a JSON without its CSV is refused', async () => {
  await expect(compared({ 'a.json': description() }, 'a.json', 'a.json')).rejects.toThrow(
    /its rows are in .*a.csv, which is missing/,
  );
});
