/** `advise --for postgres`. */
import { adviseByTime } from '../../advice/postgres/advise-by-time.js';
import {
  advisePostgres,
  planPostgresRequest,
  searchedSets,
  type PostgresOptions,
  type PostgresRequest,
} from '../../advice/postgres/advise-postgres.js';
import { candidateDesigns } from '../../advice/postgres/candidate-designs.js';
import { isAllowed, type Design } from '../../advice/postgres/designs.js';
import { migrationOf, undoOf } from '../../advice/postgres/migration.js';
import {
  designOf,
  postgresJson,
  postgresText,
  postgresWarnings,
} from '../../advice/postgres/postgres-text.js';
import { UserTable } from '../../advice/postgres/statements.js';
import { fits } from '../../advice/postgres/time-ranking.js';
import { TimedReport } from '../../advice/postgres/timed-text.js';
import { Stages } from '../../advice/run-candidates.js';
import { postgres } from '../../engines/postgres/engine.js';
import type { Session } from '../../engines/postgres/session.js';
import { InputError } from '../../input/errors.js';
import type { ClassScenario } from '../../kinds/classes/scenario.js';
import { findSpec } from '../../spec/bundled.js';
import { valueAt } from '../../spec/settings-tree.js';
import { countFlag, planOptions } from '../flags.js';
import { warn } from '../terminal.js';
import {
  rankedReply,
  type AdviseFlags,
  type Means,
  type Question,
  type Reply,
} from './question.js';

const MOST_INDEXES = 16;

interface Asking {
  readonly request: PostgresRequest;
  readonly table: UserTable;
  readonly options: PostgresOptions;
  readonly flags: AdviseFlags;
}

export function forPostgres(
  spec: string,
  flags: AdviseFlags,
  limit: PostgresOptions['limit'],
): Question {
  if (flags.rankBy === 'buffers' && (flags.mayChange ?? 'nothing') !== 'nothing')
    throw new InputError('--may-change', 'such designs are ranked by time. Leave out --rank-by.');
  if (flags.format === 'undo-sql' && flags.out !== undefined)
    throw new InputError('--out', 'undo-sql measures nothing, so there is no chart. Leave it out.');
  const mostIndexes = countFlag('--max-indexes', flags.maxIndexes ?? String(MOST_INDEXES));
  const request = planPostgresRequest(findSpec(spec), planOptions(flags));
  const table = new UserTable(request.scenario as ClassScenario, flags.table);
  const asking = { request, table, options: { limit, mostIndexes }, flags };
  const ranked = flags.rankBy === 'buffers' ? byBuffers : byTime;
  return {
    request,
    notes: request.planFor({ indexes: [{ index: 'single-index' }] }).notes,
    answer: (means) => (flags.format === 'undo-sql' ? undo : ranked)(asking, means),
  };
}

function script(statements: readonly string[]): string {
  return statements.map((statement) => `${statement}\n`).join('');
}

async function candidates(
  { request, table, options, flags }: Asking,
  { runner }: Means,
): Promise<Design[]> {
  const sets = await searchedSets(request, options, new Stages(request, runner));
  if (flags.rankBy === 'buffers') return sets.map((set) => designOf(set, table));
  const separator = valueAt(request.plan.spec, ['hierarchy', 'separator']);
  return candidateDesigns(table, sets, typeof separator === 'string' ? separator : undefined);
}

/** Another run may have another winner, so it takes back every design that these flags could advise. */
async function undo(asking: Asking, means: Means): Promise<Reply> {
  const { table, flags } = asking;
  const designs = await candidates(asking, means);
  const allowed = designs.filter((design) => isAllowed(design, flags.mayChange ?? 'nothing'));
  return {
    text: () => script(undoOf(allowed, table, flags.concurrently)),
    warnings: table.caveats,
  };
}

async function byBuffers(
  { request, table, options, flags }: Asking,
  { runner, scheduler, observer }: Means,
): Promise<Reply | undefined> {
  if (flags.postgres !== undefined)
    await scheduler.useServer(postgres, flags.postgres, warn, observer.note);
  const advice = await advisePostgres(request, options, runner);
  const { ranking } = advice;
  return rankedReply(request, advice, () => ({
    warnings: postgresWarnings(request, ranking, table),
    text({ format }) {
      const write = format === 'json' ? postgresJson : postgresText;
      if (format !== 'sql') return write(request, ranking, table, flags.concurrently);
      const [winner] = ranking.entrants;
      if (winner.score.pages > ranking.mostPages) return '';
      return script(migrationOf(designOf(winner, table), table, flags.concurrently));
    },
  }));
}

async function byTime(asking: Asking, means: Means): Promise<Reply> {
  const { request, table, options, flags } = asking;
  // This refuses what PostgreSQL cannot hold, such as a row that is wider than a page.
  request.planFor({ method: postgres.name, indexes: [{ index: 'single-index' }] });
  const inSession = await sessionFor(flags.postgres, means);
  const designs = await candidates(asking, means);
  const timing = { ...options, mayChange: flags.mayChange ?? 'nothing' };
  const progress = means.observer.progress ?? ((_, work) => work(() => undefined));
  const advice = await progress('timing on PostgreSQL', (update) =>
    inSession((session) => adviseByTime(request, table, designs, timing, session, update)),
  );
  const report = new TimedReport(request, advice, table, flags.concurrently);
  const added = advice.entrants.filter(({ pages }) => pages > 0);
  // A table that is known to have its indexes loses nothing if no more fit.
  const isStuck = !table.facts.indexes && !added.some((own) => fits(own, advice.limits));
  return {
    warnings: report.warnings(),
    text({ format }) {
      if (format === 'sql') return isStuck ? '' : report.sql();
      return format === 'json' ? report.json() : report.text();
    },
    async chart() {
      const { storageChart } = await import('../../advice/trade-chart.js');
      return storageChart(request, advice.limits.mostPages, 'Milliseconds', report.marks());
    },
    unfitPages: isStuck ? Math.min(...added.map(({ pages }) => pages)) : undefined,
  };
}

/** A server is reached at once, so that a wrong URL costs no search. */
async function sessionFor(
  url: string | undefined,
  { scheduler, observer }: Means,
): Promise<<T>(work: (session: Session) => Promise<T>) => Promise<T>> {
  if (url === undefined) {
    const { embeddedSession } = await import('../../engines/postgres/embedded.js');
    return async (work) => work(await embeddedSession());
  }
  const { Server } = await import('../../engines/postgres/server.js');
  const server = await Server.reach(url, warn, observer.note);
  scheduler.closeAtEnd(server);
  return (work) => {
    observer.starting?.();
    return server.inTurn(work);
  };
}
