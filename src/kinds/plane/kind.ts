import { BoundKeeper } from '../../indexes/bounds.js';
import type { Index, IndexChoice } from '../../indexes/contract.js';
import { numberText } from '../../indexes/page-view.js';
import { Blocks } from '../../indexes/parts/blocks/blocks.js';
import { stabbing, type Point } from '../../indexes/parts/blocks/point.js';
import type { PlaneIndexType } from '../../indexes/plane/plane-index.js';
import { invariant } from '../../storage/census.js';
import type { Pager } from '../../storage/pager.js';
import { survivors } from '../answer.js';
import { scaleData } from '../data/settings.js';
import { trialOf, type Kind, type PlainCall } from '../kind.js';
import type { Kinds } from '../own-index/types.js';
import type { Geometry, PlaneSettings } from './geometry.js';
import { OperationSource } from './operations.js';
import { Oracle } from './oracle.js';
import { outline, plan } from './plan.js';
import {
  itemCount,
  writtenCoordinate,
  type PlaneOperation,
  type Query,
  type PlaneScenario,
  type Update,
} from './scenario.js';

export function planeKind<PartSetting extends { type: string }, Recipe>(
  geometry: Geometry<PartSetting, Recipe>,
): Kind<PlaneSettings<Recipe>, { type: string }, PlaneScenario<Recipe>, PlaneOperation> {
  return {
    name: geometry.kind,
    settings: geometry.settings,
    workloads: geometry.workloads,
    indexes: geometry.indexes,
    plan: (settings, steps, context) => plan(geometry, settings, steps, context),
    scale: (settings, factor, context) => scaleData(settings, ['objects'], factor, context),
    outline,

    createIndex(scenario, choice, pager) {
      const type = geometry.indexes.find(({ name }) => name === choice.index);
      if (!type) throw new Error(`no index of ${geometry.kind} is named ${choice.index}`);
      return createIndex(type, choice, pager, itemCount(scenario));
    },

    names: ({ data }) => ({
      classes: [],
      key(coordinate, axis = 0) {
        if (data.source === 'generator') return numberText(coordinate);
        const [own, before] = [coordinate, coordinate - 1].map((at) =>
          writtenCoordinate(data, axis, at),
        );
        if (coordinate < 0) return numberText(-Infinity);
        return own ?? (before === undefined ? numberText(Infinity) : `${before}+`);
      },
    }),

    listAnswer(earlier, query) {
      const { left, right, bottom, top = Infinity } = query as Query;
      return survivors(
        earlier,
        ({ x, y }: Update) => left <= x && x <= right && bottom <= y && y <= top,
      );
    },

    probe(update) {
      const { x, y } = update as Update;
      return {
        op: 'query',
        ...(geometry.isInterval ? stabbing(x) : { left: x, right: Infinity, bottom: y }),
      };
    },

    plain: {
      schema: () => ({}),
      calls(operation) {
        const { isInterval } = geometry;
        if (operation.op === 'query') {
          const { left, right, bottom, top = Infinity } = operation;
          const query = isInterval
            ? { low: bottom, high: right }
            : { x: left, xHigh: right, y: bottom, yHigh: top };
          return [['query', query]];
        }
        const { op, x, y, oid } = operation;
        return [[op, isInterval ? { low: x, high: y, oid } : { x, y, oid }]];
      },
      operations: () => (geometry.isInterval ? intervalOperation : pointOperation),
    },

    start: (scenario) => trialOf(new OperationSource(scenario, geometry), new Oracle()),
  };
}

function intervalOperation([op, argument]: PlainCall): PlaneOperation {
  const { low, high, oid } = argument as Kinds['intervals']['item'];
  return op === 'query'
    ? { op, left: -Infinity, right: high, bottom: low }
    : { op, x: low, y: high, oid };
}

function pointOperation([op, argument]: PlainCall): PlaneOperation {
  if (op !== 'query') return { ...(argument as Point), op };
  const { x, xHigh, y, yHigh } = argument as Kinds['points']['query'];
  return { op, left: x, right: xHigh, bottom: y, ...(yHigh < Infinity && { top: yHigh }) };
}

function createIndex(
  type: PlaneIndexType,
  choice: IndexChoice,
  pager: Pager,
  loaded: number,
): Index<PlaneOperation> {
  const blocks = new Blocks(pager);
  const index = type.create(blocks, choice);
  const keeper = new BoundKeeper(type.bounds(choice), blocks.capacity);
  const method = pager.settings.fill && 'pack' in index ? 'pack' : 'load';
  function load(operations: readonly PlaneOperation[]): void {
    index[method]?.(operations as readonly Point[]);
    keeper.items = operations.length;
  }
  return {
    load: method in index ? load : undefined,
    apply(operation, answer) {
      if (operation.op === 'query') {
        index.search(operation, answer);
        return;
      }
      const { op, x, y, oid } = operation;
      if (!index[op]) throw new Error(`the index cannot ${op}`);
      index[op]({ x, y, oid });
      keeper.items += op === 'insert' ? 1 : -1;
    },
    height: () => index.height(),
    check(census) {
      invariant(index.check(census).length === keeper.items, 'the index holds every item once');
    },
    view: (names) => index.view(names),
    boundOf: (operation, results) => keeper.boundOf(operation, results),
    figures: () => ({ ...index.figures?.(), ...keeper.figures(pager.pageCount) }),
    copies: () => type.spaceConstant * keeper.copies(loaded),
  };
}
