/** Advice by time, as text, JSON, SQL and a chart. */
import { sumOf } from '../../collections/sum.js';
import type { Execution } from '../../engines/postgres/explain.js';
import { counted } from '../../kinds/data/summary.js';
import { printable } from '../../report/printable.js';
import { shown } from '../findings.js';
import { marginOf, type Figure } from '../scores.js';
import { workloadWarnings } from '../warnings.js';
import type { Measured, TimedAdvice } from './advise-by-time.js';
import type { PostgresRequest } from './request.js';
import { isAllowed, MAY_CHANGE, needsOf, type Design } from './designs.js';
import { migrationOf } from './migration.js';
import { CLIFFS, fits, rankByTime, ratioOf, READ_MS, timeOf } from './time-ranking.js';
import type { Subject } from './subject.js';
import { meanOf } from '../../collections/statistics.js';
import type { Table } from '../../report/table.js';
import type { Block } from '../blocks.js';
import type { DesignPoint } from '../trade-chart.js';

function figureOf({ executions, workloads }: Measured, of: keyof Execution): Figure {
  const turns = executions.map((own) =>
    own.map((turn) => meanOf(turn.map((one) => Number(one[of])))),
  );
  return {
    mean: sumOf(workloads.map(({ weight }, at) => weight * meanOf(turns[at]))),
    margin: marginOf(workloads, (at) => turns[at]),
  };
}

export class TimedReport {
  private readonly winner: Measured;

  constructor(
    private readonly request: PostgresRequest,
    private readonly advice: TimedAdvice,
    private readonly subject: Subject,
    private readonly isConcurrent = false,
  ) {
    [this.winner] = advice.entrants;
  }

  blocks(): Block[] {
    const { winner, subject } = this;
    const statements = this.migration(winner.design);
    const queries = this.examples(winner.design).map(([, sql]) => `  ${sql}\n`);
    const lead =
      needsOf(winner.design) === 'nothing' ? subject.plainLead : 'Write the queries like these:';
    const script = [...statements, `VACUUM ANALYZE ${subject.table.name};`];
    return [
      { paragraphs: [...this.verdict(), ...this.losses(), ...this.offers()] },
      { table: this.figureTable() },
      { table: this.workloadTable() },
      { code: statements.length > 0 ? `${script.join('\n')}\n` : '' },
      { lead, code: queries.join('') },
    ];
  }

  sql(): string {
    const { design } = this.winner;
    const lines = this.migration(design);
    if (lines.length === 0) lines.push('-- Keep the indexes that the table has.');
    if (needsOf(design) !== 'nothing')
      for (const [name, sql] of this.examples(design))
        lines.push(`-- Write the queries of ${printable(name)} like this:`, `-- ${sql}`);
    return `${lines.join('\n')}\n`;
  }

  json(): string {
    const { advice } = this;
    const entries = advice.entrants.map((own) => {
      const [buffers, time, fall] = [figureOf(own, 'buffers'), timeOf(own), advice.falls.get(own)];
      const byWorkload = (figure: (at: number) => number): Record<string, number> =>
        Object.fromEntries(this.weighted.map(({ name, at }) => [name, figure(at)]));
      return {
        label: own.design.label,
        statements: this.migration(own.design),
        page_accesses: buffers.mean,
        page_accesses_ci95: buffers.margin,
        page_accesses_by_workload: byWorkload((at) =>
          meanOf(own.executions[at].flat().map((one) => one.buffers)),
        ),
        index_pages: own.pages,
        planning_ms: figureOf(own, 'planningMs').mean,
        fits: fits(own, advice.limits),
        ties_with_winner: advice.ties.includes(own),
        engine_version: advice.version,
        time_ms: time.mean,
        time_ms_ci95: time.margin,
        time_ms_by_workload: byWorkload((at) => meanOf(own.workloads[at].turns)),
        disk_reads: own.misses,
        may_change: needsOf(own.design),
        cliff: fall
          ? { name: fall.cliff, factor: fall.factor, against: fall.rival.design.label }
          : null,
        examples: Object.fromEntries(this.examples(own.design)),
      };
    });
    return `${JSON.stringify(entries, null, 2)}\n`;
  }

  warnings(): string[] {
    const { request, advice, subject, winner } = this;
    const judged = advice.operations.map(({ length }) => length);
    const where = advice.version.includes('PGlite')
      ? ' To measure on your own, add --postgres URL.'
      : '';
    const texts = [
      ...workloadWarnings(request, advice.sample, judged),
      ...subject.warningsFor(winner.design),
      request.statedPoolPages !== undefined &&
        !subject.misses &&
        'Warning: the times are for a table in memory, whatever storage.bufferPool says.',
      request.workloads.some(({ type, weight }) => type === 'build' && weight > 0) &&
        'Warning: the time to build the indexes is not counted, whatever the weight of a build workload.',
      `Times vary between runs, and plans vary between versions of PostgreSQL.${where}`,
    ];
    return texts.filter((text) => text !== false);
  }

  /** The time against the pages of each design that took every turn, or that the table has. */
  points(): DesignPoint[] {
    const turnsOf = ({ workloads }: Measured): number =>
      sumOf(workloads.map(({ turns }) => turns.length));
    return this.advice.entrants
      .filter((own) => turnsOf(own) >= turnsOf(this.winner) || own.design.label === 'current')
      .map((own) => ({
        label: own.design.label,
        pages: own.pages,
        cost: timeOf(own),
        isWinner: own === this.winner,
        entry: this.migration(own.design).join('\n'),
      }));
  }

  private get weighted(): { name: string; at: number }[] {
    return this.request.workloads.flatMap(({ description, weight }, at) =>
      weight > 0 ? [{ name: description, at }] : [],
    );
  }

  private migration(design: Design): string[] {
    return migrationOf(design, this.subject.table, this.isConcurrent);
  }

  /** For each workload that has queries, one of those that were timed, with the user's own keys. */
  private examples(design: Design): [workload: string, sql: string][] {
    return this.weighted.flatMap(({ name, at }): [string, string][] => {
      const queries = this.advice.operations[at].filter(({ op }) => op === 'query');
      const sql = this.subject.exampleOf(design, queries);
      return sql === undefined ? [] : [[name, `${sql};`]];
    });
  }

  private verdict(): string[] {
    const { winner, advice, request, subject } = this;
    const { label, indexes, rewrite } = winner.design;
    const engine = /^.*?(?= on |$)/.exec(advice.version)?.[0] ?? '';
    const keep = rewrite ? `Rewrite the queries: ${label}.` : 'Keep what you have.';
    const what =
      indexes.length > 0 ? `Build ${counted(indexes.length, 'index', 'indexes')}: ${label}.` : keep;
    const current = advice.entrants.find(({ design }) => design.label === 'current');
    const asItIs = subject.knowsIndexes ? 'the table as it is' : 'a table with only a primary key';
    const rivals = [...new Set([advice.baseline, current ?? winner])].filter(
      (own) => own !== winner,
    );
    return [
      `${what} On ${engine}, an operation takes ${shown(timeOf(winner), 3)} ms, with its planning.`,
      ...rivals.map(
        (own) =>
          `- Against ${own === current ? asItIs : `${own.design.label}, the best of the plain indexes`}: ${shown(ratioOf(winner, own))} times the time.`,
      ),
      ...(advice.entrants.some(({ misses }) => misses > 0)
        ? [
            `- The pool of ${request.statedPoolPages} pages is smaller than the data, so the times include the simulator's misses, at ${READ_MS} ms for a read.`,
          ]
        : []),
    ];
  }

  /** Why a design that is as fast as the winner, or faster, is not advised. */
  private losses(): string[] {
    return [...this.advice.falls].map(
      ([{ design }, { cliff, rival, factor }]) =>
        `- ${design.label} is not advised: ${CLIFFS[cliff]}, a query takes ${factor.toFixed(1)} times as long as with ${rival.design.label}.`,
    );
  }

  /** What each further freedom would gain. */
  private offers(): string[] {
    const { entrants, limits } = this.advice;
    return MAY_CHANGE.flatMap((mayChange) => {
      const [best] = rankByTime(entrants, { ...limits, mayChange }).entrants;
      if (isAllowed(best.design, limits.mayChange) || needsOf(best.design) !== mayChange) return [];
      return [
        `- With --may-change ${mayChange}, ${best.design.label} would take ${shown(ratioOf(best, this.winner))} times the time.`,
      ];
    });
  }

  private standingOf(own: Measured): string {
    const { limits, ties, falls } = this.advice;
    if (own === this.winner) return 'winner';
    if (!fits(own, limits)) return own.pages > limits.mostPages ? 'too large' : 'too many';
    if (falls.has(own)) return 'cliff';
    if (!isAllowed(own.design, limits.mayChange)) return `changes ${needsOf(own.design)}`;
    return ties.includes(own) ? 'tie' : '';
  }

  private figureTable(): Table {
    const lines = this.advice.entrants.map((own) => [
      this.standingOf(own),
      own.design.label,
      shown(timeOf(own), 3),
      figureOf(own, 'planningMs').mean.toFixed(3),
      figureOf(own, 'buffers').mean.toFixed(1),
      `${((own.pages * this.request.storage.pageSize) / 2 ** 20).toFixed(1)} MiB`,
    ]);
    const header = ['', 'design', 'ms', 'planning', 'buffers', 'new indexes'];
    const caption = "Means for an operation, with PostgreSQL's own planner";
    return { caption, header, firstFigure: 2, groups: [lines] };
  }

  private workloadTable(): Table | undefined {
    const { winner, advice, weighted } = this;
    if (weighted.length < 2) return undefined;
    const designs = [...new Set([winner, advice.baseline, ...advice.entrants.slice(1, 3)])];
    const lines = weighted.map(({ name, at }) => [
      name,
      ...designs.map(({ workloads }) => meanOf(workloads[at].turns).toFixed(3)),
    ]);
    const header = ['workload', ...designs.map(({ design }) => design.label)];
    return { caption: 'Milliseconds', header, firstFigure: 1, groups: [lines] };
  }
}
