/** `kind: classes`: objects of a class hierarchy, indexed on one attribute. */
import { textAt } from '../../collections/packed-texts.js';
import { CLASS_INDEXES } from '../../indexes/classes/all.js';
import type { ClassIndex, ClassIndexType, ClassObject } from '../../indexes/classes/class-index.js';
import type { Forest } from '../../indexes/classes/forest.js';
import { Hierarchy } from '../../indexes/classes/hierarchy.js';
import type { Index, IndexChoice } from '../../indexes/contract.js';
import { ClassColumn, PostgresClassTrees } from '../../indexes/nbtree/class-trees.js';
import { numberText } from '../../indexes/page-view.js';
import { takeFirst } from '../../indexes/parts/records/listing.js';
import { TagSet } from '../../indexes/parts/records/selection.js';
import type { Pager } from '../../storage/pager.js';
import { scaleData } from '../data/settings.js';
import { trialOf, type Kind } from '../kind.js';
import type { Kinds } from '../own-index/types.js';
import { estimateHTree } from './cost-model.js';
import { listAnswer, ListingOracle } from './listing-oracle.js';
import { withListings } from './module-listings.js';
import { OperationSource } from './operations.js';
import { Oracle } from './oracle.js';
import { plan } from './plan.js';
import {
  classSizes,
  classValuesOf,
  hasListings,
  outline,
  type ClassOperation,
  type ClassScenario,
  type Query,
  type Update,
} from './scenario.js';
import { SETTINGS, type Settings } from './settings.js';
import { createTable } from './table.js';
import { WORKLOADS, type WorkloadSetting } from './workload-settings.js';

export const classesKind: Kind<Settings, WorkloadSetting, ClassScenario, ClassOperation> = {
  name: 'classes',
  settings: SETTINGS,
  workloads: WORKLOADS,
  indexes: CLASS_INDEXES,
  plan,

  scale: (settings, factor, context) => scaleData(settings, ['objects', 'keys'], factor, context),

  outline,

  estimate: (scenario, _, storage) => estimateHTree(scenario, storage),

  createIndex(scenario, choice, pager) {
    if (pager.settings.profile && typeOf(choice).forest) {
      const forest = forestOf(scenario, choice);
      const column = new ClassColumn(classValuesOf(scenario));
      const trees = new PostgresClassTrees(pager, forest, column);
      return {
        ...adapt(trees, pager),
        fetch(query, answer, rows) {
          trees.query(query as Query, answer, rows);
        },
      };
    }
    const hierarchy = new Hierarchy(scenario.hierarchy);
    return adapt(typeOf(choice).create(pager, hierarchy, choice, classSizes(scenario)), pager);
  },

  names: ({ hierarchy, data }) => ({
    classes: hierarchy.names,
    key: (key) =>
      (data.source === 'file' ? textAt(data.keyTexts, key) : undefined) ?? numberText(key),
  }),

  listAnswer,
  createTable,

  probe(operation, { hierarchy }) {
    const update = operation as Update;
    const keys = update.op === 'update' ? [update.key, update.newKey] : [update.key];
    const wanted = new TagSet([update.classId], hierarchy.names.length);
    return { op: 'query', wanted, low: Math.min(...keys), high: Math.max(...keys) };
  },

  plain: {
    schema(scenario) {
      const hierarchy = new Hierarchy(scenario.hierarchy);
      const classes = hierarchy.names.map((name, classId) => ({
        name,
        parent: hierarchy.parents[classId],
        parents: hierarchy.parentsOf(classId),
      }));
      return { classes };
    },
    calls(operation) {
      if (operation.op !== 'query') {
        const { op, classId, key, oid } = operation;
        if (op !== 'update') return [[op, { classId, key, oid }]];
        return [
          ['delete', { classId, key, oid }],
          ['insert', { classId, key: operation.newKey, oid }],
        ];
      }
      const { wanted, low, high, limit, isDescending } = operation;
      const direction = isDescending ? 'descending' : 'ascending';
      const order = limit !== undefined && { limit, direction };
      return [['query', { classes: [...wanted.tags], low, high, ...order }]];
    },
    operations:
      ({ hierarchy }) =>
      ([op, argument]) => {
        if (op !== 'query') return { ...(argument as ClassObject), op };
        const { classes, low, high, limit, direction } = argument as Kinds['classes']['query'];
        const wanted = new TagSet(classes, hierarchy.names.length);
        return { op, wanted, low, high, limit, isDescending: direction === 'descending' };
      },
    complete: (index, scenario) => (hasListings(scenario) ? withListings(index) : index),
  },

  start(scenario) {
    const oracle = new (hasListings(scenario) ? ListingOracle : Oracle)(classSizes(scenario));
    return trialOf(new OperationSource(scenario), oracle);
  },
};

function typeOf({ index }: IndexChoice): ClassIndexType {
  const type = CLASS_INDEXES.find(({ name }) => name === index);
  if (!type) throw new Error(`no class index is named ${index}`);
  return type;
}

export function forestOf(scenario: ClassScenario, choice: IndexChoice): Forest {
  const hierarchy = new Hierarchy(scenario.hierarchy);
  const forest = typeOf(choice).forest?.(hierarchy, choice, classSizes(scenario));
  if (!forest) throw new Error(`PostgreSQL cannot build ${choice.index}`);
  return forest;
}

function adapt(index: ClassIndex, pager: Pager): Index<ClassOperation> {
  const { bounds } = index;
  const method = pager.settings.fill && 'pack' in index ? 'pack' : 'load';
  function load(operations: readonly ClassOperation[]): void {
    index[method]?.(operations as readonly ClassObject[]);
    if (bounds) bounds.items = operations.length;
  }
  return {
    load: method in index ? load : undefined,
    apply(operation, answer) {
      if (operation.op === 'query') {
        const { limit, isDescending = false } = operation;
        if (limit === undefined) index.search(operation, answer);
        else {
          const listing = { ...operation, limit, isDescending };
          takeFirst(index.cursors(listing), listing, answer);
        }
      } else if (operation.op === 'insert') {
        index.insert(operation.classId, operation.key, operation.oid);
        if (bounds) bounds.items++;
      } else if (!index.delete?.(operation.classId, operation.key, operation.oid)) {
        throw new Error('the index does not hold the object');
      } else if (operation.op === 'update') {
        index.insert(operation.classId, operation.newKey, operation.oid);
      }
    },
    height: () => index.height(),
    check: (census) => {
      index.check(census);
    },
    view: (names) => index.view(names),
    boundOf: bounds && ((operation, results) => bounds.boundOf(operation, results)),
    figures: () => ({ ...index.figures?.(), ...bounds?.figures(pager.indexPageCount) }),
    copies: () => index.copies?.() ?? 1,
  };
}
