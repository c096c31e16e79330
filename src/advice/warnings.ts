/** Where the advice may not hold for the user's real work. */
import type { AdviceRequest } from './request.js';
import { runsFromPool, type Ranking } from './ranking.js';

const FEW_OPERATIONS = 100;

export function warnings(
  { workloads, poolPages }: AdviceRequest,
  { entrants: [winner] }: Ranking,
): string[] {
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
  const weighted = workloads.filter(({ weight, type }) => weight > 0 && type !== 'build');
  const hasPool = poolPages > 0 && !winner.score.rows.some((row) => row?.engineVersion);
  const needsOwnPool =
    weighted.length > 1 && hasPool && runsFromPool(winner) && !winner.score.fitsPool;
  const skewed = weighted.filter(({ hasHotClasses }) => hasHotClasses).map(({ name }) => name);
  const texts = [
    needsOwnPool &&
      `Warning: each workload has the pool to itself, and the index ${winner.score.inTable?.accesses ? 'with the table ' : ''}is larger than the pool. If they really run side by side, make them the parts of one mixed workload.`,
    ...[...new Set(skewed)].map(
      (name) =>
        `Warning: in ${name}, the seed picks which classes are popular, and the advice holds only for those. In place of targetSkew, name yours as targets, or replay a file of queries.`,
    ),
    !hasUpdates &&
      'Warning: the workloads have no updates, so extra copies of the data cost only space. If your data changes, add inserts and deletes.',
    ...few.map(
      ({ description }) =>
        `Warning: ${description} has under ${2 * FEW_OPERATIONS} operations, half to tune and half to judge. A longer file would give surer advice.`,
    ),
  ];
  return texts.filter((text) => text !== false);
}
