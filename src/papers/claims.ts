/**
 * The format of `experiments/<paper>/claims*.yaml`: what a paper says, and how to check it.
 *
 * A check chooses figures with `rows`, `first`, `over` or `minus`, and `take`, in that order. Every
 * figure must then meet its conditions, whose tolerances are in `judging/conditions.ts`.
 *
 * `ledger.test.ts` requires that every check has a control, that a claim which differs has `ruledOut`
 * or a `flaw`, that no reproduced claim reads a variant's rows, and that every finding holds.
 */
import * as z from 'zod';
import { REDUCERS, type ReducerName } from './judging/reducers.js';

function oneOrMore<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.union([z.array(item), item.transform((one) => [one])]);
}

const cell = z.union([z.string(), z.number()]);

/** Result columns, each with the cells to keep. `measure` names the column to read, by default `page_accesses`. */
const selection = z.record(z.string(), oneOrMore(cell));

/**
 * Reducers in the order of use, each with the columns that it folds away. So `{spread: classes}` is
 * the largest figure over the smallest as `classes` varies.
 */
const reductions = z.partialRecord(
  z.enum(Object.keys(REDUCERS) as ReducerName[]),
  oneOrMore(z.string()),
);

/** The keys of a check that its control may change. */
const subject = z
  .strictObject({
    rows: selection,
    /** Divides by, or subtracts, the figure of the row that differs from each in these cells. */
    over: selection,
    minus: selection,
    /** The paper's value: one for all figures, or one for each in the rows' order. */
    published: z.union([
      z.number(),
      z.array(z.number()),
      z.array(z.array(z.number())).transform((lines) => lines.flat()),
    ]),
    /** For a column of text: a pattern that every cell matches. */
    matches: z.string(),
    /** What stands inside a theorem's O(...), such as `log_B n + t/B`. `judging/bound-formula.ts` lists the terms. */
    bound: z.string(),
  })
  .partial();

/** `no-difference`, or a change to the check, such as `{rows: {index: uncached}}` or `{published: 4}`. */
const control = z.union([z.literal('no-difference'), subject]);

const check = subject
  .extend({
    /** Applies to both sides, before they are paired. */
    first: reductions,
    /** Applies after they are paired. */
    take: reductions,
    /** The swept columns in which a bound is tested. */
    in: oneOrMore(z.string()),
    /** For a count, a height or a factor: equal to the published digits. */
    exact: z.boolean(),
    /** The share by which a ratio is below 1, or above it. `gain: 0.15` means "15% better". */
    gain: z.number(),
    loss: z.number(),
    /** How far a ratio is above 1, in a paper's words. */
    higher: z.enum(['a little', 'somewhat', 'far']),
    /** Limits. A figure must clear `above` or `below` by more than it varies between seeds. */
    above: z.number(),
    atLeast: z.number(),
    below: z.number(),
    atMost: z.number(),
    /** For "almost always": nine figures in ten suffice. */
    mostly: z.boolean(),
    /** Rows that were picked after the figures were known. A check that needs them settles nothing. */
    chosen: selection,
    /** Each must fail the check. */
    control: oneOrMore(control),
  })
  .partial();

/** Another way to run a paper's experiments. Its rows take the place of those that they match. */
const variant = z.strictObject({
  says: z.string(),
  /** Each runs again as `<experiment>-<variant>`: the spec of that name, or else itself with `set`. */
  experiments: z.array(z.string()).default([]),
  /** Dotted settings with their values, as `--set` takes them. */
  set: z.record(z.string(), z.unknown()).default({}),
  /** For rows that the experiments have already: for each column, the cell to read in place of another. */
  instead: z.record(z.string(), z.record(z.string(), cell)).default({}),
  /** From how many it was picked, if it was not the first that we tried. */
  tries: z.int().optional(),
});

/** A test in which the paper's own figures or formulas contradict its text. */
const flaw = z.strictObject({
  test: z.string(),
  file: z.string(),
  shows: z.string(),
  /** What our figures must then meet, in place of the claim's conditions, for the flaw to explain them. */
  gives: oneOrMore(check).optional(),
});

const claim = check.extend({
  /** The claim in our words. */
  says: z.string(),
  /** Where the paper makes it. */
  source: z.string(),
  /** Several checks that must all hold. Each adds to the claim's own keys. */
  each: z.array(check).optional(),
  /** One of the paper's `assumptions`, under which it should hold. */
  cause: z.string().optional(),
  flaw: flaw.optional(),
  /** One of the paper's `ideas`, without which it must fail. */
  about: z.string().optional(),
  /** Why no feasible size can tell it from its control. */
  beyondReach: z.string().optional(),
  /** What was tried, and did not explain a difference. */
  ruledOut: z.string().optional(),
  /** What a reader should know whatever the verdict. */
  note: z.string().optional(),
  /** Quoted at the top of the ledger. */
  headline: z.boolean().optional(),
});

/** Columns that a recipe does not name, and that vary, get a chart for each of their values. */
const chartRecipe = z
  .strictObject({
    rows: selection,
    title: z.string(),
    /** Without it, the chart has a bar for each series. */
    x: z.string(),
    measure: z.string(),
    /** The column that has a colour for each value; by default `index`. */
    series: z.string(),
    /** The column that has a dash for each value. */
    variant: z.string(),
    /** A column that varies along the lines too. */
    across: z.string(),
    /** The columns that tell its panels apart, the slowest first, with their cells in the paper's order. */
    panels: selection,
    xLabel: z.string(),
    yLabel: z.string(),
  })
  .partial();

export const claimsFile = z.strictObject({
  citation: z.string().optional(),
  title: z.string().optional(),
  /** Its main claim, whether that holds, and what it got wrong, for a reader who has seen no figure. */
  summary: z.string().optional(),
  /** The experiment that stands for it. */
  mainFigure: z.string().optional(),
  /** What its claims call an index, a workload or a swept value. Its charts then say the same. */
  words: z.record(z.string(), z.string()).default({}),
  /** Each departs from our one reading of the paper. */
  assumptions: z.record(z.string(), variant).default({}),
  /** Each runs a structure without one of its ideas. */
  ideas: z.record(z.string(), variant).default({}),
  claims: z.array(claim).default([]),
  /** Measurements that the paper never made. They are judged like claims, and shown apart. */
  findings: z.array(claim).default([]),
  /** How `report` draws each experiment. */
  charts: z
    .array(z.strictObject({ experiments: oneOrMore(z.string()), draw: oneOrMore(chartRecipe) }))
    .default([]),
});

export type Selection = z.output<typeof selection>;
export type Reductions = z.output<typeof reductions>;
export type Control = z.output<typeof control>;
export type Check = z.output<typeof check>;
export type ChartRecipe = z.output<typeof chartRecipe>;
export type Variant = z.output<typeof variant>;
export type Variants = Pick<ClaimsFile, 'assumptions' | 'ideas'>;
export type Claim = z.output<typeof claim>;
export type ClaimsFile = z.output<typeof claimsFile>;
