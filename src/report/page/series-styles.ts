import { KINDS } from '../../kinds/all.js';
import type { Panel } from './chart-recipes.js';

/** Dark enough to read on white and in print. With the markers, 70 pairs differ. */
const COLOURS = [
  '#3465a4',
  '#8c564b',
  '#6b6b6b',
  '#d62728',
  '#1a9850',
  '#7b3294',
  '#e08214',
  '#0e9aa7',
  '#c51b7d',
  '#8a8a00',
];
const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'cross', 'star', 'wye'] as const;

export interface SeriesStyle {
  readonly colour: string;
  readonly symbol: (typeof SYMBOLS)[number];
}

export type Styles = (series: string) => SeriesStyle;

/**
 * One colour and marker for each series on all the panels. A built-in index has the same in every
 * report. A label takes the first that no series beside it has.
 */
export function styleSeries(panels: readonly Panel[]): Styles {
  const slots = new Map(
    KINDS.flatMap(({ indexes }) => indexes.map(({ name }, slot) => [name, slot] as const)),
  );
  const companies = panels.map(({ marks }) => new Set(marks.map(({ series }) => series)));
  for (const series of companies.flatMap((company) => [...company])) {
    if (slots.has(series)) continue;
    const taken = new Set(
      companies
        .filter((company) => company.has(series))
        .flatMap((company) => [...company].map((other) => slots.get(other))),
    );
    let slot = 0;
    while (taken.has(slot)) slot++;
    slots.set(series, slot);
  }
  return (series) => {
    const slot = slots.get(series) ?? 0;
    return { colour: COLOURS[slot % COLOURS.length], symbol: SYMBOLS[slot % SYMBOLS.length] };
  };
}
