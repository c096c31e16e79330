/** The designs that are worth having, by their cost and their storage: as a chart, and as a page. */
import { clip } from '../report/page/canvas.js';
import type { Mark, Panel } from '../report/page/chart-recipes.js';
import { CHART_SCRIPT } from '../report/page/chart-script.js';
import { drawChart } from '../report/page/chart.js';
import { panelHtml } from '../report/page/charts-html.js';
import { details, element, htmlPage, list, preformatted } from '../report/page/html.js';
import { styleSeries } from '../report/page/series-styles.js';
import { escapeHtml, renderTable } from '../report/table.js';
import type { Block } from './blocks.js';
import { tradeOf, type Entrant, type Ranking } from './ranking.js';
import type { AdviceRequest } from './request.js';
import type { Figure } from './scores.js';

export interface DesignPoint {
  readonly label: string;
  readonly pages: number;
  readonly cost: Figure;
  readonly isWinner: boolean;
  /** What builds it: an entry of a spec, or SQL. */
  readonly entry: string;
}

export interface TradeChart {
  readonly svg: string;
  readonly designs: readonly DesignPoint[];
}

const LONGEST_NOTE = 300;

/** The least cost at each amount of storage, and the usual choices. */
export function tradeChart<Own extends Entrant>(
  request: AdviceRequest,
  ranking: Ranking<Own>,
  entryOf: (entrant: Own) => string,
): TradeChart {
  const { entrants, measure, mostPages } = ranking;
  const trade = tradeOf(ranking);
  const designs = entrants
    .filter((entrant) => trade.includes(entrant) || entrant.role === 'usual')
    .map((entrant) => ({
      label: entrant.label,
      pages: entrant.score.pages,
      cost: entrant.score[measure],
      isWinner: entrant === entrants[0] && entrant.score.pages <= mostPages,
      entry: entryOf(entrant),
    }));
  return storageChart(
    request,
    mostPages,
    measure === 'diskIo' ? 'Disk I/O' : 'Page accesses',
    designs,
  );
}

export function storageChart(
  { plan }: AdviceRequest,
  mostPages: number,
  yLabel: string,
  designs: readonly DesignPoint[],
): TradeChart {
  const marks = designs.map(({ label, pages, cost, isWinner, entry }): Mark => ({
    label: String(pages),
    x: pages,
    y: cost.mean,
    margin: cost.margin,
    series: `${isWinner ? 'winner: ' : ''}${label}`,
    variant: '',
    note: clip(entry.replace(/\s+/g, ' ').trim(), LONGEST_NOTE) || undefined,
  }));
  const panel: Panel = {
    title: `${plan.name}: cost against storage`,
    xLabel: 'Index pages',
    yLabel,
    better: 'less',
    limit:
      mostPages < Infinity ? { x: mostPages, label: `the limit: ${mostPages} pages` } : undefined,
    marks,
  };
  return { svg: `${drawChart(panel, styleSeries([panel]))}\n`, designs };
}

export function advicePage(
  { plan }: AdviceRequest,
  { svg, designs }: TradeChart,
  [first, ...rest]: readonly Block[],
): string {
  const entries = designs
    .filter(({ entry }) => entry !== '')
    .map(({ label, entry }) => details(label, preformatted(entry.trimEnd())));
  return htmlPage(
    `Advice for ${plan.name}`,
    [
      blockHtml(first),
      panelHtml('cost-against-storage', svg),
      ...rest.map(blockHtml),
      element('h2', 'How to build each design'),
      ...entries,
    ],
    { script: CHART_SCRIPT },
  );
}

function blockHtml(block: Block): string {
  if ('table' in block) return block.table ? renderTable(block.table, 'html') : '';
  if ('code' in block)
    return block.code && element('p', block.lead ?? '') + preformatted(block.code.trimEnd());
  return block.paragraphs
    .map((text) => (text.startsWith('- ') ? list([escapeHtml(text.slice(2))]) : element('p', text)))
    .join('')
    .replaceAll('</ul><ul>', '');
}
