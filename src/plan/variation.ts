/** Another plan for a spec that has been read, as the advisor asks for. */
import type { IndexChoice } from '../indexes/contract.js';
import type { Kind } from '../kinds/kind.js';
import type { CaseSettings } from '../spec/schema.js';
import type { Spec } from '../spec/spec.js';
import type { PlannedCase } from './cases.js';

export interface Variation extends Partial<Pick<CaseSettings, 'method' | 'storage'>> {
  /** An index that cannot run the spec is left out. */
  readonly indexes: readonly IndexChoice[];
  /** To run in place of the spec's steps. A user's module is then audited, and no index need be able. */
  readonly steps?: readonly SampledStep[];
}

export interface SampledStep {
  /** The place of the spec's step that it stands for. */
  readonly origin: number;
  /** The step, in the form that the kind's scenario uses. */
  readonly planned: unknown;
  readonly binSize: number;
}

export function variedSpec(spec: Spec, variation: Variation): Spec {
  const [{ settings, ...only }] = spec.cases;
  const { method = settings.method, storage = settings.storage, indexes } = variation;
  const varied = { ...settings, method, storage, indexes, baseline: undefined };
  return { ...spec, namesIndexes: false, cases: [{ ...only, settings: varied }] };
}

export function sampledCase(
  kind: Kind,
  whole: PlannedCase,
  sample: readonly SampledStep[],
): PlannedCase {
  const scenario = { ...whole.scenario, steps: sample.map(({ planned }) => planned) };
  const steps = sample.map(({ origin, binSize }) => ({ ...whole.steps[origin], binSize }));
  return { ...whole, scenario, outline: kind.outline(scenario), steps };
}
