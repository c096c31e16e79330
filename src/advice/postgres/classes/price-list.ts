/** Builds each index that might be worth having in the simulator, and prices the tuning operations on it. */
import { getOrCreate } from '../../../collections/maps.js';
import { sumOf } from '../../../collections/sum.js';
import type { ClassObject } from '../../../indexes/classes/class-index.js';
import { oneTree, type SqlTree } from '../../../indexes/classes/forest.js';
import type { Hierarchy } from '../../../indexes/classes/hierarchy.js';
import { ClassColumn, PostgresClassTrees } from '../../../indexes/nbtree/class-trees.js';
import {
  classSpellingsOf,
  classValuesOf,
  type Query,
  type ClassScenario,
  type Update,
} from '../../../kinds/classes/scenario.js';
import { createTable } from '../../../kinds/classes/table.js';
import { MemoryDisk } from '../../../storage/memory-disk.js';
import { Pager } from '../../../storage/pager.js';
import { tuningOperations } from '../../classes/tuning-operations.js';
import type { TuningData } from '../../sample.js';

/** Costs are in buffers, times the share of all operations that they are for. */
export interface PricedTree extends SqlTree {
  readonly pages: number;
  /** For each set of classes and form of query. Infinity where the planner cannot use this tree. */
  readonly queries: readonly number[];
  readonly inserts: number;
}

export interface PriceList {
  readonly keyFirst: PricedTree;
  readonly classFirst: PricedTree;
  readonly partial: readonly PricedTree[];
}

/** With a longer list on either side, the planner does not prove that a query fits a partial index. */
export const MOST_LISTED_CLASSES = 100;

const DRAWN = { operations: 1500, classes: 300_000 };
/** The queries that are run for each set of classes. The others only add to its weight. */
const PRICED_QUERIES = 12;
/** Partial indexes are tried until there are this many, or they hold the table so many times. */
const MOST_TRIED = { trees: 300, copies: 8 };

interface Demand {
  readonly classes: readonly number[];
  readonly queries: Query[];
  weight: number;
}

export function priceList(data: TuningData, onProgress: (fraction: number) => void): PriceList {
  const values = classValuesOf(data.scenario as ClassScenario);
  const column = new ClassColumn(values);
  const { hierarchy, objects, steps } = tuningOperations(data, DRAWN);
  const inserts = values.map(() => 0);
  const demands = steps.flatMap(({ weight, operations }) => {
    const own = new Map<string, Demand>();
    const all = [...operations];
    for (const operation of all) {
      // A delete leaves the indexes to VACUUM, which must then visit each, as an insert does.
      // An update changes an indexed column, so each index that holds the row gets a new entry.
      if (operation.op !== 'query') {
        inserts[operation.classId] += weight / all.length;
        continue;
      }
      const classes = operation.wanted.tags;
      // The planner may take another index for another form of query on the same classes.
      const form = String([operation.limit !== undefined, Boolean(operation.fetch), classes]);
      const demand = getOrCreate(own, form, () => ({ classes, queries: [], weight: 0 }));
      demand.weight += weight / all.length;
      if (demand.queries.length < PRICED_QUERIES) demand.queries.push(operation);
    }
    return [...own.values()];
  });

  const byClass = values.map((): ClassObject[] => []);
  for (const object of objects.toSorted((one, other) => one.key - other.key))
    byClass[object.classId].push(object);

  // All trees share the table, so it has a disk of its own.
  const tablePager = new Pager(data.storage, new MemoryDisk());
  const table = createTable(data.scenario as ClassScenario, tablePager);
  if (demands.some(({ queries }) => queries[0].fetch))
    tablePager.uncounted(() => table?.load(objects as readonly Update[]));

  function price(tree: SqlTree): PricedTree {
    const pager = new Pager(data.storage, new MemoryDisk());
    const index = pager.uncounted(() => {
      const built = new PostgresClassTrees(pager, oneTree(tree), column);
      built.load(tree.classes.flatMap((classId) => byClass[classId]));
      return built;
    });
    const members = new Set(tree.classes);
    const queries = demands.map(({ classes, queries: some, weight }) => {
      if (!classes.every((classId) => members.has(classId))) return Infinity;
      let buffers = 0;
      for (const query of some) {
        // The planner does not merge the classes of a class-first tree. It sorts the whole range.
        const limit = tree.isClassFirst && classes.length > 1 ? undefined : query.limit;
        for (const own of [pager, tablePager]) own.begin();
        index.query(
          { ...query, limit },
          { addRun: () => undefined },
          query.fetch ? table : undefined,
        );
        for (const own of [pager, tablePager]) own.end({ reference: () => buffers++ });
      }
      return (weight * buffers) / some.length;
    });
    const height = pager.uncounted(() => Math.max(1, index.height()));
    return {
      ...tree,
      pages: Number(index.figures().index_pages),
      queries,
      inserts: height * sumOf(tree.classes.map((classId) => inserts[classId])),
    };
  }

  const everything = [...values.keys()];
  const [keyFirst, classFirst] = [false, true].map((isClassFirst) =>
    price({ classes: everything, isClassFirst }),
  );
  // What the plain indexes leave to gain, at most.
  const room = demands.map((_, at) => Math.min(keyFirst.queries[at], classFirst.queries[at]));
  const sizes = byClass.map(({ length }) => length);
  const spellings = classSpellingsOf(data.scenario as ClassScenario);
  const sets = worthTrying(hierarchy, demands, room, sizes).filter((classes) => {
    const listed = classes.flatMap((classId) => spellings[classId]);
    // The root's rows may have no class, and then no list names them.
    return listed.length > 0 && !listed.includes('');
  });
  const partial = sets.map((classes, at) => {
    onProgress(at / sets.length);
    return price({ classes });
  });
  return { keyFirst, classFirst, partial };
}

/** The sets that are asked for and the subtrees, those first that could serve the dearest queries. */
function worthTrying(
  hierarchy: Hierarchy,
  demands: readonly Demand[],
  costs: readonly number[],
  sizes: readonly number[],
): (readonly number[])[] {
  const fits = (count: number): boolean =>
    count <= MOST_LISTED_CLASSES && count < hierarchy.classCount;
  const subtrees = hierarchy.extentSizes.flatMap((size, top) =>
    size > 1 && fits(size) ? [hierarchy.extent(top).sort((one, other) => one - other)] : [],
  );
  const asked = demands.map(({ classes }) => classes).filter(({ length }) => fits(length));
  const sizeOf = (classes: readonly number[]): number => sumOf(classes.map((own) => sizes[own]));
  let objects = 0;
  return [...new Map([...asked, ...subtrees].map((set) => [String(set), set])).values()]
    .map((classes) => {
      const members = new Set(classes);
      const served = costs.filter((_, at) => demands[at].classes.every((own) => members.has(own)));
      return { classes, merit: sumOf(served) };
    })
    .filter(({ merit }) => merit > 0)
    .sort((one, other) => other.merit - one.merit)
    .slice(0, MOST_TRIED.trees)
    .map(({ classes }) => classes)
    .filter((classes) => (objects += sizeOf(classes)) <= MOST_TRIED.copies * sumOf(sizes));
}
