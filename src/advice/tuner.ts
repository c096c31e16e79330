import type { Tuning } from '../indexes/contract.js';

/** An index with options that look promising. A run must still confirm it. */
export interface Proposal {
  readonly choice: Tuning;
  readonly label: string;
  /** What it is, if its index's summary does not say enough. */
  readonly words?: string;
  /** How many trees, groups or subpaths there are to look after. */
  readonly parts?: number;
  readonly estimatedPages?: number;
}

/** A tuner sees only the operations that are set aside for tuning. */
export interface Tuner {
  /** The best that it can find within a limit, which may be Infinity. */
  within(mostPages: number): Proposal[];
  /** Good ones at several amounts of storage, whatever the limit. */
  alongTheTrade(smallestPages: number): Proposal[];
}
