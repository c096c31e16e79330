/** The operations that a search may learn from. No ranking uses any of them. */
import type { ClassObject } from '../../indexes/classes/class-index.js';
import type { Hierarchy } from '../../indexes/classes/hierarchy.js';
import { OperationSource } from '../../kinds/classes/operations.js';
import {
  outline,
  type ClassOperation,
  type ClassScenario,
  type Update,
} from '../../kinds/classes/scenario.js';
import { operationsIn } from '../../kinds/kind.js';
import { mostOperations, redrawn, type TuningData } from '../sample.js';
import { followsKeys, risenShare } from './changes.js';

export interface TuningOperations {
  readonly hierarchy: Hierarchy;
  /** In the order of loading. */
  readonly objects: readonly ClassObject[];
  /** To be taken in order, and each to its end. */
  readonly steps: readonly { weight: number; operations: Iterable<ClassOperation> }[];
}

/**
 * A generated workload gives so many operations, or fewer if its queries name over so many classes.
 * Where the search `followsKeys`, each step starts from the load, and `onUnseen` hears the updates
 * that are not among its operations: those of earlier steps, and those that are held out.
 */
export function tuningOperations(
  data: TuningData,
  most: { operations: number; classes: number },
  onUnseen?: (update: Update) => void,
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
    yield* upToClasses(isLoad ? source.load() : source.operations(at), most.classes);
  }

  function* fromTheLoad(at: number): Generator<ClassOperation> {
    const { weight, isLoad, isSeen } = data.steps[at];
    if (weight === 0) return;
    if (isLoad) {
      yield* source.load();
      return;
    }
    const step = scenario.steps[at];
    const own = new OperationSource({
      ...scenario,
      steps: scenario.steps.with(at, alikeInChange(scenario, at, most.operations)),
    });
    for (const [earlier, outlined] of outline(scenario).steps.slice(0, at).entries()) {
      if (operationsIn(outlined) === outlined.counts.query) continue;
      for (const operation of own.operations(earlier))
        if (operation.op !== 'query') onUnseen?.(operation);
    }
    if (step.source === 'generator') {
      yield* upToClasses(own.operations(at), most.classes);
      return;
    }
    let place = 0;
    for (const operation of own.operations(at)) {
      if (isSeen(place++)) yield operation;
      else if (operation.op !== 'query') onUnseen?.(operation);
    }
  }

  const play = followsKeys(scenario) ? fromTheLoad : operationsOf;
  return {
    hierarchy: source.hierarchy,
    objects: [...source.load()] as readonly ClassObject[],
    steps: data.steps.map(({ weight }, at) => ({ weight, operations: play(at) })),
  };
}

function* upToClasses(
  operations: Iterable<ClassOperation>,
  most: number,
): Generator<ClassOperation> {
  let listed = 0;
  for (const operation of operations) {
    yield operation;
    if (operation.op === 'query' && (listed += operation.wanted.tags.length) > most) return;
  }
}

/** Draws of its own that change the data no more than the step does, or than extra updates may. */
function alikeInChange(
  scenario: ClassScenario,
  at: number,
  most: number,
): ClassScenario['steps'][number] {
  const step = scenario.steps[at];
  if (step.source !== 'generator' || step.parts.length === 0) return step;
  const { load, steps } = outline(scenario);
  const objects = steps
    .slice(0, at)
    .reduce((live, { counts }) => live + (counts.insert ?? 0) - (counts.delete ?? 0), load);
  const count = Math.min(most, mostOperations(step, objects, risenShare(scenario, step)));
  // Other counts of its parts might leave a step that deletes nearly all with nothing to delete.
  return count > operationsIn(steps[at])
    ? redrawn(step, 'tuning', { warmup: 0, count })
    : { ...step, stream: `${step.stream} tuning` };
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
