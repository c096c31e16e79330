import { escapeHtml } from '../table.js';
import type { Panel } from './chart-recipes.js';
import { drawChart } from './chart.js';
import type { Charts } from './figures.js';
import { element } from './html.js';
import { styleSeries, type Styles } from './series-styles.js';

export function stylesOf(charts: Iterable<Charts>): Styles {
  return styleSeries([...charts].flatMap(({ panels }) => panels));
}

export function panelId(experiment: string, { panels }: Charts, panel: Panel): string {
  return `${experiment}-chart-${panels.indexOf(panel) + 1}`;
}

export function panelHtml(id: string, chart: string): string {
  return `<div class="panel" id="${escapeHtml(id)}">${chart}</div>`;
}

export function chartsHtml(name: string, charts: Charts, styleOf: Styles): string {
  const { figures, more } = charts;
  const drawn = figures.map(({ caption, panels }) => {
    const own = panels.map((panel) =>
      panelHtml(panelId(name, charts, panel), drawChart(panel, styleOf)),
    );
    return `<figure><div class="charts">${own.join('\n')}</div>${element('figcaption', caption)}</figure>`;
  });
  return drawn.join('') + (more > 0 ? element('p', `${more} more charts are left out.`) : '');
}
