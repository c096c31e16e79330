/** Advice by buffers, as text and as JSON. */
import { sumOf } from '../../../collections/sum.js';
import { counted } from '../../../kinds/data/summary.js';
import type { AdviceRequest } from '../../request.js';
import { shown, shownShare } from '../../findings.js';
import { standingOf, type Ranking as RankingOf } from '../../ranking.js';
import { savingOf } from '../../scores.js';
import { warnings } from '../../warnings.js';
import type { Confirmed, IndexSet } from './advise-by-buffers.js';
import { type Design } from '../designs.js';
import { migrationOf } from '../migration.js';
import { MOST_LISTED_CLASSES } from './price-list.js';
import type { UserTable } from './user-table.js';
import { indexOf } from './indexes.js';
import type { Table } from '../../../report/table.js';
import type { Block } from '../../blocks.js';

type Ranking = RankingOf<Confirmed>;

/** Planning is slow if it takes this many times as long as with the usual indexes. */
const SLOW_PLANNING = 3;

export function designOf(
  { label, trees }: Pick<IndexSet, 'label' | 'trees'>,
  table: UserTable,
): Design {
  return { label, indexes: trees.map((tree) => indexOf(tree, table)) };
}

function planningMs({ score: { workloads, rows, sample } }: Confirmed): number {
  const times = sample.measured.map(({ step }) => Number(rows[step]?.measures.planning_ms ?? 0));
  return sumOf(workloads.map(({ weight }, at) => weight * times[at]));
}

function versionOf({ score }: Confirmed): string {
  return score.rows.find(Boolean)?.engineVersion ?? '';
}

export function postgresJson(
  request: AdviceRequest,
  ranking: Ranking,
  table: UserTable,
  isConcurrent = false,
): string {
  const entries = ranking.entrants.map((entrant) => {
    const { accesses, pages, workloads } = entrant.score;
    return {
      label: entrant.label,
      statements: migrationOf(designOf(entrant, table), table, isConcurrent),
      page_accesses: accesses.mean,
      page_accesses_ci95: accesses.margin,
      page_accesses_by_workload: Object.fromEntries(
        request.workloads.flatMap(({ description, weight }, at): [string, number][] =>
          weight > 0 ? [[description, workloads[at].accesses]] : [],
        ),
      ),
      index_pages: pages,
      planning_ms: planningMs(entrant),
      fits: pages <= ranking.mostPages,
      ties_with_winner: ranking.ties.includes(entrant),
      engine_version: versionOf(entrant),
    };
  });
  return `${JSON.stringify(entries, null, 2)}\n`;
}

export function postgresBlocks(
  request: AdviceRequest,
  ranking: Ranking,
  table: UserTable,
  isConcurrent = false,
): Block[] {
  const [winner] = ranking.entrants;
  const figures = { table: figureTable(request, ranking) };
  if (winner.score.pages > ranking.mostPages) return [figures];
  const lists =
    winner.role === 'tuned'
      ? ` Write the classes as constants, and at most ${MOST_LISTED_CLASSES} of them, or the planner passes over the partial indexes.`
      : '';
  const forms = table.queryForms;
  const script = [
    ...migrationOf(designOf(winner, table), table, isConcurrent),
    `VACUUM ANALYZE ${table.name};`,
  ];
  return [
    { paragraphs: verdict(ranking) },
    figures,
    { table: workloadTable(request, ranking) },
    { code: `${script.join('\n')}\n` },
    {
      lead: `Queries of ${forms.length > 1 ? 'these forms' : 'this form'} will use ${winner.trees.length > 1 ? 'them' : 'it'}. For all classes, leave out the list.${lists}`,
      code: forms.map((form) => `  ${form}\n`).join(''),
    },
  ];
}

function verdict({ entrants, mostPages }: Ranking): string[] {
  const [winner] = entrants;
  const { accesses, pages } = winner.score;
  const engine = /^.*?(?= on |$)/.exec(versionOf(winner))?.[0] ?? '';
  const cost = `On ${engine}, an operation takes ${shown(accesses)} buffers.`;
  const order = winner.trees[0].isClassFirst ? 'class and key' : 'key and class';
  const limit = mostPages < Infinity ? ' within the limit' : '';
  if (winner.role === 'usual')
    return [
      `A plain index on ${order} is as good as anything else that was tried${limit}. ${cost}`,
    ];
  const rivals = entrants.filter(({ role }) => role === 'usual');
  return [
    `Build ${counted(winner.trees.length, 'index', 'indexes')}: ${winner.label}. ${cost}`,
    ...rivals.map(({ label, score, trees }) => {
      const saving = savingOf(winner.score, score, 'accesses');
      const columns = trees[0].isClassFirst ? '(class, key)' : '(key, class)';
      return `- Against ${label}, on ${columns}: ${shownShare(saving)} ${saving.mean < 0 ? 'more' : 'fewer'} buffers, in ${(pages / score.pages).toFixed(2)} times the space.`;
    }),
  ];
}

export function postgresWarnings(
  request: AdviceRequest,
  ranking: Ranking,
  table: UserTable,
): string[] {
  const [winner] = ranking.entrants;
  const usual = ranking.entrants.filter(({ role }) => role === 'usual');
  return [
    ...planningWarning(winner, usual),
    ...warnings(request, ranking),
    ...table.caveats,
    ...versionWarning(winner, table),
  ];
}

function versionWarning(winner: Confirmed, { queries }: UserTable): string[] {
  if (!versionOf(winner).includes('PGlite') || !queries.some(({ fetch }) => fetch)) return [];
  return [
    'Queries that fetch rows can cost far more on an older server. Version 15, listing from (key, class), reads each row before it checks a list of classes. Use --postgres URL to measure yours.',
  ];
}

function planningWarning(winner: Confirmed, rivals: readonly Confirmed[]): string[] {
  const [own, usual] = [planningMs(winner), Math.max(...rivals.map(planningMs))];
  if (!(own > SLOW_PLANNING * usual)) return [];
  return [
    `Planning takes ${own.toFixed(2)} ms in place of ${usual.toFixed(2)}. If the indexes stay in memory, that can cost more than the buffers save, so leave out --rank-by to rank by time.`,
  ];
}

function figureTable({ storage }: AdviceRequest, ranking: Ranking): Table {
  const lines = ranking.entrants.map((entrant) => {
    const { accesses, pages } = entrant.score;
    return [
      standingOf(entrant, ranking),
      entrant.label,
      shown(accesses),
      String(pages),
      `${((pages * storage.pageSize) / 2 ** 20).toFixed(1)} MiB`,
      `${planningMs(entrant).toFixed(2)} ms`,
    ];
  });
  const header = ['', 'indexes', 'buffers', 'pages', 'size', 'planning'];
  const caption = "Means for an operation, with PostgreSQL's own planner";
  return { caption, header, firstFigure: 2, groups: [lines] };
}

function workloadTable({ workloads }: AdviceRequest, { entrants }: Ranking): Table | undefined {
  const shownSets = entrants.filter(({ role }, at) => at === 0 || role === 'usual');
  const lines = workloads.flatMap(({ description, weight, type }, at) =>
    weight > 0 && type !== 'build'
      ? [[description, ...shownSets.map(({ score }) => score.workloads[at].accesses.toFixed(1))]]
      : [],
  );
  if (lines.length < 2) return undefined;
  const header = ['workload', ...shownSets.map(({ label }) => label)];
  return { caption: 'Buffers', header, firstFigure: 1, groups: [lines] };
}
