/** The advice as a screen of text, and as JSON. */
import type { AdviceRequest } from './request.js';
import { entryLines, entryOf } from './entry.js';
import { findings, shown } from './findings.js';
import { standingOf, tradeOf, type Entrant, type Ranking } from './ranking.js';
import { warnings } from './warnings.js';
import type { Block } from './blocks.js';

export function adviceJson({ kind }: AdviceRequest, ranking: Ranking): string {
  const trade = tradeOf(ranking);
  const entries = ranking.entrants.map((entrant) => {
    const { diskIo, accesses, lowerBound, pages, inTable } = entrant.score;
    return {
      label: entrant.label,
      entry: entryOf(kind, entrant.choice),
      disk_io: diskIo.mean,
      disk_io_ci95: diskIo.margin,
      page_accesses: accesses.mean,
      page_accesses_ci95: accesses.margin,
      ...(inTable && { table_disk_io: inTable.diskIo, table_accesses: inTable.accesses }),
      lower_bound: lowerBound,
      index_pages: pages,
      fits: pages <= ranking.mostPages,
      ranked_by: ranking.measure === 'diskIo' ? 'disk_io' : 'page_accesses',
      ties_with_winner: ranking.ties.includes(entrant),
      in_trade: trade.includes(entrant),
    };
  });
  return `${JSON.stringify(entries, null, 2)}\n`;
}

export function adviceBlocks(request: AdviceRequest, ranking: Ranking, showsAll = false): Block[] {
  const [winner] = ranking.entrants;
  const all = tableOf('Every candidate, best first', ranking.entrants, ranking);
  if (winner.score.pages > ranking.mostPages) return [all];
  return [
    ...(showsAll ? [all] : []),
    { paragraphs: findings(request, ranking) },
    tableOf('The least cost of an operation at each amount of storage', tradeOf(ranking), ranking),
    { paragraphs: warnings(request, ranking) },
    { code: entryLines(entryOf(request.kind, winner.choice)) },
  ];
}

function tableOf(caption: string, entrants: readonly Entrant[], ranking: Ranking): Block {
  const lines = entrants.map((entrant) => {
    const { diskIo, accesses, pages } = entrant.score;
    return [
      standingOf(entrant, ranking),
      entrant.label,
      String(pages),
      `${(pages / ranking.smallestPages).toFixed(2)}x`,
      shown(diskIo),
      shown(accesses),
    ];
  });
  const header = ['', 'index', 'pages', 'storage', 'disk I/O', 'page accesses'];
  return { table: { caption, header, firstFigure: 2, groups: [lines] } };
}
