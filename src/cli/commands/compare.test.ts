import { expect, test } from 'vitest';
import { shell } from '../cli.test-kit.js';

const result = (...rows) =>
  `experiment,index,workload,range,operations,page_accesses\n${rows.map((row) => `e,${row}\n`).join('')}`;
const OLD = result('a,w,0.1,5,100', 'b,w,0.1,5,50');

test('matches rows by identity, whatever their order, in files and in folders', () => {
  const { run } = shell({ 'a/e.csv': OLD, 'b/e.csv': result('b,w,0.1,5,50', 'a,w,0.1,5,100') });
  for (const sides of ['a/e.csv b/e.csv', 'a b']) {
    expect(run(`compare ${sides}`)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Rows matched: 2.'),
    });
  }
});

test('shows old, new and the change, and fails past the tolerance', () => {
  const { run } = shell({ 'a.csv': OLD, 'b.csv': result('a,w,0.1,5,102', 'b,w,0.1,5,50') });
  expect(run('compare a.csv b.csv')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/page_accesses +100 +102 +\+2.00%/),
  });
  expect(run('compare a.csv b.csv --tolerance 2%').status).toBe(0);
  expect(run('compare a.csv b.csv --metric operations').status).toBe(0);
});

test('lists rows that one side has, and keeps them out of the summary', () => {
  const { run } = shell({ 'a.csv': OLD, 'b.csv': result('a,w,0.1,5,121', 'c,w,0.1,5,9999') });
  const { status, stdout } = run('compare a.csv b.csv --tolerance 50%');
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /only in a.csv[^]* b +w[^]*only in b.csv[^]* c +w[^]*page_accesses +1 +0 +\+21.00%/,
  );
});

test('refuses a file that is no result', () => {
  const { run } = shell({ 'a.csv': OLD, 'b.csv': result('a,w,0.1,5,lots') });
  expect(run('compare a.csv b.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('b.csv:2: "lots" under page_accesses'),
  });
});

test('reads a result that a spreadsheet has saved', () => {
  const { run } = shell({
    'a.csv': result('Élève,w,0.1,5000,1234.5', 'b,w,0.25,5000,50'),
    'b.csv': Buffer.from(
      'My run\r\n\r\nPage Accesses;Note;RANGE;Index;Workload;Experiment;Operations\r\n' +
        '1.234,5;fine;10%;Élève;w;e;5.000\r\n;;;;;;\r\n50;;0,25;b;w;e;5.000\r\n',
      'latin1',
    ),
  });
  expect(run('compare a.csv b.csv')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Rows matched: 2.'),
    stderr: expect.stringContaining('not compared: Note'),
  });
});
