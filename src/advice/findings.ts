/** The advice in sentences: what wins, what it gains and costs, and why. */
import { leastBy } from '../collections/least.js';
import { listOf } from '../input/errors.js';
import { kindNamed } from '../kinds/all.js';
import { counted } from '../kinds/data/summary.js';
import type { Contest } from './contest.js';
import { runsFromPool, type Entrant, type Ranking } from './ranking.js';
import { excessOf, type Figure, type Measure } from './scores.js';

export const MEASURE_WORDS: Readonly<Record<Measure, string>> = {
  diskIo: 'disk I/O',
  accesses: 'page accesses',
};

const FEW_OPERATIONS = 100;
const TIES_NAMED = 3;

export function shown({ mean, margin }: Figure): string {
  return `${mean.toFixed(2)} ± ${margin.toFixed(2)}`;
}

/** A paragraph in each item. */
export function findings(contest: Contest, ranking: Ranking): string[] {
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
  const limit = mostPages < Infinity ? `, of the ${mostPages} allowed` : '';
  const tied = ties.map(({ label }) => label);
  const strongest = rivals.find(({ role }) => role === 'usual');
  return [
    `The winner is ${winner.label}: ${wordsFor(winner, contest.kind)}. ` +
      `An operation takes ${shown(score[measure])} ${MEASURE_WORDS[measure]}, and the index ${counted(score.pages, 'page')}${limit}.`,
    ...(measure === 'accesses' ? [whyByAccesses(ranking)] : []),
    ...rivals.map((rival) => `- ${comparison(winner, rival, ranking)}`),
    ...(ties.length === 0
      ? []
      : [`It ties with ${listOf(tied, TIES_NAMED)}, and wins as the smaller or simpler design.`]),
    ...(strongest && !ties.includes(strongest) ? reasons(winner, strongest, contest, measure) : []),
  ];
}

export function warnings({ workloads }: Contest, { entrants: [winner] }: Ranking): string[] {
  const { sample } = winner.score;
  const few = workloads.filter(
    ({ weight, type }, at) =>
      weight > 0 &&
      type === 'file' &&
      !sample.measured[at].isDrawn &&
      winner.score.workloads[at].operations < FEW_OPERATIONS,
  );
  const hasUpdates = workloads.some(
    ({ weight, hasUpdates: own, type }) => weight > 0 && (own || type === 'build'),
  );
  return [
    ...(hasUpdates
      ? []
      : [
          'Warning: the workloads have no updates, so extra copies of the data cost only space. If your data changes, add inserts and deletes.',
        ]),
    ...few.map(
      ({ description }) =>
        `Warning: ${description} has under ${2 * FEW_OPERATIONS} operations, half to tune and half to judge. A longer file would give surer advice.`,
    ),
  ];
}

function wordsFor({ words, choice }: Entrant, kind: string): string {
  if ('module' in choice) return 'an index of your own';
  const summary = kindNamed(kind).indexes.find(({ name }) => name === choice.index)?.summary ?? '';
  return words ?? summary.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase());
}

function whyByAccesses({ entrants }: Ranking): string {
  const which = entrants.every(runsFromPool)
    ? 'Every index fits the pool'
    : `For ${entrants.filter(runsFromPool).length} of the ${entrants.length} candidates, all that the workloads touch fits the pool`;
  return `${which}, so once it is warm there is no disk I/O. The ranking is by page accesses.`;
}

function comparison(
  winner: Entrant,
  rival: Entrant,
  { measure: ranked, ties, mostPages }: Ranking,
): string {
  const measure = runsFromPool(rival) ? ranked : 'diskIo';
  const [own, other] = [winner.score, rival.score];
  const role = rival.role === 'usual' ? 'a usual choice' : 'the best without tuning';
  const saving = excessOf(other, own, measure);
  const percent = (amount: number): string =>
    ((100 * Math.abs(amount)) / other[measure].mean).toFixed(0);
  const less = measure === 'diskIo' ? 'less' : 'fewer';
  const gain =
    ties.includes(rival) || Math.abs(saving.mean) <= saving.margin
      ? `about the same ${MEASURE_WORDS[measure]}`
      : `${percent(saving.mean)}% (± ${percent(saving.margin)}) ${saving.mean > 0 ? less : 'more'} ${MEASURE_WORDS[measure]}`;
  const space =
    other.pages > 0 ? `, in ${(own.pages / other.pages).toFixed(2)} times the pages` : '';
  return `Against ${rival.label}, ${role}${other.pages > mostPages ? ' but too large' : ''}: ${gain}${space}.`;
}

/** The workloads in which the winner gains most and loses most, and whether by touching fewer pages. */
function reasons(
  winner: Entrant,
  rival: Entrant,
  { workloads }: Contest,
  ranked: Measure,
): string[] {
  const measure = runsFromPool(rival) ? ranked : 'diskIo';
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
  const why =
    own.accesses < other.accesses
      ? `it touches ${touches} and no index could do with under ${own.lowerBound.toFixed(1)}`
      : `it touches ${touches}, but finds more of them in the pool`;
  const loss =
    worst.own[measure] > 1.1 * worst.other[measure] && worst.saving < 0
      ? ` It pays in ${worst.description}, with ${worst.own[measure].toFixed(1)} ${MEASURE_WORDS[measure]} against ${worst.other[measure].toFixed(1)}.`
      : '';
  return [`It gains most in ${best.description}: ${why}.${loss}`];
}
