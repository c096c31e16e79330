/**
 * Keeps the operations that tune apart from those that judge. A generated workload is drawn afresh,
 * after a warm-up. Of a file, a random half is held out.
 */
import { sumOf } from '../collections/sum.js';
import type { Operation } from '../indexes/contract.js';
import { InputError, SettingError } from '../input/errors.js';
import { kindNamed } from '../kinds/all.js';
import type { ClassScenario } from '../kinds/classes/scenario.js';
import type { Scenario } from '../kinds/kind.js';
import { outlineStep } from '../kinds/workloads/workloads.js';
import type { DrawnStep, ReplayedStep } from '../kinds/workloads/steps.js';
import type { SampledStep } from '../plan/variation.js';
import { apportion } from '../sampling/apportion.js';
import { Random, sequence } from '../sampling/random.js';
import type { StorageSettings } from '../storage/layout.js';
import { risenShare } from './classes/changes.js';
import type { AdviceRequest, Workload } from './request.js';

type Step = DrawnStep<Operation> | ReplayedStep<Operation> | { readonly source: 'migration' };

export interface TuningData {
  readonly scenario: Scenario;
  readonly storage: StorageSettings;
  readonly poolPages: number;
  /** Of the first usual index, from a run. */
  readonly usualPages: number;
  readonly steps: readonly {
    readonly weight: number;
    readonly isLoad: boolean;
    /** Whether a row of a file may be looked at. */
    readonly isSeen: (place: number) => boolean;
  }[];
}

/** How many operations of a generated workload to run. */
export interface Draw {
  readonly warmup: number;
  readonly count: number;
}

/** Where a workload is measured, and which of its bins count. */
export interface Measured {
  readonly step: number;
  readonly binSize: number;
  readonly isCounted: (bin: number) => boolean;
  /** Whether a larger sample would have more of it. */
  readonly isDrawn?: boolean;
}

/** The spec's steps in their order, and then any extra updates. All candidates run the same. */
export interface Sample {
  readonly steps: readonly Step[];
  /** For each step, the workload that it stands for. */
  readonly origins: readonly number[];
  /** For each workload. */
  readonly measured: readonly Measured[];
}

const MOST_BINS = 4000;
/** Extra updates may change the data by this share at most, or they would measure other data. */
const MOST_CHANGE = 0.2;

function binSizeFor(count: number): number {
  return Math.max(1, Math.ceil(count / MOST_BINS));
}

/** At random, since a log's second half may be unlike its first. */
function heldOutOf(
  { rows, warmup = 0 }: ReplayedStep<Operation>,
  { name }: Workload,
  seed: number,
): Omit<Measured, 'step'> & Pick<TuningData['steps'][number], 'isSeen'> {
  const binSize = binSizeFor(rows.length - warmup);
  const bins = sequence(Math.ceil((rows.length - warmup) / binSize));
  new Random(seed, 'held out', name).shuffle(bins);
  const isCounted = (bin: number): boolean => bins[bin] < bins.length / 2;
  const isSeen = (place: number): boolean =>
    place < warmup || !isCounted(Math.floor((place - warmup) / binSize));
  return { binSize, isCounted, isSeen };
}

export function tuningData(request: AdviceRequest, usualPages: number): TuningData {
  const { scenario, storage, poolPages, seed } = request;
  const steps = request.workloads.map((workload, at) => {
    const step = scenario.steps[at] as Step;
    const isSeen = step.source === 'file' ? heldOutOf(step, workload, seed).isSeen : () => true;
    return { weight: workload.weight, isLoad: workload.type === 'build', isSeen };
  });
  return { scenario, storage, poolPages, usualPages, steps };
}

/** Like the step, but with other random operations and another count of them. */
export function redrawn<Part extends Operation>(
  step: DrawnStep<Part>,
  purpose: string,
  { warmup, count }: Draw,
): DrawnStep<Part> {
  const shares = step.parts.map((part) => part.count);
  const counts = apportion(count, shares);
  return {
    ...step,
    stream: `${step.stream} ${purpose}`,
    parts: step.parts.map((part, at) => ({ ...part, count: counts[at] })),
    warmup: apportion(warmup, shares),
  };
}

/**
 * Updates stay where the spec has them, so that later workloads and each index's size are as in
 * `bench`. Where they are too few to judge by, more of them run at the end.
 */
export function sampleOf(request: AdviceRequest, purpose: string, draws: readonly Draw[]): Sample {
  const { workloads, scenario, seed } = request;
  const steps = [...scenario.steps] as Step[];
  const origins = [...workloads.keys()];
  const extras: { workload: number; step: DrawnStep<Operation> }[] = [];
  const isCounted = (): boolean => true;
  const measured = workloads.map((workload, at): Measured => {
    const [step, draw] = [steps[at], draws[at]];
    const asWritten = { step: at, binSize: binSizeFor(workload.count), isCounted };
    if (
      workload.weight === 0 ||
      step.source === 'migration' ||
      ['build', 'join'].includes(workload.type)
    )
      return asWritten;
    if (step.source === 'file') {
      const { isSeen, ...heldOut } = heldOutOf(step, workload, seed);
      const first = step.rows.filter(({ op }, place) => op === 'query' && isSeen(place));
      const warm = first.slice(Math.max(0, first.length - draw.warmup));
      steps[at] = {
        ...step,
        rows: [...warm, ...step.rows],
        warmup: warm.length + (step.warmup ?? 0),
      };
      return { step: at, ...heldOut };
    }
    if (!workload.hasUpdates) {
      steps[at] = redrawn(step, purpose, draw);
      return { step: at, binSize: binSizeFor(draw.count), isCounted, isDrawn: true };
    }
    const extra = extraUpdates(request, step, draw);
    if (extra.count > workload.count)
      extras.push({ workload: at, step: redrawn(step, purpose, extra) });
    const cold = Math.min(draw.warmup - sumOf(step.warmup ?? []), workload.count / 2);
    return { ...asWritten, isCounted: (bin) => (bin + 1) * asWritten.binSize > cold };
  });

  if (extras.length > 0 && canRun(request, [...steps, ...extras.map(({ step }) => step)])) {
    for (const { workload, step } of extras) {
      const binSize = binSizeFor(sumOf(step.parts.map(({ count }) => count)));
      measured[workload] = { step: steps.push(step) - 1, binSize, isCounted, isDrawn: true };
      origins.push(workload);
    }
  }
  return { steps, origins, measured };
}

function extraUpdates(
  { workloads, fewestObjects, followsKeys, scenario }: AdviceRequest,
  step: DrawnStep<Operation>,
  wanted: Draw,
): Draw {
  const changing = workloads.filter(({ hasUpdates }) => hasUpdates);
  // Only queries that run after them would notice more keys.
  const risen =
    followsKeys && changing.some(({ type }) => type === 'mixed')
      ? risenShare(scenario as ClassScenario, step as ClassScenario['steps'][number])
      : 0;
  const most = mostOperations(step, fewestObjects, risen, changing.length);
  const warmup = Math.min(wanted.warmup, Math.floor(most / 2));
  return { warmup, count: Math.min(wanted.count, most - warmup) };
}

/**
 * How many operations like a step's leave the data much as it is, if `sharers` steps each run as
 * many. The step itself adds the share `risen` to the keys.
 */
export function mostOperations(
  step: DrawnStep<Operation>,
  objects: number,
  risen: number,
  sharers = 1,
): number {
  const { query = 0, ...updates } = outlineStep(step).counts;
  const changes = sumOf(Object.values(updates));
  if (changes === 0) return Infinity;
  const room = (MOST_CHANGE * Math.min(objects, changes / risen)) / sharers;
  return Math.floor((room * (query + changes)) / changes);
}

/** A short step of a path may run out of references to add or remove. */
function canRun({ kind, scenario }: AdviceRequest, steps: readonly Step[]): boolean {
  const trial = kindNamed(kind).start({ ...scenario, steps });
  try {
    for (const [at, step] of steps.entries()) {
      if (step.source === 'generator' && step.parts.every(({ op }) => op === 'query')) continue;
      const operations = trial.operations(at)[Symbol.iterator]();
      while (!operations.next().done);
    }
    return true;
  } catch (error) {
    if (error instanceof SettingError || error instanceof InputError) return false;
    throw error;
  }
}

/** For the planner. A step that is not judged still has its sizes to tell. */
export function sampledSteps({ steps, origins, measured }: Sample): SampledStep[] {
  return origins.map((origin, at) => ({
    origin,
    planned: steps[at],
    binSize: measured[origin].step === at ? measured[origin].binSize : Infinity,
  }));
}
