/** An experiment's charts, in figures: the panels of one measure stand together, on one kind of scale. */
import { leastBy } from '../../collections/least.js';
import { groupBy } from '../../collections/maps.js';
import { MEASURES } from '../../columns/measures.js';
import type { ChartRecipe, Claim, Selection } from '../../papers/claims.js';
import { checksOf } from '../../papers/judging/checks.js';
import type { Evidence } from '../../papers/judging/evidence.js';
import { selectedBy, measureOf, publishedPoints } from '../../papers/judging/figures.js';
import { recipesOf, type Paper } from '../../papers/papers.js';
import { meanRows, withSeed, type MeanRow } from '../../results/repeats.js';
import type { Experiment } from '../../results/results.js';
import {
  fittingRecipes,
  groupRows,
  panelsOf,
  varyingColumns,
  type Panel,
} from './chart-recipes.js';
import { canBeLog, needsLog } from './scales.js';

export interface ChartFigure {
  /** For its file and its label: the experiment, and the measure if it has several. */
  readonly name: string;
  readonly caption: string;
  readonly panels: readonly Panel[];
}

export interface Charts {
  /** The means over the seeds. */
  readonly rows: readonly MeanRow[];
  /** In the order of the recipes, which numbers their files. */
  readonly panels: readonly Panel[];
  readonly figures: readonly ChartFigure[];
  /** How many panels are left out. */
  readonly more: number;
}

/** A large grid would bury the page. The tables have every figure. */
const MOST_PANELS = 24;

/** An experiment is drawn as its paper draws it only if it is among the evidence. */
export function chartsOfAll(
  experiments: readonly Experiment[],
  papers: readonly Paper[],
  evidence: Evidence,
  metrics?: readonly string[],
): Map<string, Charts> {
  const publishedFor = publishedPoints(
    papers.flatMap(({ claims }) => claims),
    [...evidence.values()].flatMap(([firstSeed]) => firstSeed),
  );
  return new Map(
    experiments.map(({ plan: { name, title }, stored }) => {
      const seeds = evidence.get(name);
      const rows = meanRows(
        seeds?.flatMap((own, at) => own.map((row) => withSeed(row, at + 1))) ?? stored,
      );
      const paper = seeds && papers.find((own) => own.experiments.has(name));
      const recipes = recipesOf(name, paper) ?? fittingRecipes(rows);
      const words = new Map(Object.entries(paper?.words ?? {}));
      const draw = (some: readonly ChartRecipe[]): Panel[] =>
        some.flatMap((recipe) => panelsOf(recipe, rows, publishedFor, words));
      const panels = draw(metrics ? recipesFor(metrics, recipes) : recipes).slice(
        0,
        paper ? MOST_PANELS : undefined,
      );
      // A claim whose figures no recipe draws gets a chart of its own.
      for (const claim of paper && !metrics ? [...paper.claims, ...paper.findings] : []) {
        const subject = subjectOf(claim);
        if (!panels.some((panel) => shows(panel, subject)))
          panels.push(...draw(recipeFor(subject, rows)).slice(0, 1));
      }
      return [name, chartsOf(name, title ?? name, rows, panels, paper && Infinity)];
    }),
  );
}

export function chartsOf(
  name: string,
  title: string,
  rows: readonly MeanRow[],
  all: readonly Panel[],
  most = MOST_PANELS,
): Charts {
  const kept = all.slice(0, most);
  const alike = groupBy(kept, ({ measure }) => measure);
  const panels = kept.map((panel) => {
    const beside = alike.get(panel.measure) ?? [];
    return { ...panel, isLog: beside.some(needsLog) && beside.every(canBeLog) };
  });
  const seeds = rows.reduce((most, row) => Math.max(most, row.seeds ?? 1), 1);
  const figures = [...groupBy(panels, ({ measure }) => measure)].map(([measure, own]) => {
    const varies = own.some(({ marks }) => marks.some(({ margin }) => margin));
    return {
      name: alike.size > 1 ? `${name}-${measure?.replaceAll('_', '-')}` : name,
      caption: `${title.replace(/\.$/, '')}. ${own[0].yLabel}${varies ? `: means of ${seeds} seeds, with their 95% intervals` : ''}.`,
      panels: own,
    };
  });
  return { rows, panels, figures, more: all.length - kept.length };
}

/** Each metric on the axes of the recipes that draw it, or else on those that draw its like. */
function recipesFor(metrics: readonly string[], recipes: readonly ChartRecipe[]): ChartRecipe[] {
  const of = (measure: string): ChartRecipe[] =>
    recipes.filter((own) => (own.measure ?? 'page_accesses') === measure);
  return metrics.flatMap((measure) => {
    if (of(measure).length > 0) return of(measure);
    const like = of(MEASURES.get(measure)?.isSize ? 'index_pages' : 'page_accesses');
    return (like.length > 0 ? like : recipes).map((own) => ({
      ...own,
      measure,
      yLabel: undefined,
    }));
  });
}

/** The rows that a claim's first check is about. */
export function subjectOf(claim: Claim): Selection {
  return checksOf(claim)[0].rows ?? {};
}

export function shows({ measure, marks }: Panel, subject: Selection): boolean {
  const selects = selectedBy(subject);
  return measure === measureOf(subject) && marks.some(({ row }) => row && selects(row));
}

/** It draws the other indexes too, over the setting that has the most values. */
function recipeFor(subject: Selection, rows: readonly MeanRow[]): ChartRecipe[] {
  const own = rows.filter(selectedBy(subject));
  if (own.length === 0) return [];
  const x = leastBy(
    varyingColumns(own).filter((column) => column !== 'index'),
    (column) => -groupRows(own, [column]).length,
  );
  const others = Object.entries(subject).filter(([column]) => column !== 'index');
  return [{ rows: Object.fromEntries(others), x, measure: measureOf(subject) }];
}
