/** An experiment's charts, in figures: the panels of one measure stand together, on one kind of scale. */
import { groupBy } from '../../collections/maps.js';
import { MEASURES } from '../../columns/measures.js';
import type { ChartRecipe } from '../../papers/claims.js';
import type { Evidence } from '../../papers/judging/evidence.js';
import { publishedPoints } from '../../papers/judging/figures.js';
import { recipesOf, type Paper } from '../../papers/papers.js';
import { meanRows, withSeed, type MeanRow } from '../../results/repeats.js';
import type { Experiment } from '../../results/results.js';
import { fittingRecipes, panelsOf, type Panel } from './chart-recipes.js';
import { canBeLog, needsLog } from './scales.js';

export interface ChartFigure {
  /** For its file and its label: the experiment, and the measure if it has several. */
  readonly name: string;
  readonly caption: string;
  readonly panels: readonly Panel[];
}

export interface Charts {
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
      const drawn = metrics ? recipesFor(metrics, recipes) : recipes;
      return [
        name,
        chartsOf(
          name,
          title ?? name,
          rows,
          drawn.flatMap((recipe) => panelsOf(recipe, rows, publishedFor)),
        ),
      ];
    }),
  );
}

export function chartsOf(
  name: string,
  title: string,
  rows: readonly MeanRow[],
  all: readonly Panel[],
): Charts {
  const kept = all.slice(0, MOST_PANELS);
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
  return { panels, figures, more: all.length - kept.length };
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
