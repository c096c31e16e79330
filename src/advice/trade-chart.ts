/** The least cost at each amount of storage as a line, and the usual choices and the winner as points. */
import type { Mark } from '../report/page/chart-recipes.js';
import { drawChart } from '../report/page/chart.js';
import { element, htmlPage } from '../report/page/html.js';
import { styleSeries } from '../report/page/series-styles.js';
import type { AdviceRequest } from './request.js';
import { tradeOf, type Entrant, type Ranking } from './ranking.js';

export function tradeChart(request: AdviceRequest, ranking: Ranking): string {
  const { entrants, measure, mostPages } = ranking;
  const markOf = ({ score }: Entrant, series: string): Mark => ({
    label: String(score.pages),
    x: score.pages,
    y: score[measure].mean,
    series,
    variant: '',
  });
  const isWinner = (entrant: Entrant): boolean =>
    entrant === entrants[0] && entrant.score.pages <= mostPages;
  const named = entrants.filter((entrant) => entrant.role === 'usual' || isWinner(entrant));
  return storageChart(request, mostPages, measure === 'diskIo' ? 'Disk I/O' : 'Page accesses', [
    ...tradeOf(ranking).map((entrant) => markOf(entrant, 'the least cost')),
    ...named.map((entrant) =>
      markOf(entrant, `${isWinner(entrant) ? 'winner: ' : ''}${entrant.label}`),
    ),
  ]);
}

export function storageChart(
  { plan }: AdviceRequest,
  mostPages: number,
  yLabel: string,
  marks: Mark[],
): string {
  const panel = {
    title: `${plan.name}: cost against storage`,
    xLabel: mostPages < Infinity ? `Index pages (the limit is ${mostPages})` : 'Index pages',
    yLabel,
    marks,
  };
  return `${drawChart(panel, styleSeries([panel]))}\n`;
}

export function advicePage(request: AdviceRequest, chart: string, text: string): string {
  const lines = text.split('\n');
  return htmlPage(`Advice for ${request.plan.name}`, [
    chart,
    `<pre>${lines.map((line) => element('span', line)).join('\n')}</pre>`,
  ]);
}
