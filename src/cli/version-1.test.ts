/** The fixtures were written by commit 90b980e, and are never regenerated. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { readResults } from '../index.js';
import { rowsOf } from '../run/spec.test-kit.js';
import { shell } from './cli.test-kit.js';
import { longTest } from './long.test-kit.js';

const FOLDER = fileURLToPath(new URL('fixtures/version-1/', import.meta.url));
const text = (name) => readFileSync(FOLDER + name, 'utf8');

/** A correction may change a cost, but not which rows there are, nor their answers. */
const outline = (rows) => rows.map((row) => [row.index, row.workload, Number(row.results)]);

test.each(['classes', 'paths', 'intervals', 'points'])(
  'a result of %s opens whole, and its spec and its description run again',
  (kind) => {
    const written = parse(text(`results/${kind}.csv`), { columns: true });
    const cells = readResults(`${FOLDER}results/${kind}.csv`).map((row) =>
      Object.fromEntries(Object.entries(row).map(([name, cell]) => [name, String(cell ?? '')])),
    );
    expect(cells).toEqual(written);
    for (const spec of [`${kind}.yaml`, `results/${kind}.json`])
      expect(outline(rowsOf(text(spec)))).toEqual(outline(written));
  },
);

test('shards merge into the bytes of the plain run', () => {
  const { run, read } = shell();
  expect(run(`merge ${FOLDER}shards`).status).toBe(0);
  for (const name of ['results/classes.csv', 'results/classes.json'])
    expect(read(name)).toBe(text(name));
});

longTest(
  "the papers' results open in a report, and a run of a spec that has since changed is not judged",
  () => {
    const { run, read } = shell();
    expect(run(`report ${FOLDER}papers`).status).toBe(0);
    const [judged, others] = read('report.html').split('<h2>Other experiments</h2>');
    expect(judged).toContain('<b>htree-figure-11</b>');
    expect(judged).not.toContain('id="thesis-theorem-4.1.2-by-block"');
    expect(others).toContain('id="thesis-theorem-4.1.2-by-block"');
  },
);
