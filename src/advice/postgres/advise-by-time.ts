/** Advice by the clock: PostgreSQL makes each design, and runs the same held-out operations on all. */
import { setTimeout } from 'node:timers/promises';
import { sumOf } from '../../collections/sum.js';
import type { Execution } from '../../engines/postgres/explain.js';
import type { Session } from '../../engines/postgres/session.js';
import { warmupIn } from '../../kinds/kind.js';
import { pagesOf, type StorageLimit } from '../ranking.js';
import { sampleOf, tuningData, type Sample } from '../sample.js';
import type { PostgresRequest } from './request.js';
import { isPlain, type Design, type MayChange } from './designs.js';
import { msOf, pagesIn, Race, type Lane } from './race.js';
import type { StandIn, Subject } from './subject.js';
import {
  rankByTime,
  worthTrying,
  type Cliff,
  type Limits,
  type Timed,
  type TimeRanking,
} from './time-ranking.js';
import type { Operation } from '../../indexes/contract.js';
import { kindNamed } from '../../kinds/all.js';
import { meanOf } from '../../collections/statistics.js';

export interface Measured extends Timed {
  /** For each workload, the executions of each turn. */
  readonly executions: readonly (readonly (readonly Execution[])[])[];
}

export interface TimedAdvice extends TimeRanking<Measured> {
  readonly limits: Limits;
  readonly version: string;
  readonly sample: Sample;
  /** For each workload, the operations that were timed. */
  readonly operations: readonly (readonly Operation[])[];
}

export interface TimingOptions {
  readonly limit?: StorageLimit;
  readonly mostIndexes: number;
  readonly mayChange: MayChange;
  /** Of each workload. Only tests change it. */
  readonly operations?: number;
}

const ROUNDS = 20;
/** On a workload, a design that is so many times as slow as the best plain one stops after so many turns. */
const HOPELESS = { factor: 4, turns: 3 };
/** Of each workload. */
const CLIFF_QUERIES = 8;
const VACUUM_TRIES = 20;

export async function adviseByTime(
  request: PostgresRequest,
  subject: Subject,
  designs: readonly Design[],
  { limit, mostIndexes, mayChange, operations: count = 120 }: TimingOptions,
  session: Session,
  onProgress: (fraction: number) => void = () => undefined,
): Promise<TimedAdvice> {
  const { workloads, storage } = request;
  const draws = workloads.map(() => ({ warmup: 0, count }));
  const sample = sampleOf(request, 'ranking', draws);
  const trial = subject.start(sample.steps);
  const rows = [...trial.load()];
  for (const row of rows) trial.expect(row);
  const steps = sample.steps.map((_, at) => [...trial.operations(at)]);
  const standIn = subject.standIn(session, [rows, ...steps].flat());
  const shared = await standIn.load(rows);
  const race = new Race(session, standIn, shared, trial);
  const lanes: Lane[] = [];
  for (const design of designs)
    onProgress(lanes.push(await race.enter(design)) / designs.length / 2);
  await vacuum(race, 'ANALYZE');

  const executions = lanes.map(() => workloads.map((): Execution[][] => []));
  const operations = workloads.map((): Operation[] => []);
  const outlines = kindNamed(request.kind).outline({
    ...request.scenario,
    steps: sample.steps,
  }).steps;
  for (const [step, all] of steps.entries()) {
    const workload = sample.origins[step];
    const { step: measuredAt, binSize, isCounted } = sample.measured[workload];
    const warmup = warmupIn(outlines[step]);
    const isJudged = measuredAt === step && workloads[workload].weight > 0;
    const judged = [...all.keys()].filter(
      (place) => isJudged && place >= warmup && isCounted(Math.floor((place - warmup) / binSize)),
    );
    let done = 0;
    for (const places of inRounds(judged, count)) {
      // The writes between those that are judged must run too, or later ones would lack their rows.
      const wanted = new Set(places);
      await race.pass(all.slice(done, places[0]));
      done = places[places.length - 1] + 1;
      const played = [...all.keys()]
        .slice(places[0], done)
        .filter((place) => wanted.has(place) || all[place].op !== 'query');
      const running = hopeful(
        lanes,
        executions.map((own) => own[workload]),
      );
      const results = await race.round(
        running,
        played.map((place) => all[place]),
      );
      for (const [at, lane] of running.entries())
        executions[lanes.indexOf(lane)][workload].push(
          results[at].filter((_, place) => wanted.has(played[place])),
        );
      operations[workload].push(...places.map((place) => all[place]));
      onProgress(0.5 + (0.45 * (step + done / all.length)) / steps.length);
    }
    await race.pass(all.slice(done));
    if (all.some(({ op }) => op !== 'query')) await vacuum(race, 'INDEX_CLEANUP ON');
  }

  const tablePages = await race.pagesOf(shared.name);
  const { statedPoolPages: poolPages = Infinity } = request;
  let simulate: ((design: Design) => number) | undefined;
  const measured = lanes.map((lane, at) => ({
    design: lane.design,
    pages: pagesIn(lane),
    executions: executions[at],
    workloads: workloads.map(({ weight }, workload) => ({
      weight,
      turns: executions[at][workload].map(meanMs),
    })),
    misses:
      tablePages + pagesIn(lane) <= poolPages
        ? 0
        : ((simulate ??= subject.misses?.({ ...tuningData(request, 0), poolPages }, tablePages))?.(
            lane.design,
          ) ?? 0),
    cliffs: {},
  }));
  const sizes = measured
    .filter(({ design }) => isPlain(design))
    .map(({ pages }) => pages || Infinity);
  const limits = {
    mayChange,
    mostIndexes,
    mostPages: pagesOf(limit, Math.min(...sizes), storage.pageSize),
  };

  const leaders = worthTrying(measured, limits);
  const queries = operations.map((own) => own.filter((operation) => operation.op === 'query'));
  const weights = workloads.map(
    ({ weight }, at) => (weight * queries[at].length) / (operations[at].length || 1),
  );
  if (leaders.length > 1 && sumOf(weights) > 0) {
    const tried = leaders.map((own) => lanes[measured.indexOf(own)]);
    for (const [cliff, times] of await cliffTimes(race, standIn, tried, queries, weights))
      for (const [at, { cliffs }] of leaders.entries())
        Object.assign(cliffs, { [cliff]: times[at] });
  }
  const [version] = await session.batch(['SELECT version()']);
  return { ...rankByTime(measured, limits), limits, version: String(version), sample, operations };
}

function meanMs(executions: readonly Execution[]): number {
  return meanOf(executions.map(msOf));
}

/** At most `count` of the places, in runs that are spread over them all. */
function inRounds(places: readonly number[], count: number): number[][] {
  const rounds = Math.min(ROUNDS, places.length, Math.ceil(count / 4));
  const startOf = (round: number): number => Math.floor((round * places.length) / rounds);
  return Array.from({ length: rounds }, (_, round) =>
    places.slice(startOf(round), startOf(round + 1)).slice(0, Math.ceil(count / rounds)),
  );
}

/** Those that are to have another turn. A design is judged by its best turn, which no hiccup spoils. */
function hopeful(lanes: readonly Lane[], turns: readonly (readonly Execution[][])[]): Lane[] {
  const rounds = Math.max(...turns.map(({ length }) => length));
  if (rounds < HOPELESS.turns) return [...lanes];
  const times = turns.map((own) => own.map(meanMs));
  const best = Math.min(...times.filter((_, at) => isPlain(lanes[at].design)).map(meanOf));
  return lanes.filter(
    (_, at) => times[at].length === rounds && Math.min(...times[at]) <= HOPELESS.factor * best,
  );
}

async function vacuum(race: Race, options: string): Promise<void> {
  for (let tries = 0; tries < VACUUM_TRIES; tries++) {
    if (await race.vacuum(options)) return;
    await setTimeout(50 * tries);
  }
  throw new Error(
    'VACUUM cannot finish its work, and scans would read the table too. End the long transactions on the server, or use a quiet one.',
  );
}

/** For each cliff, each lane's time for a query. */
async function cliffTimes(
  race: Race,
  standIn: StandIn,
  lanes: readonly Lane[],
  queries: readonly (readonly Operation[])[],
  weights: readonly number[],
): Promise<Map<Cliff, number[]>> {
  const some = queries.map((own) => own.slice(0, CLIFF_QUERIES));
  const shares = some.flatMap((own, at) =>
    own.map(() => weights[at] / own.length / sumOf(weights)),
  );
  const times = new Map<Cliff, number[]>();
  const cliffs: [Cliff, Operation[]][] = [
    ['prepared', some.flat()],
    ...standIn.cliffs(some.flat()),
  ];
  for (const [cliff, operations] of cliffs) {
    const results = await race.round(lanes, operations, cliff === 'prepared');
    times.set(
      cliff,
      results.map((own) =>
        sumOf(own.slice(-shares.length).map((one, at) => shares[at] * msOf(one))),
      ),
    );
  }
  return times;
}
