// Does the advice for PostgreSQL make queries faster? It is checked from outside: on a server that
// this script starts, on rows of about 240 bytes, with SQL, queries and a clock of the script's own.
// Usage: node scripts/postgres-advice.js [--embedded] [--unicode FOLDER] [TABLE...], after npm run build.
// The folder has hierarchy.csv (class,parent) and objects.csv (class,key). With --embedded, the
// advice is found on PGlite, and still checked on the server.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { transform } from 'esbuild';
import { Random } from '../dist/sampling/random.js';

const BIN = fileURLToPath(new URL('../bin/oodb-index.js', import.meta.url));
const [QUERIES, PASSES] = [100, 7];
const MOST = { nothing: 1.1, queries: 1.1, table: 0.5 };
const PLAIN = {
  'key, class': ['(price, category) INCLUDE (id)'],
  'class, key': ['(category, price) INCLUDE (id)'],
  both: ['(price, category) INCLUDE (id)', '(category, price) INCLUDE (id)'],
  'both, id in the key': ['(price, id, category)', '(category, price, id)'],
  'key; class, key': ['(price)', '(category, price)'],
};

const { values: flags, positionals } = parseArgs({
  options: { embedded: { type: 'boolean' }, unicode: { type: 'string' } },
  allowPositionals: true,
});

/** Rows lie in the leaves. With `drift`, a class's keys are near each other. */
function generated(fanouts, count, { skew = 1, drift = 0, level = 2 } = {}) {
  const random = new Random(1, 'table', String(fanouts));
  const parents = new Map([['c0', '']]);
  let leaves = ['c0'];
  for (const fanout of fanouts)
    leaves = leaves.flatMap((parent) =>
      Array.from({ length: fanout }, () => {
        parents.set(`c${parents.size}`, parent);
        return `c${parents.size - 1}`;
      }),
    );
  const rows = Array.from({ length: count }, () => {
    const share = (random.below(1e6) / 1e6) ** skew;
    const key = Math.floor(drift * share * 1e6 + (1 - drift) * random.below(1e6));
    return [leaves[Math.floor(share * leaves.length)], key];
  });
  return { parents, rows, level };
}

function manual() {
  const random = new Random(1, 'manual');
  const rows = Array.from({ length: 200_000 }, (_, id) => [
    `dept${id % 6} > group${Math.floor(id / 6) % 20}`,
    random.below(100_000),
  ]);
  const parents = new Map();
  for (const [path] of rows) parents.set(path.split(' ')[0], '').set(path, path.split(' ')[0]);
  return { parents, rows, level: 1, separator: '>' };
}

function unicode() {
  const read = (name) =>
    readFileSync(join(flags.unicode, name), 'utf8')
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.split(','));
  const rows = read('objects.csv').map(([name, key]) => [name, Number(key)]);
  return { parents: new Map(read('hierarchy.csv')), rows, level: 2 };
}

const TABLES = {
  manual,
  ...(flags.unicode && { unicode }),
  small: () => generated([4, 4], 60_000),
  bushy: () => generated([12, 24], 100_000),
  skewed: () => generated([8, 6, 5], 100_000, { skew: 3 }),
  deep: () => generated([2, 2, 2, 2, 2, 2, 2, 2], 100_000, { level: 5 }),
  drifting: () => generated([10, 10], 100_000, { drift: 0.5 }),
};

const WORKLOADS = {
  range: { spec: { range: '5%' }, share: 0.05, columns: 'id', order: '' },
  listing: {
    spec: { range: '100%', limit: 20, direction: 'descending', fetch: true },
    share: 1,
    columns: '*',
    order: ' ORDER BY price DESC LIMIT 20',
  },
};

const kit = readFileSync(
  new URL('../src/cli/postgres-server.test-kit.ts', import.meta.url),
  'utf8',
);
const { code } = await transform(kit, { loader: 'ts' });
const { startServer } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
const server = startServer();
const folder = mkdtempSync(join(tmpdir(), 'oodb-index-advice-'));

function specOf({ separator, level }, workload) {
  return {
    hierarchy: separator ? { separator } : { file: 'classes.csv' },
    data: { file: 'products.csv', columns: { class: 'category', key: 'price', oid: 'id' } },
    table: { rowBytes: 240, types: { class: 'text' } },
    workloads: { asked: { type: 'range', level, ...workload.spec } },
  };
}

/** The designs, with the winner first. */
function adviceOn(spec, mayChange) {
  writeFileSync(join(folder, 'spec.json'), JSON.stringify(spec));
  const where = flags.embedded ? [] : ['--postgres', server.url()];
  const line = `advise spec.json --for postgres --format json --may-change ${mayChange}`;
  const options = { cwd: folder, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 };
  return JSON.parse(execFileSync(process.execPath, [BIN, ...line.split(' '), ...where], options));
}

/** Each design has the table to itself, in a schema of its own. */
function build(schema, statements) {
  server.psql(`SET client_min_messages = warning; DROP SCHEMA IF EXISTS ${schema} CASCADE;
    CREATE SCHEMA ${schema}; SET search_path = ${schema};
    CREATE TABLE products AS TABLE public.source; ALTER TABLE products ADD PRIMARY KEY (id);
    ${statements.join('\n')}
    VACUUM ANALYZE products;`);
}

function freshQueries({ parents, rows, level }, { share }) {
  const lineage = (name) => (name ? [...lineage(parents.get(name)), name] : []);
  const lists = new Map();
  for (const name of parents.keys()) {
    const top = lineage(name)[level - 1];
    if (top) lists.set(top, [...(lists.get(top) ?? []), `'${name}'`]);
  }
  const keys = [...new Set(rows.map(([, key]) => key))].sort((one, other) => one - other);
  const [random, width] = [new Random(2, 'fresh'), Math.floor(share * (keys.length - 1))];
  return Array.from({ length: QUERIES }, () => {
    const from = random.below(keys.length - width);
    const range = `BETWEEN ${keys[from]} AND ${keys[from + width]}`;
    return { list: random.pick([...lists.values()]).join(', '), range };
  });
}

/** As a user would: the printed example, with other classes and keys put in. */
function rewritten(schema, example, queries) {
  const ancestor = /WHERE (.*?) = '[^']*' AND/.exec(example)?.[1];
  const values = new Map();
  return queries.map(({ list, range }) => {
    const sql = example.replace(/BETWEEN \S+ AND '[^']*'/, range).replace(/;$/, '');
    if (!ancestor || /ARRAY| IN \(/.test(sql))
      return sql
        .replace(/IN \(.*?\)/, `IN (${list})`)
        .replace(/(ARRAY\[[^,]*, ).*?\]/, `$1${list}]`);
    const lookUp = `SELECT ${ancestor} FROM ${schema}.products WHERE category IN (${list}) LIMIT 1`;
    if (!values.has(list)) values.set(list, server.psql(lookUp));
    return sql.replace(/ = '[^']*' AND/, ` = '${values.get(list)}' AND`);
  });
}

/** The mean milliseconds of each design's queries, from parsing on. Each query counts by its median. */
function timesOf(designs) {
  const rows = designs.flatMap(({ schema, queries }) =>
    queries.map((sql, at) => `('${schema}', ${at}, $q$${sql}$q$)`),
  );
  const printed = server.psql(`
    CREATE TEMP TABLE asked (design text, n int, query text); INSERT INTO asked VALUES ${rows};
    CREATE TEMP TABLE took (design text, n int, ms float8, answer text);
    DO $$ DECLARE one record; started timestamptz; ms float8; answer text; BEGIN
      FOR pass IN 1..${PASSES} LOOP FOR one IN SELECT * FROM asked ORDER BY n / 20, md5(design || pass || n / 20), n LOOP
        PERFORM set_config('search_path', one.design, true);
        started := clock_timestamp(); EXECUTE one.query;
        ms := 1000 * extract(epoch FROM clock_timestamp() - started); answer := NULL;
        IF pass = 1 THEN EXECUTE format('SELECT count(*) || '' '' || coalesce(sum(%s), 0) FROM (%s) q',
          CASE WHEN one.query LIKE '%LIMIT%' THEN 'price' ELSE 'id' END, one.query) INTO answer; END IF;
        INSERT INTO took VALUES (one.design, one.n, ms, answer);
      END LOOP; END LOOP;
      IF EXISTS (SELECT FROM took t GROUP BY n HAVING count(DISTINCT t.answer) > 1) THEN RAISE 'the answers differ'; END IF;
    END $$;
    SELECT design, avg(ms) FROM (SELECT design, percentile_cont(0.5) WITHIN GROUP (ORDER BY ms) AS ms
      FROM took GROUP BY design, n) medians GROUP BY design;`);
  const times = new Map(printed.split('\n').map((line) => line.split('|')));
  return designs.map(({ schema }) => Number(times.get(schema)));
}

function checkClasses(name) {
  const table = TABLES[name]();
  const lines = table.rows.map((row, id) => `${id + 1},${row}\n`).join('');
  writeFileSync(join(folder, 'products.csv'), `id,category,price\n${lines}`);
  writeFileSync(join(folder, 'classes.csv'), `class,parent\n${[...table.parents].join('\n')}\n`);
  server.psql(`SET client_min_messages = warning; DROP TABLE IF EXISTS source;
    CREATE TABLE source (id integer, category text, price integer, body text DEFAULT repeat('x', 220));
    \\copy source (id, category, price) FROM '${join(folder, 'products.csv')}' CSV HEADER`);
  for (const [at, indexes] of Object.values(PLAIN).entries())
    build(
      `plain_${at}`,
      indexes.map((on) => `CREATE INDEX ON products ${on};`),
    );

  for (const [kind, workload] of Object.entries(WORKLOADS)) {
    const fresh = freshQueries(table, workload);
    const queries = fresh.map(
      ({ list, range }) =>
        `SELECT ${workload.columns} FROM products WHERE category IN (${list}) AND price ${range}${workload.order}`,
    );
    const advised = (kind === 'listing' ? ['nothing', 'table'] : ['nothing']).map((mayChange) => {
      const [{ label, statements, examples, may_change }] = adviceOn(
        specOf(table, workload),
        mayChange,
      );
      const schema = `advised_${mayChange}`;
      build(schema, statements);
      const own = may_change === 'nothing' ? queries : rewritten(schema, examples.asked, fresh);
      return { schema, label, mayChange, queries: own };
    });
    const plain = Object.keys(PLAIN).map((label, at) => ({
      schema: `plain_${at}`,
      label,
      queries,
    }));
    report(name, kind, plain, advised);
  }
}

/** Most last up to 200 of the million keys. `long` of them last for a third of all. */
function checkIntervals(name, long) {
  const random = new Random(1, name);
  const lines = Array.from({ length: 100_000 }, (_, at) => {
    const low = random.below(1e6);
    return `${at + 1},${low},${low + (at < long ? 333_333 : random.below(200))}\n`;
  });
  writeFileSync(join(folder, 'products.csv'), `id,low,high\n${lines.join('')}`);
  server.psql(`SET client_min_messages = warning; DROP TABLE IF EXISTS source;
    CREATE TABLE source (id integer, low integer, high integer, body text DEFAULT repeat('x', 220));
    \\copy source (id, low, high) FROM '${join(folder, 'products.csv')}' CSV HEADER`);
  const fresh = Array.from({ length: QUERIES }, () => random.below(1e6)).map((from) => [
    from,
    from + 100,
  ]);
  const queries = fresh.map(
    ([from, to]) => `SELECT id FROM products WHERE low <= ${to} AND high >= ${from}`,
  );
  const [byLow, byHigh] = ['low, high', 'high, low'].map(
    (on) => `CREATE INDEX ON products (${on}) INCLUDE (id);`,
  );
  const plain = Object.entries({ low: [byLow], high: [byHigh], both: [byLow, byHigh] }).map(
    ([label, statements], at) => {
      build(`plain_${at}`, statements);
      return { schema: `plain_${at}`, label, queries };
    },
  );
  const spec = {
    kind: 'intervals',
    data: { file: 'products.csv', columns: { oid: 'id' } },
    workloads: { asked: { type: 'intersect', range: '0.01%' } },
  };
  const advised = ['nothing', 'queries'].map((mayChange) => {
    const designs = adviceOn(spec, mayChange);
    const [{ label, statements, examples }] = designs;
    const [high] = /'\d+'/.exec(designs.find((own) => own.label === 'current').examples.asked);
    build(`advised_${mayChange}`, statements);
    const own = fresh.map(([from, to]) =>
      examples.asked.slice(0, -1).replace(/'\d+'/g, (end) => `'${end === high ? to : from}'`),
    );
    return { schema: `advised_${mayChange}`, label, mayChange, queries: own };
  });
  report(name, 'overlap', plain, advised);
}

function report(name, kind, plain, advised) {
  const times = timesOf([...plain, ...advised]);
  const least = Math.min(...times.slice(0, plain.length));
  for (const [at, { label, mayChange }] of advised.entries()) {
    const ms = times[plain.length + at];
    const cells = [name, kind, mayChange, plain[times.indexOf(least)].label, least.toFixed(3)];
    console.log(`| ${[...cells, label, ms.toFixed(3), (ms / least).toFixed(2)].join(' | ')} |`);
    if (ms / least > MOST[mayChange]) process.exitCode = 1;
  }
}

const CHECKS = {
  ...Object.fromEntries(Object.keys(TABLES).map((name) => [name, checkClasses])),
  short: (name) => checkIntervals(name, 0),
  mixed: (name) => checkIntervals(name, 30),
};

try {
  const names = positionals.length > 0 ? positionals : Object.keys(CHECKS);
  const unknown = names.find((name) => !Object.hasOwn(CHECKS, name));
  if (unknown) throw new Error(`there is no table ${unknown}, only ${Object.keys(CHECKS)}`);
  console.log('| table | queries | may change | best plain | ms | advice | ms | ratio |');
  console.log('| --- | --- | --- | --- | --: | --- | --: | --: |');
  for (const name of names) CHECKS[name](name);
} finally {
  server.remove();
  rmSync(folder, { recursive: true });
}
