/** `kind: classes`: objects of a class hierarchy, indexed on one attribute. */
import type { Family } from '../family.js';
import { scaleData } from '../data-settings.js';
import { estimateHTree } from './cost-model.js';
import { Hierarchy } from './hierarchy.js';
import { CLASS_INDEXES } from './indexes/all.js';
import { OperationSource } from './operations.js';
import { Oracle } from './oracle.js';
import { plan } from './plan.js';
import {
  classSizes,
  objectCount,
  operationCounts,
  type ClassOperation,
  type Scenario,
} from './scenario.js';
import { SETTINGS, type Settings } from './settings.js';
import { WORKLOADS, type WorkloadSetting } from './workload-settings.js';

export const classesFamily: Family<Settings, WorkloadSetting, Scenario, ClassOperation> = {
  kind: 'classes',
  settings: SETTINGS,
  workloads: WORKLOADS,
  indexes: CLASS_INDEXES,
  plan,

  scale: (settings, factor, context) => scaleData(settings, ['objects', 'keys'], factor, context),

  outline: (scenario) => ({
    load: objectCount(scenario),
    steps: scenario.steps.map((step) => ({
      counts: operationCounts(step, scenario),
      breakdown:
        step.source === 'generator' && step.isPerClass
          ? { column: 'class', groups: scenario.hierarchy.names }
          : undefined,
    })),
  }),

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
    return {
      apply(operation, answer) {
        if (operation.op === 'query') {
          index.search(operation, answer);
        } else if (operation.op === 'insert') {
          index.insert(operation.classId, operation.key, operation.oid);
        } else if (!index.delete(operation.classId, operation.key, operation.oid)) {
          throw new Error('the index does not hold the object');
        }
      },
      height: () => index.height(),
      figures: () => index.figures?.() ?? {},
      check: (census) => {
        index.check(census);
      },
    };
  },

  start(scenario) {
    const source = new OperationSource(scenario);
    const oracle = new Oracle(source.hierarchy.classCount);
    return {
      load: () => source.load(),
      operations: (step) => source.operations(step),
      expect: (operation) => oracle.expect(operation),
      describe: (operation) => source.describe(operation),
    };
  },
};
