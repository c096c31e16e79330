/** The fixtures were written by commit d6d008d, and are never regenerated. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { runWithEngine } from '../engines/postgres/postgres.test-kit.js';
import { readResults } from '../index.js';
import { byColumn, planOf } from '../run/spec.test-kit.js';
import { shell } from './cli.test-kit.js';
import { IS_LONG } from './long.test-kit.js';

const FOLDER = fileURLToPath(new URL('fixtures/release-0.2/', import.meta.url));
const text = (name) => readFileSync(FOLDER + name, 'utf8');

/** A correction may change a cost, but not which rows there are, nor their answers. */
const outline = (rows) => rows.map((row) => [row.index, row.workload, Number(row.results)]);

// The spec "profile" starts PostgreSQL.
test.each(['skewed', 'windows', ...(IS_LONG ? ['profile'] : [])])(
  'the result %s opens whole, and its spec and its description run again',
  async (name) => {
    const written = parse(text(`results/${name}.csv`), { columns: true });
    const cells = readResults(`${FOLDER}results/${name}.csv`).map((row) =>
      Object.fromEntries(Object.entries(row).map(([column, cell]) => [column, String(cell ?? '')])),
    );
    expect(cells).toEqual(written);
    for (const spec of [`${name}.yaml`, `results/${name}.json`]) {
      const plan = planOf(text(spec));
      expect(outline(byColumn(plan, (await runWithEngine(plan)).rows))).toEqual(outline(written));
    }
  },
);

test('shards merge into the bytes of the plain run', () => {
  const { run, read } = shell();
  expect(run(`merge ${FOLDER}shards`).status).toBe(0);
  for (const name of ['results/skewed.csv', 'results/skewed.json'])
    expect(read(name)).toBe(text(name));
});
