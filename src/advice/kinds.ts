/** What the advisor knows of each kind. */
import type { IndexChoice } from '../indexes/contract.js';
import { ClassTuner } from './classes/tuner.js';
import type { AdviceRequest } from './request.js';
import { configurationWords, PathTuner, pinConfiguration } from './path-tuner.js';
import type { TuningData } from './sample.js';
import type { Proposal, Tuner } from './tuner.js';

export interface KindAdvice {
  /** What one would build without asking. The first can serve every spec. */
  readonly usual: readonly string[];
  readonly tuner: (data: TuningData, effort: number) => Tuner;
  /** Spells out an entry that would otherwise be shaped by the very operations that judge it. */
  readonly pinned?: (choice: IndexChoice, request: AdviceRequest) => IndexChoice;
  /** What to build, for an entry whose index's summary does not say. */
  readonly words?: (choice: IndexChoice, request: AdviceRequest) => string | undefined;
}

function fixed(proposals: Proposal[]): () => Tuner {
  return () => ({ within: () => [], alongTheTrade: () => proposals });
}

export const KIND_ADVICE: Readonly<Record<string, KindAdvice>> = {
  classes: {
    usual: ['single-index', 'composite-index'],
    tuner: (data, effort) => new ClassTuner(data, effort),
  },
  paths: {
    usual: ['multiindex'],
    tuner: (data) => new PathTuner(data),
    pinned: pinConfiguration,
    words: configurationWords,
  },
  intervals: {
    usual: ['endpoint-btree', 'r-tree'],
    tuner: fixed(
      ['segment-tree', 'interval-tree'].map((index) => ({
        choice: { index, caching: false },
        label: `${index}-uncached`,
      })),
    ),
  },
  points: {
    usual: ['x-btree', 'r-tree'],
    tuner: fixed(
      ['two-sided-pst', 'three-sided-pst'].flatMap((index) => [
        { choice: { index, levels: 1 }, label: `${index}-one-level` },
        { choice: { index, levels: 1, caching: false }, label: `${index}-uncached` },
      ]),
    ),
  },
};
