/** The format of `experiments/<paper>/claims.yaml`: what a paper says, and how to check it. */
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { bundledExperiments, isClaimsFile, paperOf } from '../experiment/bundled.js';
import { SpecSource } from '../experiment/spec-source.js';
import { validate } from '../experiment/validate.js';
import { readTextFile } from '../input/text-file.js';
import { REDUCERS, type ReducerName } from './reducers.js';

function oneOrMore<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.union([z.array(item), item.transform((one) => [one])]);
}

/** Result columns, each with the cells to keep. `measure` names the column to read. */
const selection = z.record(z.string(), oneOrMore(z.union([z.string(), z.number()])));

/** Reducers in the order of use, each with the columns that it folds away. */
const reductions = z.partialRecord(
  z.enum(Object.keys(REDUCERS) as ReducerName[]),
  oneOrMore(z.string()),
);

const check = z
  .strictObject({
    rows: selection,
    /** Applies to both sides, before they are paired. */
    first: reductions,
    /** Divides by, or subtracts, the figure of the row that differs from each in these cells. */
    over: selection,
    minus: selection,
    take: reductions,
    /** One value for all figures, or one for each in the rows' order. */
    published: z.union([
      z.number(),
      z.array(z.number()),
      z.array(z.array(z.number())).transform((lines) => lines.flat()),
    ]),
    /** For a count, a height or a factor: equal to the published digits. */
    exact: z.boolean(),
    /** For a column of text: a pattern that every cell matches. */
    matches: z.string(),
    above: z.number(),
    atLeast: z.number(),
    below: z.number(),
    atMost: z.number(),
    /** For "almost always": nine figures in ten suffice. */
    mostly: z.boolean(),
  })
  .partial();

const claim = check.extend({
  says: z.string(),
  source: z.string(),
  /** Several checks that must all hold. Each adds to the claim's own keys. */
  each: z.array(check).optional(),
  /** Shown beside the verdict, and not judged: the greatest figure of each selection. */
  constants: z.record(z.string(), selection).optional(),
  /** Why our figure differs. */
  reason: z.string().optional(),
  /** What a reader should know whatever the verdict. */
  note: z.string().optional(),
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

const claimsFile = z.strictObject({
  citation: z.string().default('Experiments of our own'),
  claims: z.array(claim),
  charts: z
    .array(z.strictObject({ experiments: oneOrMore(z.string()), draw: oneOrMore(chartRecipe) }))
    .default([]),
});

export type Selection = z.output<typeof selection>;
export type Reductions = z.output<typeof reductions>;
export type Check = z.output<typeof check>;
export type ChartRecipe = z.output<typeof chartRecipe>;
export type Claim = z.output<typeof claim>;

export interface Paper extends z.output<typeof claimsFile> {
  readonly name: string;
  /** The paths of its specs, by name. */
  readonly experiments: ReadonlyMap<string, string>;
}

export function bundledPapers(): Paper[] {
  const experiments = [...bundledExperiments()];
  return [...new Set(experiments.map(([, path]) => paperOf(path)))].map((name) => {
    const own = new Map(experiments.filter(([, path]) => paperOf(path) === name));
    const folder = dirname([...own.values()][0]);
    // The shortest name, claims.yaml, comes first, and has the citation.
    const files = readdirSync(folder)
      .filter(isClaimsFile)
      .sort((one, other) => one.length - other.length)
      .map((file) => {
        const source = new SpecSource(readTextFile(join(folder, file)), []);
        return source.explaining(() => validate(claimsFile, source.settings));
      });
    return {
      name,
      experiments: own,
      citation: files.at(0)?.citation ?? 'Experiments of our own',
      claims: files.flatMap(({ claims }) => claims),
      charts: files.flatMap(({ charts }) => charts),
    };
  });
}

export function checksOf({ each = [{}], ...shared }: Claim): Check[] {
  return each.map((own) => ({ ...shared, ...own, rows: { ...shared.rows, ...own.rows } }));
}

export function experimentsOf(claim: Claim): string[] {
  const selections = checksOf(claim).flatMap(({ rows, over, minus }) => [rows, over, minus]);
  return [
    ...new Set(
      [...selections, ...Object.values(claim.constants ?? {})]
        .flatMap((one) => one?.experiment ?? [])
        .map(String),
    ),
  ];
}
