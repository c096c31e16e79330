/** `advise --for postgres`. */
import { adviseByTime } from '../../advice/postgres/advise-by-time.js';
import {
  advisePostgres,
  searchedSets,
  type IndexSet,
  type PostgresOptions,
} from '../../advice/postgres/classes/advise-by-buffers.js';
import { candidateDesigns } from '../../advice/postgres/classes/candidate-designs.js';
import { isAllowed, type Design } from '../../advice/postgres/designs.js';
import { migrationOf, undoOf } from '../../advice/postgres/migration.js';
import {
  designOf,
  postgresBlocks,
  postgresJson,
  postgresWarnings,
} from '../../advice/postgres/classes/buffers-text.js';
import { UserTable } from '../../advice/postgres/classes/user-table.js';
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
import { classSubject } from '../../advice/postgres/classes/subject.js';
import { IntervalTable } from '../../advice/postgres/intervals/interval-table.js';
import { intervalSubject, intervalDesigns } from '../../advice/postgres/intervals/subject.js';
import { type PostgresRequest, planPostgresRequest } from '../../advice/postgres/request.js';
import type { Subject } from '../../advice/postgres/subject.js';
import type { PlaneScenario } from '../../kinds/plane/scenario.js';

const MOST_INDEXES = 16;

interface Asking {
  readonly request: PostgresRequest;
  readonly subject: Subject;
  readonly candidates: (means: Means) => Promise<Design[]>;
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
  const options = { limit, mostIndexes };
  const basics = { request, options, flags };
  const { asking, ranked } = (request.kind === 'classes' ? onClasses : onIntervals)(basics);
  return {
    request,
    notes: request.planFor({ indexes: [request.plan.builds[0].choice] }).notes,
    answer: (means) => (flags.format === 'undo-sql' ? undo(asking, means) : ranked(means)),
  };
}

type Basics = Omit<Asking, 'subject' | 'candidates'>;

interface Way {
  readonly asking: Asking;
  readonly ranked: Question['answer'];
}

function onClasses(basics: Basics): Way {
  const { request, options, flags } = basics;
  const table = new UserTable(request.scenario as ClassScenario, flags.table);
  async function candidates({ runner }: Means): Promise<Design[]> {
    const sets = await searchedSets(request, options, new Stages(request, runner));
    if (flags.rankBy === 'buffers') return sets.map((set) => designOf(set, table));
    const separator = valueAt(request.plan.spec, ['hierarchy', 'separator']);
    return candidateDesigns(table, sets, typeof separator === 'string' ? separator : undefined);
  }
  const asking = { ...basics, subject: classSubject(table), candidates };
  if (flags.rankBy === 'buffers')
    return { asking, ranked: (means) => byBuffers(basics, table, means) };
  // This refuses what PostgreSQL cannot hold, such as a row that is wider than a page.
  request.planFor({ method: postgres.name, indexes: [{ index: 'single-index' }] });
  return { asking, ranked: (means) => byTime(asking, means) };
}

function onIntervals(basics: Basics): Way {
  const { request, flags } = basics;
  if (flags.rankBy === 'buffers')
    throw new InputError('--rank-by', 'indexes on intervals are ranked by time. Leave it out.');
  const table = new IntervalTable(request.scenario as PlaneScenario, flags.table);
  const asking = {
    ...basics,
    subject: intervalSubject(table),
    candidates: () => Promise.resolve(intervalDesigns(table)),
  };
  return { asking, ranked: (means) => byTime(asking, means) };
}

function script(statements: readonly string[]): string {
  return statements.map((statement) => `${statement}\n`).join('');
}

/** Another run may have another winner, so it takes back every design that these flags could advise. */
async function undo({ subject, candidates, flags }: Asking, means: Means): Promise<Reply> {
  const designs = await candidates(means);
  const allowed = designs.filter((design) => isAllowed(design, flags.mayChange ?? 'nothing'));
  return {
    blocks: () => [],
    text: () => script(undoOf(allowed, subject.table, flags.concurrently)),
    warnings: subject.warningsFor(),
  };
}

async function byBuffers(
  { request, options, flags }: Basics,
  table: UserTable,
  { runner, scheduler, observer }: Means,
): Promise<Reply | undefined> {
  if (flags.postgres !== undefined)
    await scheduler.useServer(postgres, flags.postgres, warn, observer.note);
  const advice = await advisePostgres(request, options, runner);
  const { ranking } = advice;
  const sqlOf = (set: IndexSet): string =>
    script(migrationOf(designOf(set, table), table, flags.concurrently));
  return rankedReply(request, advice, sqlOf, () => ({
    warnings: postgresWarnings(request, ranking, table),
    blocks: () => postgresBlocks(request, ranking, table, flags.concurrently),
    text(format) {
      if (format === 'json') return postgresJson(request, ranking, table, flags.concurrently);
      const [winner] = ranking.entrants;
      return winner.score.pages > ranking.mostPages ? '' : sqlOf(winner);
    },
  }));
}

async function byTime(asking: Asking, means: Means): Promise<Reply> {
  const { request, subject, options, flags } = asking;
  const inSession = await sessionFor(flags.postgres, means);
  const designs = await asking.candidates(means);
  const timing = { ...options, mayChange: flags.mayChange ?? 'nothing' };
  const progress = means.observer.progress ?? ((_, work) => work(() => undefined));
  const advice = await progress('timing on PostgreSQL', (update) =>
    inSession((session) => adviseByTime(request, subject, designs, timing, session, update)),
  );
  const report = new TimedReport(request, advice, subject, flags.concurrently);
  const added = advice.entrants.filter(({ pages }) => pages > 0);
  // A table that is known to have its indexes loses nothing if no more fit.
  const isStuck = !subject.knowsIndexes && !added.some((own) => fits(own, advice.limits));
  return {
    warnings: report.warnings(),
    blocks: () => report.blocks(),
    text: (format) => (format === 'json' ? report.json() : isStuck ? '' : report.sql()),
    async chart() {
      const { storageChart } = await import('../../advice/trade-chart.js');
      return storageChart(request, advice.limits.mostPages, 'Milliseconds', report.points());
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
