/** What the advisor must know of a class scenario's changing keys. */
import { sumOf } from '../../collections/sum.js';
import { hasListings, type ClassScenario } from '../../kinds/classes/scenario.js';

/**
 * Whether costs depend on where the keys are at the time, and on a table. If not, the search takes
 * the data as it was loaded, and all the leaves of a tree as equally popular.
 */
export function followsKeys(scenario: ClassScenario): boolean {
  return (
    scenario.table !== undefined ||
    hasListings(scenario) ||
    scenario.steps.some((step) =>
      step.source === 'file'
        ? step.rows.some(({ op }) => op === 'update')
        : step.source === 'generator' &&
          step.parts.some((part) =>
            part.op === 'query' ? part.isLatest : part.op === 'update' || part.isRising,
          ),
    )
  );
}

/**
 * Each rising key is one more for queries to choose from, with one object on it. This is how many
 * a step adds, its warm-up included, as a share of the data's own keys.
 */
export function risenShare({ data }: ClassScenario, step: ClassScenario['steps'][number]): number {
  if (step.source !== 'generator') return 0;
  const risen = sumOf(
    step.parts.map((part, at) =>
      part.op !== 'query' && part.isRising ? part.count + (step.warmup?.[at] ?? 0) : 0,
    ),
  );
  return risen / Math.max(1, data.source === 'file' ? data.keyTexts.length : data.keys);
}
