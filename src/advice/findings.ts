/** The advice in sentences: what wins, what it gains and costs, and why. */
import { leastBy } from '../collections/least.js';
import { listOf } from '../input/messages.js';
import { kindNamed } from '../kinds/all.js';
import { counted } from '../kinds/data/summary.js';
import type { AdviceRequest } from './request.js';
import { KIND_ADVICE } from './kinds.js';
import { runsFromPool, type Entrant, type Ranking } from './ranking.js';
import { excessOf, savingOf, type Figure, type Measure } from './scores.js';

const MEASURE_WORDS: Readonly<Record<Measure, string>> = {
  diskIo: 'disk I/O',
  accesses: 'page accesses',
};

const TIES_NAMED = 3;
/** Fewer accesses are given as the reason if their share saved is at least this much of the cost's. */
const TOUCHES_EXPLAIN = 1 / 4;

export function shown({ mean, margin }: Figure, decimals = 2): string {
  return `${mean.toFixed(decimals)} ± ${margin.toFixed(decimals)}`;
}

/** Such as `54% (± 1)`. The margin is rounded up, so that only a certainty has none. */
export function shownShare({ mean, margin }: Figure): string {
  return `${Math.abs(100 * mean).toFixed(0)}% (± ${Math.ceil(100 * margin)})`;
}

/** A paragraph in each item. */
export function findings(request: AdviceRequest, ranking: Ranking): string[] {
  const { entrants, measure, ties, mostPages } = ranking;
  const [winner] = entrants;
  const { score } = winner;
  const usual = entrants.filter(({ role }) => role === 'usual');
  const untuned = entrants.find(
    ({ role, score: own }) => role !== 'tuned' && own.pages <= mostPages,
  );
  const rivals = [...new Set([...usual, ...(untuned ? [untuned] : [])])].filter(
    (rival) => rival !== winner,
  );
  const cost = shown(score[measure], score[measure].mean < 0.05 ? 4 : 2);
  const limit = mostPages < Infinity ? `, of the ${mostPages} allowed` : '';
  const tied = ties.map(({ label }) => label);
  const strongest = rivals.find(({ role }) => role === 'usual');
  return [
    `The winner is ${winner.label}: ${wordsFor(winner, request)}. ` +
      `An operation takes ${cost} ${MEASURE_WORDS[measure]}, and the index ${counted(score.pages, 'page')}${limit}.`,
    ...shareOfTable(request, winner, measure),
    ...(measure === 'accesses' ? [whyByAccesses(request, ranking)] : []),
    ...rivals.map((rival) => `- ${comparison(winner, rival, request, ranking)}`),
    ...(ties.length === 0
      ? []
      : [`It ties with ${listOf(tied, TIES_NAMED)}, and wins as ${tieBreak(winner, ties)}.`]),
    ...(strongest && !ties.includes(strongest) ? reasons(winner, strongest, request, measure) : []),
  ];
}

function tieBreak({ score, complexity }: Entrant, ties: readonly Entrant[]): string {
  const smaller = ties.filter((tie) => tie.score.pages <= score.pages);
  if (smaller.length === 0) return 'the smallest design';
  const isSimplest = smaller.every((tie) => tie.complexity > complexity);
  return `the ${isSimplest ? 'simplest' : 'cheapest of the simplest'} of those that are about as small`;
}

function wordsFor({ words, choice }: Entrant, request: AdviceRequest): string {
  const { kind } = request;
  if ('module' in choice) return 'an index of your own';
  const summary = kindNamed(kind).indexes.find(({ name }) => name === choice.index)?.summary ?? '';
  return (
    words ??
    KIND_ADVICE[kind].words?.(choice, request) ??
    summary.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase())
  );
}

/** A path's index may spare the reading of objects. A class index finds the same rows as any other. */
function shareOfTable({ kind }: AdviceRequest, { score }: Entrant, measure: Measure): string[] {
  const own = score.inTable?.[measure];
  if (!own) return [];
  const share = `${own.toFixed(2)}, or ${((100 * own) / score[measure].mean).toFixed(0)}%,`;
  const rows = kind === 'classes' ? ', whose rows are the same for every index' : '';
  return [`Of that cost, ${share} is in the table${rows}. The gains below include it.`];
}

function whyByAccesses({ followsKeys }: AdviceRequest, { entrants }: Ranking): string {
  // Listings may touch so little of a large index that it runs from a pool which it does not fit.
  const which = entrants.every((own) => runsFromPool(own) && (own.score.fitsPool || !followsKeys))
    ? 'Every index fits the pool'
    : `For ${entrants.filter(runsFromPool).length} of the ${entrants.length} candidates, what any one workload touches fits the pool`;
  return `${which}, so once it is warm there is no disk I/O. The ranking is by page accesses.`;
}

/** A rival that needs the disk is compared by that. A listing's few stray misses must not hide its many accesses. */
function measureAgainst(
  winner: Entrant,
  rival: Entrant,
  { followsKeys }: AdviceRequest,
  ranked: Measure,
): Measure {
  const { mean, margin } = excessOf(rival.score, winner.score, 'diskIo');
  return runsFromPool(rival) || (followsKeys && mean <= margin) ? ranked : 'diskIo';
}

function comparison(
  winner: Entrant,
  rival: Entrant,
  request: AdviceRequest,
  { measure: ranked, ties, mostPages }: Ranking,
): string {
  const measure = measureAgainst(winner, rival, request, ranked);
  const [own, other] = [winner.score, rival.score];
  const role = rival.role === 'usual' ? 'a usual choice' : 'the best without tuning';
  const saving = excessOf(other, own, measure);
  const less = measure === 'diskIo' ? 'less' : 'fewer';
  const gain =
    ties.includes(rival) || Math.abs(saving.mean) <= saving.margin
      ? `about the same ${MEASURE_WORDS[measure]}`
      : `${shownShare(savingOf(own, other, measure))} ${saving.mean > 0 ? less : 'more'} ${MEASURE_WORDS[measure]}`;
  const space =
    other.pages > 0 ? `, in ${(own.pages / other.pages).toFixed(2)} times the pages` : '';
  return `Against ${rival.label}, ${role}${other.pages > mostPages ? ' but too large' : ''}: ${gain}${space}.`;
}

/** The workloads in which the winner gains most and loses most, and whether by touching fewer pages. */
function reasons(
  winner: Entrant,
  rival: Entrant,
  request: AdviceRequest,
  ranked: Measure,
): string[] {
  const { workloads, kind } = request;
  const measure = measureAgainst(winner, rival, request, ranked);
  const pairs = workloads.map(({ description, weight }, at) => {
    const [own, other] = [winner.score.workloads[at], rival.score.workloads[at]];
    return { description, own, other, saving: weight * (other[measure] - own[measure]) };
  });
  const [best, worst] = [
    leastBy(pairs, ({ saving }) => -saving),
    leastBy(pairs, ({ saving }) => saving),
  ];
  if (!best || !worst || best.saving <= 0) return [];
  const { own, other } = best;
  const touches = `${own.accesses.toFixed(1)} pages for an operation, where ${rival.label} touches ${other.accesses.toFixed(1)}`;
  const isByTouches =
    1 - own.accesses / other.accesses >= TOUCHES_EXPLAIN * (1 - own[measure] / other[measure]);
  // The lower bound takes the rows to be side by side, which is not for a class index to arrange.
  const floor =
    kind === 'classes' && own.inTable.accesses > 0
      ? `, and ${own.inTable.accesses.toFixed(1)} of them are in the table`
      : ` and no index could do with under ${own.lowerBound.toFixed(1)}`;
  const why = isByTouches
    ? `it touches ${touches}${floor}`
    : `it touches ${touches}, but finds more of them in the pool`;
  const loss =
    worst.own[measure] > 1.1 * worst.other[measure] && worst.saving < 0
      ? ` It pays in ${worst.description}, with ${worst.own[measure].toFixed(1)} ${MEASURE_WORDS[measure]} against ${worst.other[measure].toFixed(1)}.`
      : '';
  return [`It gains most in ${best.description}: ${why}.${loss}`];
}
