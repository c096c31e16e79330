import { join } from 'node:path';
import { expect, test } from 'vitest';
import { areIntegers } from '../../../indexes/nbtree/tuples.js';
import { folderWith } from '../../../input/files.test-kit.js';
import { readTextFile } from '../../../input/text/text-file.js';
import { classValuesOf } from '../../../kinds/classes/scenario.js';
import { HOSTILE_CLASS, runWithEngine } from '../../../engines/postgres/postgres.test-kit.js';
import { blocksText } from '../../blocks.js';
import { tuningData } from '../../sample.js';
import { planPostgresRequest } from '../request.js';
import { advisePostgres } from './advise-by-buffers.js';
import { leadingSets } from './choose-trees.js';
import { migrationOf } from '../migration.js';
import { designOf, postgresBlocks, postgresWarnings } from './buffers-text.js';
import { priceList } from './price-list.js';
import { UserTable } from './user-table.js';
import { longTest } from '../../../cli/long.test-kit.js';

function requestOf(spec, files = {}) {
  const folder = folderWith({ 'spec.yaml': spec, ...files });
  return planPostgresRequest(readTextFile(join(folder, 'spec.yaml')), {});
}

async function adviceOn(workloads, more = '') {
  const request = requestOf(`
hierarchy: {classes: 31, fanout: 5}
data: {objects: 9000}
workloads: ${workloads}
${more}`);
  // Smaller than any index, as for a real table.
  request.poolPages = 4;
  const options = { mostIndexes: 16, operations: 12 };
  const { ranking } = await advisePostgres(request, options, {
    run: (plan) => runWithEngine(plan),
  });
  const table = new UserTable(request.scenario);
  const parts = [
    blocksText(postgresBlocks(request, ranking, table)),
    ...postgresWarnings(request, ranking, table),
  ];
  return { ranking, text: parts.join('\n') };
}

/** Without their names. */
function indexesOn(table, trees) {
  return migrationOf(designOf({ trees }, table), table)
    .filter((sql) => sql.startsWith('CREATE'))
    .map((sql) => sql.replace(/IF NOT EXISTS "\w+" /, ''));
}

longTest('for ranges on one subtree, its partial index wins on the engine', async () => {
  const { ranking, text } = await adviceOn('{w: {type: range, range: 40%, target: c2}}');
  expect(text).toContain(`WHERE "class" IN ('c2', 'c7', 'c8', 'c9', 'c10', 'c11');`);
  // 40% of 6/31 of the rows fill 2.7 leaves. The root, a partly used leaf and the map make 5.7.
  const [winner, ...others] = ranking.entrants.map(({ score }) => score.accesses.mean);
  expect(winner).toBeLessThan(6.5);
  expect(others.at(-1)).toBeGreaterThan(2 * winner);
});

longTest('where a plain index is as good, it says so', async () => {
  const { text } = await adviceOn(
    '{w: {type: range, range: 5%, level: 1}, v: {type: point, level: 1}}',
  );
  expect(text).not.toMatch(/pool|Version 15/);
  expect(text).toMatch(/^A plain index on key and class is as good/);
  expect(text.replace(/_[\da-f]{6}"/, '_HASH"').match(/^CREATE.*/gm)).toEqual([
    'CREATE INDEX IF NOT EXISTS "objects_key_class_HASH" ON "objects" ("key", "class") INCLUDE ("oid");',
  ]);
});

longTest('for the last objects of a subtree, its partial index wins', async () => {
  const { ranking, text } = await adviceOn(
    '{w: {type: range, range: 100%, target: c2, limit: 300, direction: descending}, v: {type: point, target: c2, fetch: true}}',
    'table: {rowBytes: 40, order: key}',
  );
  expect(ranking.entrants[0].role).toBe('tuned');
  expect(text).toMatch(/Version 15/);
  expect(text).toContain('lie in the order of ("key")');
  expect(text.match(/SELECT.*/g)).toEqual([
    'SELECT "oid" FROM "objects" WHERE "class" IN (...) AND "key" BETWEEN ... AND ... ORDER BY "key" DESC LIMIT ...;',
    'SELECT * FROM "objects" WHERE "class" IN (...) AND "key" BETWEEN ... AND ...;',
  ]);
  // The root, 300 entries on two leaves, and the map. The whole range has 7 leaves.
  expect(ranking.entrants[0].score.workloads[0].accesses).toBeLessThanOrEqual(5);
});

test('a listing is priced by its limit and rows, except where the planner must sort', () => {
  const pricesOf = (workload) => {
    const request = requestOf(`
hierarchy: {classes: 3}
data: {objects: 900, keys: 1000000}
storage: {pageSize: 8192}
table: {rowBytes: 8000}
workloads: {w: {${workload}}}`);
    return priceList(tuningData(request, 0), () => undefined);
  };
  // Each row has a page to itself, and each tree is a root over 4 leaves.
  const { keyFirst, classFirst } = pricesOf(
    'type: range, range: 100%, level: 1, limit: 5, fetch: true',
  );
  expect(keyFirst.queries[0]).toBeCloseTo(2 + 5);
  expect(classFirst.queries[0]).toBeCloseTo(1 + 4 + 900);
  expect(pricesOf('type: update').keyFirst.inserts).toBeCloseTo(2);
});

test('no partial index has more classes than the planner can match', () => {
  const request = requestOf(`
hierarchy: {classes: 255}
data: {objects: 3000}
workloads: {large: {type: point, level: 2}, small: {type: point, level: 3}}`);
  const { partial } = priceList(tuningData(request, 0), () => undefined);
  expect(partial.map(({ classes }) => classes.length)).toEqual([63, 63, 63, 63]);
});

test.each([
  [{ pages: Infinity, indexes: 16 }, ['classFirst', 'wide', 'narrow']],
  [{ pages: Infinity, indexes: 2 }, ['classFirst', 'wide']],
  [{ pages: 130, indexes: 16 }, ['classFirst', 'narrow']],
])('within %j, the best set is %j', (limits, names) => {
  const tree = (name, pages, queries, inserts = 0) => ({ name, pages, queries, inserts });
  const prices = {
    keyFirst: tree('keyFirst', 100, [50, 50, 50], 1),
    classFirst: tree('classFirst', 100, [40, 20, 5], 1),
    partial: [
      tree('wide', 60, [10, Infinity, Infinity]),
      tree('narrow', 20, [Infinity, 5, Infinity]),
      tree('dear to keep', 1, [Infinity, Infinity, 1], 5),
    ],
  };
  expect(leadingSets(prices, limits)[0].map(({ name }) => name)).toEqual(names);
});

test('statements use the names of the file, and its ids for classes with rows or without', () => {
  const { scenario, storage } = requestOf(
    `
hierarchy: {file: kinds.csv, columns: {id: id, class: name}}
data: {file: Stock items.csv, columns: {class: kind id, key: price}}
workloads: {w: {type: point}}`,
    {
      'kinds.csv': 'id,name,parent\n1,All,\n2,Tools,1\n3,Saws,2\n4,Food,1',
      'Stock items.csv': 'Kind ID,Price\n3,1.50\n4,2',
    },
  );
  expect(indexesOn(new UserTable(scenario), [{ classes: [1, 3] }])).toEqual([
    `CREATE INDEX ON "Stock items" ("Price", "Kind ID") INCLUDE ("oid") WHERE "Kind ID" IN ('2', '3');`,
  ]);
  expect(storage.layout.key).toBe(8);
});

test('names stay names', () => {
  const { scenario } = requestOf(
    `{hierarchy: {tree: {a: {${JSON.stringify(HOSTILE_CLASS)}: {}}}}, workloads: {w: {type: point}}}`,
  );
  expect(indexesOn(new UserTable(scenario, 'shop."t""; --"'), [{ classes: [1] }])).toEqual([
    `CREATE INDEX ON "shop"."t""; --" ("key") INCLUDE ("oid") WHERE "class" IN ('x''); drop table t; --');`,
  ]);
});

test('a column of codes is compared with no name of a class that has no rows', () => {
  const request = requestOf(
    `
hierarchy: {tree: {Food: {11: {}, 12: {}, 13: {}}, Toys: {21: {}}, Bare: {Void: {}}}}
data: {file: t.csv}
workloads: {w: {type: point, level: 1}}`,
    { 't.csv': 'class,key\n11,1\n12,2\n21,3' },
  );
  const { partial } = priceList(tuningData(request, 0), () => undefined);
  const lists = indexesOn(new UserTable(request.scenario), partial);
  expect(lists.map((sql) => sql.split(' IN ')[1]).sort()).toEqual([
    "('11', '12', '13');",
    "('21');",
  ]);
  expect(areIntegers(classValuesOf(request.scenario))).toBe(true);
  expect(new Set(classValuesOf(request.scenario)).size).toBe(8);
});

test.each([
  ['shop.Items', '"shop"."Items"'],
  ['"Stock items"', '"Stock items"'],
  ['"my.shop"."a""b"', '"my.shop"."a""b"'],
])('--table %s is %s', (given, name) => {
  const { scenario } = requestOf('{data: {objects: 10}, workloads: {w: {type: point}}}');
  expect(new UserTable(scenario, given).name).toBe(name);
});

test.each([
  ['', undefined],
  ['storage: {bufferPool: 128}', 128],
  ['storage: {bufferPool: 4MiB}', 512],
])('with "%s" the pool is %s, and a row may be wider than the spec\'s page', (storage, pages) => {
  const spec = `data: {objects: 10}\ntable: {rowBytes: 6000}\nworkloads: {w: {type: point}}\n${storage}`;
  expect(requestOf(spec).statedPoolPages).toBe(pages);
});

test('a uuid takes 16 bytes', () => {
  const files = { 't.csv': 'class,key\nA,0f8fad5b-d9cb-469f-a165-70867728950e' };
  const { storage } = requestOf('{data: {file: t.csv}, workloads: {w: {type: point}}}', files);
  expect(storage.layout.key).toBe(16);
});

test('rows without a class are said to need IS NULL', () => {
  const spec =
    '{hierarchy: {tree: {A: {B: {}}}}, table: {types: {class: text}}, data: {file: t.csv}, workloads: {w: {type: point}}}';
  const caveatFor = (root) =>
    new UserTable(requestOf(spec, { 't.csv': `class,key,oid\n${root},1,1\nB,2,2` }).scenario)
      .caveats;
  expect(caveatFor('')).toEqual([expect.stringContaining('OR "class" IS NULL')]);
  expect(caveatFor('A')).toEqual([]);
});

longTest('if the engine fails some candidates, those that are left get no ranking', async () => {
  const request = requestOf('{data: {objects: 200}, workloads: {w: {type: point}}}');
  const run = async (plan) => ({
    ...(await runWithEngine({ ...plan, builds: plan.builds.slice(0, 1) })),
    failures: ['the connection was lost'],
  });
  const { ranking } = await advisePostgres(request, { mostIndexes: 1, operations: 2 }, { run });
  expect(ranking.entrants).toHaveLength(0);
});
