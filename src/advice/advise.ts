/**
 * Finds the index, and the tuning, that will cost a spec's workloads the least. Estimates only
 * propose candidates. Every figure comes from a run on operations that no tuner has seen.
 */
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

  const sample = sampleOf(request, 'ranking', drawsFor(request, pilot, effort));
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

  const { leaders, factor } = openQuestion(ranked());
  if (factor > 1 && sample.measured.some(({ isDrawn }) => isDrawn)) {
    const draws = drawsFor(
      request,
      pilot,
      effort * Math.min(Math.max(2, factor), MOST_FINAL_FACTOR),
    );
    const finalists = leaders.map((leader) => ({ ...leader, round: 1 }));
    await enter(finalists, sampleOf(request, 'final', draws), 'separating the leaders');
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
