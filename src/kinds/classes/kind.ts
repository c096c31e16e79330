/** `kind: classes`: objects of a class hierarchy, indexed on one attribute. */
import { CLASS_INDEXES } from '../../indexes/classes/all.js';
import type { ClassIndex, ClassObject } from '../../indexes/classes/class-index.js';
import { Hierarchy } from '../../indexes/classes/hierarchy.js';
import type { Index } from '../../indexes/contract.js';
import type { Pager } from '../../storage/pager.js';
import { scaleData } from '../data/settings.js';
import { trialOf, type Kind } from '../kind.js';
import { estimateHTree } from './cost-model.js';
import { OperationSource } from './operations.js';
import { Oracle } from './oracle.js';
import { plan } from './plan.js';
import { classSizes, outline, type ClassOperation, type Scenario } from './scenario.js';
import { SETTINGS, type Settings } from './settings.js';
import { WORKLOADS, type WorkloadSetting } from './workload-settings.js';

export const classesKind: Kind<Settings, WorkloadSetting, Scenario, ClassOperation> = {
  name: 'classes',
  settings: SETTINGS,
  workloads: WORKLOADS,
  indexes: CLASS_INDEXES,
  plan,

  scale: (settings, factor, context) => scaleData(settings, ['objects', 'keys'], factor, context),

  outline,

  estimate: (scenario, _, storage) => estimateHTree(scenario, storage),

  createIndex(scenario, choice, pager) {
    const type = CLASS_INDEXES.find(({ name }) => name === choice.index);
    if (!type) throw new Error(`no class index is named ${choice.index}`);
    const index = type.create(
      pager,
      new Hierarchy(scenario.hierarchy),
      choice,
      classSizes(scenario),
    );
    return adapt(index, pager);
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
        return [[op, { classId, key, oid }]];
      }
      const { wanted, low, high } = operation;
      return [['query', { classes: [...wanted.tags], low, high }]];
    },
  },

  start: (scenario) => trialOf(new OperationSource(scenario), new Oracle(classSizes(scenario))),
};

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
        index.search(operation, answer);
      } else if (operation.op === 'insert') {
        index.insert(operation.classId, operation.key, operation.oid);
        if (bounds) bounds.items++;
      } else if (!index.delete?.(operation.classId, operation.key, operation.oid)) {
        throw new Error('the index does not hold the object');
      }
    },
    height: () => index.height(),
    check: (census) => {
      index.check(census);
    },
    boundOf: bounds && ((operation, results) => bounds.boundOf(operation, results)),
    figures: () => ({ ...index.figures?.(), ...bounds?.figures(pager.pageCount) }),
    copies: () => index.copies?.() ?? 1,
  };
}
