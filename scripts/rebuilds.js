// What inserts would cost with the thesis's memory, here 2B² points, beside what the pager counts.
// Usage: node scripts/rebuilds.js [B [inserts]], after npm run build.
//
// It grows each index from nothing. Every rebuild that exceeds the memory is run again on a scratch
// disk, and each insert's pages go through an LRU of 2B pages, which starts empty.
import assert from 'node:assert/strict';
import { INTERVAL_INDEXES } from '../dist/indexes/intervals/all.js';
import { Blocks } from '../dist/indexes/parts/blocks/blocks.js';
import { PrioritySearchTrees } from '../dist/indexes/parts/blocks/priority-search-tree.js';
import { MetablockTree } from '../dist/indexes/parts/metablock/metablock-tree.js';
import { RegionTrees } from '../dist/indexes/parts/path-caching/region-tree.js';
import { POINT_INDEXES } from '../dist/indexes/points/all.js';
import { renderTable } from '../dist/report/table.js';
import { Random } from '../dist/sampling/random.js';
import { DEFAULT_LAYOUT } from '../dist/storage/layout.js';
import { MemoryDisk } from '../dist/storage/memory-disk.js';
import { Pager } from '../dist/storage/pager.js';
import { ScratchDisk } from './external-memory.js';

const NAMES = ['metablock-tree', 'three-sided-metablock-tree', 'two-sided-pst', 'three-sided-pst'];
const [B = 16, inserts = 40_000, ...others] = process.argv.slice(2).map(Number);
if (others.length > 0 || ![B, inserts].every(Number.isInteger) || B < 4 || inserts < 1) {
  console.error('usage: node scripts/rebuilds.js [B [inserts]], whole numbers with B at least 4');
  process.exit(2);
}

/** Also counts the transfers of an operation that can hold only so many pages. */
class SmallMemoryPager extends Pager {
  transfers = 0;
  /** Whether each held page is dirty, the least recently used first. */
  held = new Map();

  read(id) {
    if (!this.held.has(id)) this.transfers++;
    this.hold(id, this.held.get(id) ?? false);
    return super.read(id);
  }

  write(id) {
    const page = super.write(id);
    this.held.set(id, true);
    return page;
  }

  allocate(page, measure) {
    const id = super.allocate(page, measure);
    this.hold(id, true);
    return id;
  }

  free(id) {
    super.free(id);
    this.held.delete(id);
  }

  end(listener) {
    for (const isDirty of this.held.values()) this.transfers += Number(isDirty);
    this.held.clear();
    super.end(listener);
  }

  hold(id, isDirty) {
    this.held.delete(id);
    this.held.set(id, isDirty);
    if (this.held.size <= scratch.memoryPages) return;
    const [oldest, wasDirty] = this.held.entries().next().value;
    this.transfers += Number(wasDirty);
    this.held.delete(oldest);
  }
}

const scratch = new ScratchDisk(B);
let largestRebuild;

function wrap({ prototype }, name, around) {
  const original = prototype[name];
  assert(original, `there is a method ${name} to watch`);
  prototype[name] = function (...args) {
    return around.call(this, () => original.apply(this, args), ...args);
  };
}

/** Records the calls of a recursive builder as a tree. `replay` gets each root. */
function watch(type, name, replay) {
  let parent;
  wrap(type, name, (run, points) => {
    const [above, node] = [parent, { points, children: [] }];
    above?.children.push(node);
    parent = node;
    const result = run();
    parent = above;
    if (!above) replay(node);
    return result;
  });
}

/** Points that are not in order already come as they were inserted. The order changes no count. */
function rebuild(nodes, isInOrder = false) {
  const points = nodes.flatMap((node) => node.points);
  if (points.length <= scratch.memoryPoints) return;
  largestRebuild = Math.max(largestRebuild, points.length);
  const stream = isInOrder
    ? points.values()
    : scratch.sort(points.sort((one, other) => one.oid - other.oid));
  scratch.divide(stream, nodes);
}

// One sort serves all the parts of a split.
const parts = [];
watch(MetablockTree, 'build', (node) => parts.push(node));
wrap(MetablockTree, 'split', (run) => {
  const result = run();
  rebuild(parts.splice(0));
  return result;
});
// The structure over a metablock's children gets their points from the left.
watch(PrioritySearchTrees, 'write', (node) => rebuild([node], true));
watch(RegionTrees, 'divide', (node) => rebuild([node]));
// The right TS sets are made from lists that were read for the left ones, so those are read again.
wrap(MetablockTree, 'adopt', function (run, _, slabs) {
  run();
  if (this.store.sides === 'diagonal') return;
  for (const { id } of slabs) {
    const { horizontal, update } = this.pager.read(id);
    this.blocks.read(update, this.blocks.read(horizontal));
  }
});

function measure(name, order) {
  const layout = DEFAULT_LAYOUT;
  const pageSize = layout.pageHeader + B * (2 * layout.key + layout.oid);
  const pager = new SmallMemoryPager({ pageSize, split: 'half', layout }, new MemoryDisk());
  const type = [...INTERVAL_INDEXES, ...POINT_INDEXES].find((one) => one.name === name);
  const index = pager.uncounted(() => type.create(new Blocks(pager), {}));
  pager.uncounted(() => index.load([]));
  const random = new Random(1);
  const starts = Array.from({ length: inserts }, (_, at) => at);
  if (order === 'random') random.shuffle(starts);

  pager.transfers = scratch.transfers = largestRebuild = 0;
  let [counted, worstCounted, worst] = [0, 0, 0];
  const listener = { reference: (_, read, written) => (counted += Number(read) + Number(written)) };
  starts.forEach((x, oid) => {
    const [countedBefore, before] = [counted, pager.transfers + scratch.transfers];
    pager.begin();
    index.insert({ x, y: x + random.below(200), oid });
    pager.end(listener);
    worstCounted = Math.max(worstCounted, counted - countedBefore);
    worst = Math.max(worst, pager.transfers + scratch.transfers - before);
  });
  const means = [counted, pager.transfers - counted, scratch.transfers].map((sum) => sum / inserts);
  return [
    name,
    order,
    ...means.map((mean) => mean.toFixed(1)),
    ((pager.transfers + scratch.transfers) / counted).toFixed(2),
    ...[largestRebuild, worstCounted, worst].map(String),
  ];
}

const table = {
  caption: `pages for each of ${inserts} inserts, at B = ${B}`,
  header: [
    'index',
    'order',
    'counted',
    'touched again',
    'scratch',
    'all / counted',
    'most points rebuilt',
    'worst counted',
    'worst in all',
  ],
  firstFigure: 2,
  groups: [NAMES.flatMap((name) => ['random', 'sorted'].map((order) => measure(name, order)))],
};
process.stdout.write(renderTable(table, 'table'));
