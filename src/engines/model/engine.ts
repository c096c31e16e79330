/** `method: model`: the formulas of an index's paper. */
import { typeOf, warmupIn } from '../../kinds/kind.js';
import type { FormulaEngine } from '../engine.js';

export const model: FormulaEngine = {
  name: 'model',
  title: 'the model',
  columns: ['page_accesses'],
  notesOn: ({ fill }, { steps }) => [
    ...(steps.some(warmupIn) ? ['the model has no pool for "warmup" to fill'] : []),
    ...(fill ? ['storage.fill has no effect on the formulas of "method: model"'] : []),
  ],
  inability: ({ kind, choice }) =>
    typeOf(kind, choice)?.hasModel ? undefined : 'has no cost model',
  tryOut: (target) => ({ copies: 1, columns: model.estimate(target).flatMap(Object.keys) }),
  estimate: ({ kind, scenario, choice, storage }) =>
    kind.estimate?.(scenario, choice, storage) ?? [],
};
