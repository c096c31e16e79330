// Sets the simulator beside SQLite, on the data and queries of thesis-figure-7.12 (hierarchy H2).
// Usage: npm run sqlite. It needs the sqlite3 command, built with dbstat.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { OperationSource } from '../dist/kinds/classes/operations.js';
import { planSpec } from '../dist/plan/plan.js';
import { renderTable } from '../dist/report/table.js';
import { measureBuild } from '../dist/run/driver/measure-build.js';
import { findSpec } from '../dist/spec/bundled.js';

const TOLERANCE = 0.15;
/** SQLite stores an integer in as few bytes as it can. These give 4 and 2, as in our layout. */
const [KEY_BASE, CLASS_BASE] = [2 ** 24, 2 ** 8];

const folder = mkdtempSync(join(tmpdir(), 'oodb-index-sqlite-'));
process.once('exit', () => rmSync(folder, { recursive: true }));

function sqlite(file, lines) {
  const options = { input: lines.join('\n'), encoding: 'utf8', maxBuffer: 2 ** 28 };
  return execFileSync('sqlite3', ['-bail', file], options);
}

const totalOf = (text, pattern) =>
  [...text.matchAll(pattern)].reduce((sum, [, figure]) => sum + Number(figure), 0);

/** The classes of each tree. In the thesis's plan for H2, each collection is a whole subtree. */
function collectionsOf({ choice }, hierarchy) {
  if (choice.index === 'single-index') return [hierarchy.subtree(0)];
  return choice.plan.map((entry) => hierarchy.subtree(hierarchy.find(entry.subtree ?? entry)));
}

/** A table WITHOUT ROWID is one B-tree on its primary key. */
function inSqlite(build) {
  const { scenario, storage, steps } = build;
  const source = new OperationSource(scenario);
  const collections = collectionsOf(build, source.hierarchy);
  const file = join(folder, 'index.db');
  rmSync(file, { force: true });
  const rows = [...source.load()].map(
    ({ key, oid, classId }) =>
      `INSERT INTO temp.load VALUES (${KEY_BASE + key}, printf('%0${storage.layout.oid}d', ${oid}), ${CLASS_BASE + classId});`,
  );
  const isIn = (classes) => `class IN (${classes.map((classId) => CLASS_BASE + classId)})`;
  const pages = sqlite(file, [
    `PRAGMA page_size = ${storage.pageSize}; BEGIN; CREATE TEMP TABLE load (key, oid, class);`,
    ...rows,
    ...collections.map((classes, at) => {
      const columns = classes.length > 1 ? 'key, oid, class' : 'key, oid';
      return `CREATE TABLE tree${at} (${columns}, PRIMARY KEY (key, oid)) WITHOUT ROWID;
        INSERT INTO tree${at} SELECT ${columns} FROM load WHERE ${isIn(classes)} ORDER BY rowid;`;
    }),
    "COMMIT; SELECT count(*) FROM dbstat WHERE name LIKE 'tree%';",
  ]);
  const workloads = steps.map(({ rows: [{ poolPages }] }, step) => {
    const queries = [...source.operations(step)].map(({ wanted: { tags }, low, high }) => {
      const own = collections.findIndex((classes) => String(classes) === String(tags));
      const filter = own < 0 ? ` AND ${isIn(tags)}` : '';
      return `SELECT 'found ' || count(*) FROM tree${Math.max(0, own)} WHERE key BETWEEN ${KEY_BASE + low} AND ${KEY_BASE + high}${filter};`;
    });
    // A new process starts with an empty cache. The first statement takes the schema's misses.
    const output = sqlite(file, [
      `PRAGMA cache_size = ${poolPages}; BEGIN;`,
      '.stats on',
      "SELECT 'ready' FROM sqlite_schema LIMIT 1;",
      ...queries,
    ]).replace(/^[^]*?(?=^found)/m, '');
    return {
      reads: totalOf(output, /^Page cache misses: +(\d+)/gm),
      results: totalOf(output, /^found (\d+)/gm),
    };
  });
  return { pages: Number(pages), workloads };
}

function inSimulator(build) {
  const totals = measureBuild(build).map(([{ measures }]) => measures);
  return {
    pages: totals[0].index_pages,
    workloads: totals.map(({ operations, disk_reads: reads, results }) => ({
      reads: Math.round(operations * reads),
      results: Math.round(operations * results),
    })),
  };
}

function compare(oidBytes, order) {
  // SQLite has one cache for all its trees.
  const settings = {
    'storage.poolPer': 'index',
    'storage.layout.oid': oidBytes,
    'data.order': order,
  };
  const overrides = Object.entries(settings).map(([setting, value]) => ({
    setting,
    value: String(value),
    flag: setting,
  }));
  const { builds } = planSpec(findSpec('thesis-figure-7.12'), { overrides });
  const sides = [inSimulator, inSqlite].map((measure) => builds.map(measure));
  const answers = sides.map((side) =>
    side.flatMap(({ workloads }) => workloads.map(({ results }) => results)),
  );
  if (String(answers[0]) !== String(answers[1])) throw new Error('the answers differ');
  const figures = [
    ['pages: division / single', ([single, division]) => [division.pages, single.pages]],
    ...['small', 'large'].map((size, step) => [
      `reads, ${size} queries: single / division`,
      (side) => side.map(({ workloads }) => workloads[step].reads),
    ]),
  ];
  return figures.map(([name, pairOf]) => {
    const pairs = sides.map(pairOf);
    const [ours, theirs] = pairs.map(([over, under]) => over / under);
    const gap = ours / theirs - 1;
    return [
      `${oidBytes} bytes, ${order}`,
      name,
      ...pairs.map(([over, under]) => `${over} / ${under} = ${(over / under).toFixed(2)}`),
      `${(100 * gap).toFixed(1)}%${Math.abs(gap) > TOLERANCE ? ' (apart)' : ''}`,
    ];
  });
}

const groups = [80, 8].flatMap((bytes) =>
  ['random', 'sorted'].map((order) => compare(bytes, order)),
);
const caption = `SQLite ${sqlite(':memory:', ['SELECT sqlite_version();']).trim()}`;
const header = ['Entry, order', 'Ratio', 'Ours', 'SQLite', 'Gap'];
console.log(renderTable({ caption, header, firstFigure: 2, groups }, 'markdown'));
