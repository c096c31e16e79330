/** The reads from disk that a design would make, by the simulator, with the spec's LRU pool. */
import { leastBy } from '../../../collections/least.js';
import { getOrCreate } from '../../../collections/maps.js';
import { oneTree, type SqlTree } from '../../../indexes/classes/forest.js';
import { ClassColumn, PostgresClassTrees } from '../../../indexes/nbtree/class-trees.js';
import { TagSet } from '../../../indexes/parts/records/selection.js';
import {
  classValuesOf,
  type ClassOperation,
  type ClassScenario,
  type Query,
  type Update,
} from '../../../kinds/classes/scenario.js';
import { createTable } from '../../../kinds/classes/table.js';
import { Random } from '../../../sampling/random.js';
import { WeightedSampler } from '../../../sampling/samplers.js';
import { MemoryDisk } from '../../../storage/memory-disk.js';
import { Pager } from '../../../storage/pager.js';
import { tuningOperations } from '../../classes/tuning-operations.js';
import type { TuningData } from '../../sample.js';
import { type Design, type IndexSpec } from '../designs.js';
import { existingIndexes } from './indexes.js';
import type { UserTable } from './user-table.js';

const DRAWN = { operations: 3000, classes: 600_000 };
/** Each tree and table numbers its own pages, from a multiple of this. */
const PAGES_APART = 2 ** 32;

/** Something on a disk of its own, whose pages are numbered from `first`. */
interface Stored {
  readonly pager: Pager;
  readonly first: number;
}

interface Tree extends SqlTree, Stored {
  readonly members: ReadonlySet<number>;
  readonly index: PostgresClassTrees;
}

/** The mean misses of an operation, from the moment when the pool is full. Each list is one's pages. */
export function missesIn(operations: Iterable<readonly number[]>, poolPages: number): number {
  const pool = new Set<number>();
  const oldest = pool.values();
  let [misses, counted] = [0, 0];
  for (const pages of operations) {
    const isFull = pool.size >= poolPages;
    if (isFull) counted++;
    for (const page of pages) {
      if (!pool.delete(page) && isFull) misses++;
      pool.add(page);
      if (pool.size > poolPages) pool.delete(oldest.next().value as number);
    }
  }
  return misses / Math.max(1, counted);
}

/**
 * The workloads run side by side. A query takes the tree on which it touches the fewest pages, or
 * else reads the whole table. A write reads its way to a leaf of each tree that holds the row.
 */
export function simulatedMisses(
  data: TuningData,
  user: UserTable,
  tablePages: number,
): (design: Design) => number {
  const { scenario } = user;
  const { hierarchy, objects, steps } = tuningOperations(data, DRAWN);
  const lists = steps.map(({ operations }) => [...operations]);
  const weights = steps.map(({ weight }, at) => (lists[at].length > 0 ? weight : 0));
  const sampler = new WeightedSampler(Float64Array.from(weights));
  const random = new Random(scenario.seed, 'misses');
  const taken = lists.map(() => 0);
  const operations = Array.from({ length: DRAWN.operations }, () => {
    const at = sampler.draw(random);
    return lists[at][taken[at]++ % lists[at].length];
  });
  const column = new ClassColumn(classValuesOf(scenario));
  const all = [...hierarchy.names.keys()];
  let pagers = 0;
  const newPager = (): Stored => ({
    pager: new Pager(data.storage, new MemoryDisk()),
    first: PAGES_APART * ++pagers,
  });
  const tableIn = (own: ClassScenario): Stored & { rows: ReturnType<typeof createTable> } => {
    const { pager, first } = newPager();
    const rows = createTable(own, pager);
    pager.uncounted(() => rows?.load(objects as readonly Update[]));
    return { pager, first, rows };
  };
  const treeOf = (tree: SqlTree): Tree => {
    const { pager, first } = newPager();
    const members = new Set(tree.classes);
    const index = pager.uncounted(() => {
      const built = new PostgresClassTrees(pager, oneTree(tree), column);
      built.load(objects.filter(({ classId }) => members.has(classId)));
      return built;
    });
    return { ...tree, pager, first, members, index };
  };
  const built = new Map<string, Tree>();
  const treesOf = ({ columns: [first], classes = all }: IndexSpec): SqlTree[] => {
    if (first === 'oid') return [];
    if (typeof first === 'string') return [{ classes, isClassFirst: first === 'class' }];
    const tops = all.filter((top) => hierarchy.depths[top] === first.depth);
    return tops.map((top) => ({ classes: hierarchy.subtree(top) }));
  };
  const usualTable = tableIn(scenario);
  const wholeTable = Array.from({ length: tablePages }, (_, page) => usualTable.first + page);
  const only = (classId: number): TagSet => new TagSet([classId], all.length);

  return (design) => {
    const table =
      scenario.table && design.indexes.some(({ isClustered }) => isClustered)
        ? tableIn({ ...scenario, table: { ...scenario.table, order: 'class' } })
        : usualTable;
    const trees = [...existingIndexes(user).map((columns) => ({ columns })), ...design.indexes]
      .flatMap(treesOf)
      .map((tree) => getOrCreate(built, JSON.stringify(tree), () => treeOf(tree)));
    function search(tree: Tree, query: Query): number[] {
      const { tags } = query.wanted;
      const isSorted = tree.isClassFirst && tags.length > 1 && query.limit !== undefined;
      if (isSorted && design.rewrite === 'lateral')
        return tags.flatMap((classId) => search(tree, { ...query, wanted: only(classId) }));
      const pages: number[] = [];
      for (const { pager } of [tree, table]) pager.begin();
      tree.index.query(
        isSorted ? { ...query, limit: undefined } : query,
        { addRun: () => undefined },
        query.fetch ? table.rows : undefined,
      );
      for (const { pager, first } of [tree, table])
        pager.end({ reference: (id) => pages.push(first + Math.abs(id)) });
      return pages;
    }
    function pagesFor(operation: ClassOperation): number[] {
      if (operation.op !== 'query') {
        const { classId, key } = operation;
        const query: Query = { op: 'query', wanted: only(classId), low: key, high: key, limit: 1 };
        return trees.flatMap((tree) => (tree.members.has(classId) ? search(tree, query) : []));
      }
      const ways = trees
        .filter(({ members }) => operation.wanted.tags.every((own) => members.has(own)))
        .map((tree) => search(tree, operation));
      return leastBy([...ways, wholeTable], ({ length }) => length) ?? [];
    }
    function* traces(): Generator<number[]> {
      for (const operation of operations) yield pagesFor(operation);
    }
    return missesIn(traces(), data.poolPages);
  };
}
