import { drawChart } from './chart.js';
import type { Charts } from './figures.js';
import { element } from './html.js';
import { styleSeries, type Styles } from './series-styles.js';

export function stylesOf(charts: Iterable<Charts>): Styles {
  return styleSeries([...charts].flatMap(({ panels }) => panels));
}

export function chartsHtml(charts: Charts | undefined, styleOf: Styles): string {
  const { figures = [], more = 0 } = charts ?? {};
  const drawn = figures.map(
    ({ caption, panels }) =>
      `<figure><div class="charts">${panels.map((panel) => drawChart(panel, styleOf)).join('\n')}</div>${element('figcaption', caption)}</figure>`,
  );
  return drawn.join('') + (more > 0 ? element('p', `${more} more charts are left out.`) : '');
}
