/** By column. A stored result may have columns that this release does not know. */
export type Measures = Readonly<Record<string, number | string | null>>;

export interface Row {
  readonly order: number;
  readonly identity: readonly string[];
  /** Null or absent where there is no such figure, as for the interval of a single operation. */
  readonly measures: Measures;
  /** What `qe_ratio` is made from, once the baseline has run too. */
  readonly versus?: { readonly baseline: string; readonly queryReads: readonly number[] };
  readonly bins?: Bins;
  /** Of its build, if a later run may keep the row. */
  readonly fingerprint?: string;
  /** Why a module's figures may be too low. */
  readonly doubt?: string;
  /** Of the PostgreSQL that measured it. */
  readonly engineVersion?: string;
}

/** Totals for each run of operations, if the plan asked for them. They are never stored. */
export interface Bins {
  readonly operations: readonly number[];
  readonly accesses: readonly number[];
  readonly diskIo: readonly number[];
  readonly lowerBounds: readonly number[];
  /** All that the pool would have to hold, any objects included, before the step or after it. */
  readonly storedPages: number;
  readonly indexPagesBefore: number;
  /** The parts of those that are for a table's pages, if any was touched. A bin without any is empty. */
  readonly table?: Readonly<Record<'accesses' | 'diskIo', readonly (number | undefined)[]>>;
}

/** Enough for a mean over a million operations, and short of any machine's rounding noise. */
const DECIMALS = 6;

export function roundAll(figures: Measures): Measures {
  const entries = Object.entries(figures).map(([name, value]) => [
    name,
    typeof value === 'number' ? Number(value.toFixed(DECIMALS)) : value,
  ]);
  return Object.fromEntries(entries) as Measures;
}
