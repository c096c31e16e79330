/**
 * Finds the index, and the tuning, that will cost a spec's workloads the least. Estimates only
 * propose candidates. Every figure comes from a run on operations that no tuner has seen.
 */
import { leastBy } from '../collections/least.js';
import { lastOf } from '../collections/sorted.js';
import { Candidates, type Candidate } from './candidates.js';
import type { AdviceRequest } from './request.js';
import { KIND_ADVICE } from './kinds.js';
import {
  isClearlyCheaper,
  openQuestion,
  rank,
  type Entrant,
  type Ranking,
  type StorageLimit,
} from './ranking.js';
import { Stages, type Runner } from './run-candidates.js';
import { sampleOf, tuningData, type Draw, type Sample } from './sample.js';
import type { Score } from './scores.js';
import { InputError } from '../input/errors.js';

export type { Runner };

export interface AdviceOptions {
  readonly limit?: StorageLimit;
  /** Scales the samples and the search. Only tests lower it. */
  readonly effort?: number;
}

export interface Advice<Own extends Entrant = Entrant> {
  readonly ranking: Ranking<Own>;
  readonly failures: readonly string[];
}

const PILOT: Draw = { warmup: 0, count: 60 };
/** What the usual index may spend on one workload's sample, unless the load is larger still. */
const SAMPLE_ACCESSES = 150_000;
const SAMPLE_OPERATIONS = { least: 100, most: 4000 };
/** A warm-up touches enough leaves to fill the pool this many times. */
const POOL_TURNS = 6;
/** A candidate is light if it touches at most this many times the fewest pages. */
const LIGHT = 4;
const MOST_FINAL_FACTOR = 12;
/** How often the search starts again because its best plan turned out too large. */
const MOST_REFITS = 2;
const SEARCHING = 'searching for tunings';

export async function advise(
  request: AdviceRequest,
  { limit, effort = 1 }: AdviceOptions,
  runner: Runner,
): Promise<Advice> {
  const { usual, tuner: tunerFor, pinned } = KIND_ADVICE[request.kind];
  const candidates = new Candidates(usual);
  const entrants = new Map<string, Entrant>();
  const stages = new Stages(request, runner);
  const ranked = (): Ranking => rank([...entrants.values()], limit, request.storage.pageSize);

  async function enter(
    some: readonly Candidate[],
    sample: Sample,
    stage: string,
  ): Promise<Entrant[]> {
    const scored = await stages.run(stage, some, sample);
    for (const { label } of some) entrants.delete(label);
    for (const entrant of scored) entrants.set(entrant.label, entrant);
    return scored;
  }

  const defaults = request.plan.builds.map(({ choice }) => choice);
  const untuned = candidates.addUntuned(
    [...defaults, ...request.own].map((choice) => pinned?.(choice, request) ?? choice),
  );
  const first = untuned.find(({ role }) => role === 'usual') ?? untuned[0];
  const pilotDraws = request.workloads.map(() => PILOT);
  const pilotSample = sampleOf(request, 'pilot', pilotDraws);
  const pilot = (await enter([first], pilotSample, 'sizing the sample')).at(0)?.score;
  if (!pilot) return { ranking: ranked(), failures: stages.failures };
  if (pilot.workloads.every(({ weight, operations }) => weight === 0 || operations === 0))
    throw new InputError(
      request.plan.specPath,
      'no workload with any weight has an operation, so there is nothing to advise on. Add queries or updates.',
    );

  let draws = drawsFor(request, pilot, effort);
  const sample = sampleOf(request, 'ranking', draws);
  await enter(untuned, sample, 'running every index');

  const { smallestPages, mostPages } = ranked();
  const { tuner, proposals } = await stages.search(SEARCHING, (update) => {
    const own = tunerFor(tuningData(request, pilot.pages), effort);
    update(0.2);
    const trade = own.alongTheTrade(smallestPages);
    update(0.5);
    return { tuner: own, proposals: [...own.within(mostPages), ...trade] };
  });
  let tried = await enter(candidates.addTuned(proposals), sample, 'confirming the tunings');
  for (let refit = 0; refit < MOST_REFITS; refit++) {
    const room = roomAfterOvershoot(ranked(), tried, mostPages);
    if (room === undefined) break;
    const smaller = await stages.search(SEARCHING, () => tuner.within(room));
    tried = await enter(candidates.addTuned(smaller), sample, 'confirming smaller tunings');
  }

  const canDraw = sample.measured.some(({ isDrawn }) => isDrawn);
  const cold =
    request.followsKeys && canDraw ? stillCold(request, ranked(), draws, effort) : undefined;
  if (cold) {
    draws = cold.draws;
    await enter(cold.entrants, sampleOf(request, 'ranking', draws), 'warming the pool for longer');
  }

  const { leaders, factor } = openQuestion(ranked());
  if (factor > 1 && canDraw) {
    const dearest = cold && leastBy(leaders, ({ score }) => -score.accesses.mean)?.score;
    const times = effort * Math.min(Math.max(2, factor), MOST_FINAL_FACTOR);
    const larger = atLeast(draws, drawsFor(request, dearest ?? pilot, times));
    const finalists = leaders.map((leader) => ({ ...leader, round: 1 }));
    await enter(finalists, sampleOf(request, 'final', larger), 'separating the leaders');
  }
  return { ranking: ranked(), failures: stages.failures };
}

/** Cheap workloads get more operations. The pilot says what each costs, and how fast it fills a pool. */
function drawsFor({ load, poolPages }: AdviceRequest, pilot: Score, factor: number): Draw[] {
  const weighted = pilot.workloads.filter(({ weight }) => weight > 0).length;
  const accessBudget = Math.max(SAMPLE_ACCESSES, load) / Math.max(1, weighted / 3);
  return pilot.workloads.map(({ accesses, lowerBound }) => {
    const affordable = Math.max(SAMPLE_OPERATIONS.least, accessBudget / Math.max(1, accesses));
    const toFill = (POOL_TURNS * poolPages) / Math.max(1, lowerBound);
    return {
      warmup: Math.ceil(Math.min(toFill, affordable)),
      count: Math.ceil(factor * Math.min(affordable, SAMPLE_OPERATIONS.most)),
    };
  });
}

function atLeast(least: readonly Draw[], draws: readonly Draw[]): Draw[] {
  return draws.map(({ warmup, count }, at) => ({
    warmup: Math.max(warmup, least[at].warmup),
    count: Math.max(count, least[at].count),
  }));
}

/**
 * A listing may cost the usual index hundreds of times what it costs the best. The warm-up that the
 * one can afford then leaves the other's pool half empty, so the light ones run again with a longer.
 */
function stillCold(
  request: AdviceRequest,
  { entrants, mostPages }: Ranking,
  draws: readonly Draw[],
  effort: number,
): { entrants: Entrant[]; draws: Draw[] } | undefined {
  const fitting = entrants
    .filter(({ score }) => score.pages <= mostPages)
    .sort((one, other) => one.score.accesses.mean - other.score.accesses.mean);
  const light = fitting.filter(
    ({ score }) => score.accesses.mean <= LIGHT * fitting[0].score.accesses.mean,
  );
  if (light.every(({ score }) => score.diskIo.mean === 0)) return undefined;
  const longer = atLeast(draws, drawsFor(request, lastOf(light).score, effort));
  return longer.some(({ warmup }, at) => warmup > 2 * draws[at].warmup)
    ? { entrants: light, draws: longer }
    : undefined;
}

/** If a tuning that was meant to fit would win but for its size, the limit to search under instead. */
function roomAfterOvershoot(
  { entrants, mostPages }: Ranking,
  tried: readonly Entrant[],
  aimedAt: number,
): number | undefined {
  const [leader] = entrants;
  const rooms = tried.flatMap((entrant) => {
    const { estimatedPages = Infinity, score } = entrant;
    const isMissed =
      estimatedPages <= aimedAt &&
      score.pages > mostPages &&
      (leader.score.pages > mostPages || isClearlyCheaper(entrant, leader));
    return isMissed ? [Math.floor((0.995 * mostPages * estimatedPages) / score.pages)] : [];
  });
  return rooms.length > 0 ? Math.min(...rooms) : undefined;
}
