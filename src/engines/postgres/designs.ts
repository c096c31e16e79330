import { forestOf } from '../../kinds/classes/kind.js';
import { classValuesOf, type ClassScenario } from '../../kinds/classes/scenario.js';
import type { Build } from '../../plan/build.js';
import { plannerDesign, steeredDesign } from './class-designs.js';
import { KeyColumn, type Design } from './design.js';
import { btreeDesign, POINT_GIST, RANGE_GIST } from './plane-designs.js';

export function designOf({ kind, scenario, choice, storage, plannerTrees }: Build): Design {
  const key = new KeyColumn(storage.layout.key);
  if (kind === 'classes') {
    const values = classValuesOf(scenario as ClassScenario);
    return plannerTrees
      ? plannerDesign(plannerTrees, values, key)
      : steeredDesign(forestOf(scenario as ClassScenario, choice), values, key);
  }
  if (choice.index !== 'r-tree') return btreeDesign(key, kind === 'intervals');
  return 'dimensions' in choice && choice.dimensions === 1 ? RANGE_GIST : POINT_GIST;
}
