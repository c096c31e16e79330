/** `kind: paths`: objects that refer to one another along a path of attributes. */
import { sumOf } from '../../collections/sum.js';
import type { IndexChoice } from '../../indexes/contract.js';
import type { Figures } from '../../columns/measures.js';
import { configurationOf, PATH_INDEXES } from '../../indexes/paths/all.js';
import {
  describeConfiguration,
  MODELLED,
  readConfiguration,
  type Configuration,
  type Organisation,
} from '../../indexes/paths/configuration.js';
import { IndexedPath } from '../../indexes/paths/indexed-path.js';
import { NULL, type Change, type PathOperation, type Query } from '../../indexes/paths/path.js';
import { classOf } from '../../indexes/paths/step-names.js';
import { SettingError } from '../../input/errors.js';
import type { StorageSettings } from '../../storage/layout.js';
import { scaleData } from '../data/settings.js';
import { trialOf, type Found, type Kind, type PlainCall } from '../kind.js';
import type { Kinds } from '../own-index/types.js';
import { outlineStep } from '../workloads/workloads.js';
import { copiesOf, loadOf } from './sizes.js';
import { bestConfiguration, configurationCost, demandsOf } from './model/best-configuration.js';
import { CostModel } from './model/formulas.js';
import { OperationSource } from './operations.js';
import { Oracle } from './oracle.js';
import { plan } from './plan.js';
import { fetchesObjects, writtenValue, type PathScenario } from './scenario.js';
import { SETTINGS, WORKLOADS, type Settings, type WorkloadSetting } from './settings.js';

/** The configuration that an entry under `indexes` stands for, and the column that shows it. */
function resolve(
  scenario: PathScenario,
  choice: IndexChoice,
  storage: StorageSettings,
): [Configuration, Figures] {
  const { names, steps } = scenario;
  const setting = configurationOf(choice);
  if (!setting)
    return [[{ index: choice.index as Organisation, first: 1, last: names.length }], {}];
  const configuration =
    setting === 'best'
      ? bestConfiguration(new CostModel(scenario, storage), names.length, demandsOf(steps))
      : readConfiguration(setting, names);
  return [configuration, { configuration: describeConfiguration(configuration) }];
}

function plainCalls(operation: PathOperation): PlainCall[] {
  if (operation.op === 'query')
    return operation.requests.map((request) => ['query', structuredClone(request)]);
  const { step, object, isNew, removed, added } = operation;
  const calls: PlainCall[] = [];
  if (removed !== NULL) calls.push(['delete', { step, object, value: removed }]);
  if (added !== NULL || isNew)
    calls.push(['insert', { step, object, value: added === NULL ? null : added }]);
  return calls;
}

function plainOperations({ names }: PathScenario): (call: PlainCall) => PathOperation {
  const known = names.map(() => new Set<number>());
  return ([op, argument]) => {
    if (op === 'query') return { op, requests: [argument as Kinds['paths']['query']] };
    const { step, object, value } = argument as Kinds['paths']['item'];
    const isNew = op === 'insert' && !known[step - 1].has(object);
    known[step - 1].add(object);
    const [removed, added] = op === 'insert' ? [NULL, value ?? NULL] : [value ?? NULL, NULL];
    return { op, step, object, isNew, removed, added };
  };
}

export const pathsKind: Kind<Settings, WorkloadSetting, PathScenario, PathOperation> = {
  name: 'paths',
  settings: SETTINGS,
  workloads: WORKLOADS,
  indexes: PATH_INDEXES,
  plan,

  scale: (settings, factor, context) => scaleData(settings, ['objects'], factor, context),

  outline: (scenario) => ({
    rowBytes: scenario.hasTable ? scenario.objectBytes : undefined,
    load: loadOf(scenario),
    steps: scenario.steps.map(outlineStep),
  }),

  createIndex(scenario, choice, pager) {
    const [configuration, figures] = resolve(scenario, choice, pager.settings);
    return Object.assign(new IndexedPath(pager, scenario, configuration, figures), {
      copies: () => copiesOf(scenario, configuration, Boolean(pager.settings.fill)),
    });
  },

  names: (scenario) => ({
    classes: scenario.names.map((_, at) => classOf(scenario.names, at + 1)),
    key: (value, step = 0) => writtenValue(scenario, step, value) ?? String(value),
  }),

  listAnswer(earlier, query) {
    const oracle = new Oracle();
    for (const operation of earlier) if (operation.op !== 'query') oracle.expect(operation);
    const found: Found[] = [];
    oracle.answer(query as Query, (oid, step) => found.push({ oid, step }));
    return found;
  },

  probe(update) {
    const { step, removed, added } = update as Change;
    const values = [removed, added].filter((value) => value !== NULL);
    return {
      op: 'query',
      requests: values.map((value) => ({ step, predicates: [{ to: step, value }] })),
    };
  },

  plain: {
    schema: ({ names }) => ({ steps: [...names] }),
    calls: plainCalls,
    operations: plainOperations,
    complete(index, scenario) {
      if (fetchesObjects(scenario))
        throw new Error('the spec fetches objects, and a module of a path has no store of them');
      return index;
    },
  },

  start: (scenario) => trialOf(new OperationSource(scenario), new Oracle()),

  /** Nothing is built, so each step gets a best configuration of its own. */
  estimate(scenario, choice, storage) {
    const model = new CostModel(scenario, storage);
    return scenario.steps.map((step) => {
      const [configuration, figures] = resolve({ ...scenario, steps: [step] }, choice, storage);
      const other = configuration.findIndex(
        ({ index }) => !MODELLED.some((name) => name === index),
      );
      if (other >= 0) {
        throw new SettingError(
          ['configuration', other],
          `${configuration[other].index} has no cost model. Use "method: simulate".`,
        );
      }
      const demands = demandsOf([step]);
      const sizes = configuration.map((segment) => model.size(segment));
      return {
        page_accesses:
          demands.length === 0 ? null : configurationCost(model, configuration, demands),
        index_pages: sumOf(sizes.map(({ pages }) => pages)),
        height: Math.max(...sizes.map(({ height }) => height)),
        ...figures,
      };
    });
  },
};
