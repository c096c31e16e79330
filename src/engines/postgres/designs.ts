import type { SqlTree } from '../../indexes/classes/forest.js';
import type { IndexChoice } from '../../indexes/contract.js';
import { forestOf } from '../../kinds/classes/kind.js';
import { classValuesOf, type ClassScenario } from '../../kinds/classes/scenario.js';
import type { Target } from '../engine.js';
import { plannerDesign, steeredDesign } from './class-designs.js';
import { KeyColumn, type Design } from './design.js';
import { btreeDesign, POINT_GIST, RANGE_GIST } from './plane-designs.js';

/** Indexes on a table of classes, among which PostgreSQL's planner picks. Only advice asks for one. */
export interface PlannerChoice extends IndexChoice {
  readonly index: 'planner-choice';
  readonly trees: readonly SqlTree[];
}

export function isPlannerChoice(choice: IndexChoice): choice is PlannerChoice {
  return 'trees' in choice && choice.index === 'planner-choice';
}

export function designOf({ kind, scenario, choice, storage }: Target): Design {
  const key = new KeyColumn(storage.layout.key);
  if (kind.name === 'classes') {
    const values = classValuesOf(scenario as ClassScenario);
    return isPlannerChoice(choice)
      ? plannerDesign(choice.trees, values, key)
      : steeredDesign(forestOf(scenario as ClassScenario, choice), values, key);
  }
  if (choice.index !== 'r-tree') return btreeDesign(key, kind.name === 'intervals');
  return 'dimensions' in choice && choice.dimensions === 1 ? RANGE_GIST : POINT_GIST;
}
