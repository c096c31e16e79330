// Why an insert takes longer in a larger index. The same tree takes keys in random order and in
// sorted order: the page accesses are alike, but sorted keys find their leaf in the processor's cache.
// Usage: node scripts/locality.js [INDEX], after npm run build.
import { performance } from 'node:perf_hooks';
import { CLASS_INDEXES } from '../dist/indexes/classes/all.js';
import { Hierarchy } from '../dist/indexes/classes/hierarchy.js';
import { renderTable } from '../dist/report/table.js';
import { Random } from '../dist/sampling/random.js';
import { DEFAULT_LAYOUT } from '../dist/storage/layout.js';
import { MemoryDisk } from '../dist/storage/memory-disk.js';
import { Pager } from '../dist/storage/pager.js';

const CLASSES = 10;
const OBJECTS_PER_KEY = 10;
const ROUNDS = 3;
/** A batch adds this share of the objects: several for each leaf, and little to the tree. */
const BATCH = 0.04;

const [name = 'single-index'] = process.argv.slice(2);
const type = CLASS_INDEXES.find((one) => one.name === name);
if (!type) {
  console.error('usage: node scripts/locality.js [INDEX], with the name of a class index');
  process.exit(2);
}

function measure(objects) {
  const settings = { pageSize: 4096, split: 'half', layout: DEFAULT_LAYOUT };
  const pager = new Pager(settings, new MemoryDisk());
  const names = Array.from({ length: CLASSES }, (_, at) => `c${at}`);
  const hierarchy = new Hierarchy({ names, parents: names.map((_, at) => (at === 0 ? -1 : 0)) });
  const sizes = names.map(() => objects / CLASSES);
  const index = pager.uncounted(() => type.create(pager, hierarchy, {}, sizes));
  const random = new Random(1);
  const draw = (length) =>
    new Int32Array(length).map(() => random.below(objects / OBJECTS_PER_KEY));
  let oid = 0;

  function insert(keys, total) {
    const listener = { reference: (_, read, written) => (total.accesses += read + written) };
    const start = performance.now();
    for (const key of keys) {
      pager.begin();
      index.insert(random.below(CLASSES), key, ++oid);
      pager.end(listener);
    }
    total.microseconds += 1000 * (performance.now() - start);
    total.inserts += keys.length;
  }

  const [load, shuffled, sorted] = [0, 0, 0].map(() => ({
    inserts: 0,
    accesses: 0,
    microseconds: 0,
  }));
  insert(draw(objects), load);
  for (let round = 0; round < ROUNDS; round++) {
    insert(draw(objects * BATCH), shuffled);
    insert(draw(objects * BATCH).sort(), sorted);
  }
  const means = (field) => [shuffled, sorted].map((one) => (one[field] / one.inserts).toFixed(2));
  return [objects.toLocaleString('en'), ...means('accesses'), ...means('microseconds')];
}

// So that the first row is not of code that is still being compiled.
measure(500_000);
const table = {
  caption: `one insert into ${name}`,
  header: ['objects', 'accesses, random', 'sorted', 'microseconds, random', 'sorted'],
  firstFigure: 0,
  groups: [[150_000, 1_500_000, 15_000_000].map(measure)],
};
process.stdout.write(renderTable(table, 'table'));
