/** The format of `experiments/<paper>/claims*.yaml`: what a paper says, and how to check it. */
import * as z from 'zod';
import { REDUCERS, type ReducerName } from './judging/reducers.js';

function oneOrMore<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.union([z.array(item), item.transform((one) => [one])]);
}

const cell = z.union([z.string(), z.number()]);

/** Result columns, each with the cells to keep. `measure` names the column to read. */
const selection = z.record(z.string(), oneOrMore(cell));

/** Reducers in the order of use, each with the columns that it folds away. */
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
    /** One value for all figures, or one for each in the rows' order. */
    published: z.union([
      z.number(),
      z.array(z.number()),
      z.array(z.array(z.number())).transform((lines) => lines.flat()),
    ]),
    /** For a column of text: a pattern that every cell matches. */
    matches: z.string(),
    /** What stands inside a theorem's O(...). */
    bound: z.string(),
  })
  .partial();

const control = z.union([z.literal('no-difference'), subject]);

const check = subject
  .extend({
    /** Applies to both sides, before they are paired. */
    first: reductions,
    take: reductions,
    /** The swept columns in which a bound is tested. */
    in: oneOrMore(z.string()),
    /** For a count, a height or a factor: equal to the published digits. */
    exact: z.boolean(),
    /** The share by which a ratio is below 1, or above it. */
    gain: z.number(),
    loss: z.number(),
    higher: z.enum(['a little', 'somewhat', 'far']),
    above: z.number(),
    atLeast: z.number(),
    below: z.number(),
    atMost: z.number(),
    /** For "almost always": nine figures in ten suffice. */
    mostly: z.boolean(),
    /** Each must fail the check. */
    control: oneOrMore(control),
  })
  .partial();

const changedAssumption = z.strictObject({
  assumption: z.string(),
  /** For each column, the cells to swap wherever the claim names them. */
  instead: z.record(z.string(), z.record(z.string(), cell)).optional(),
  rows: selection.optional(),
});

/** A test in which the paper's own formulas contradict its text. */
const slip = z.strictObject({ test: z.string(), file: z.string(), shows: z.string() });

const claim = check.extend({
  says: z.string(),
  source: z.string(),
  /** Several checks that must all hold. Each adds to the claim's own keys. */
  each: z.array(check).optional(),
  cause: z.union([changedAssumption, slip]).optional(),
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
    xLabel: z.string(),
    yLabel: z.string(),
  })
  .partial();

export const claimsFile = z.strictObject({
  citation: z.string().optional(),
  claims: z.array(claim).default([]),
  /** Measurements that the paper never made. They are judged like claims, and shown apart. */
  findings: z.array(claim).default([]),
  charts: z
    .array(z.strictObject({ experiments: oneOrMore(z.string()), draw: oneOrMore(chartRecipe) }))
    .default([]),
});

export type Selection = z.output<typeof selection>;
export type Reductions = z.output<typeof reductions>;
export type Control = z.output<typeof control>;
export type Check = z.output<typeof check>;
export type ChartRecipe = z.output<typeof chartRecipe>;
export type Claim = z.output<typeof claim>;
export type ClaimsFile = z.output<typeof claimsFile>;
