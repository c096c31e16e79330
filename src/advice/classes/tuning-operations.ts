/** The operations that a search may learn from. No ranking uses any of them. */
import type { ClassObject } from '../../indexes/classes/class-index.js';
import type { Hierarchy } from '../../indexes/classes/hierarchy.js';
import { OperationSource } from '../../kinds/classes/operations.js';
import type { ClassOperation, ClassScenario } from '../../kinds/classes/scenario.js';
import { redrawn, type TuningData } from '../sample.js';

export interface TuningOperations {
  readonly hierarchy: Hierarchy;
  /** In the order of loading. */
  readonly objects: readonly ClassObject[];
  /** To be taken in order, and each to its end. */
  readonly steps: readonly { weight: number; operations: Iterable<ClassOperation> }[];
}

/** A generated workload gives so many operations, or fewer if its queries name over so many classes. */
export function tuningOperations(
  data: TuningData,
  most: { operations: number; classes: number },
): TuningOperations {
  const scenario = data.scenario as ClassScenario;
  const steps = scenario.steps.map((step) => forTuning(step, most.operations));
  const source = new OperationSource({ ...scenario, steps });
  const replayed = scenario.steps.some((step) => step.source !== 'generator')
    ? new OperationSource(scenario)
    : undefined;

  function* operationsOf(at: number): Generator<ClassOperation> {
    const { weight, isLoad, isSeen } = data.steps[at];
    const isDrawn = scenario.steps[at].source === 'generator';
    // A file's updates depend on all that came before, so every step is played as the spec has it.
    let place = 0;
    for (const operation of replayed?.operations(at) ?? [])
      if (!isDrawn && isSeen(place++) && weight > 0) yield operation;
    if (!isDrawn || weight === 0) return;
    let listed = 0;
    for (const operation of isLoad ? source.load() : source.operations(at)) {
      yield operation;
      if (operation.op === 'query' && (listed += operation.wanted.tags.length) > most.classes)
        return;
    }
  }

  return {
    hierarchy: source.hierarchy,
    objects: [...source.load()] as readonly ClassObject[],
    steps: data.steps.map(({ weight }, at) => ({ weight, operations: operationsOf(at) })),
  };
}

/** Draws of its own, which no ranking uses. A delete costs what an insert does, and never runs out. */
function forTuning(
  step: ClassScenario['steps'][number],
  count: number,
): ClassScenario['steps'][number] {
  if (step.source !== 'generator' || step.parts.length === 0) return step;
  const parts = step.parts.map((part) =>
    part.op === 'delete' ? { ...part, op: 'insert' as const } : part,
  );
  return redrawn({ ...step, parts }, 'tuning', { warmup: 0, count });
}
