/** Where the advice may not hold for the user's real work. */
import type { AdviceRequest } from './request.js';
import { runsFromPool, type Ranking } from './ranking.js';
import type { Sample } from './sample.js';

const FEW_OPERATIONS = 100;

export function warnings(request: AdviceRequest, { entrants: [winner] }: Ranking): string[] {
  const { workloads, poolPages } = request;
  const { sample, rows, fitsPool, inTable } = winner.score;
  const weighted = workloads.filter(({ weight, type }) => weight > 0 && type !== 'build');
  const hasPool = poolPages > 0 && !rows.some((row) => row?.engineVersion);
  const needsOwnPool = weighted.length > 1 && hasPool && runsFromPool(winner) && !fitsPool;
  const ownPool = `Warning: each workload has the pool to itself, and the index ${inTable?.accesses ? 'with the table ' : ''}is larger than the pool. If they really run side by side, make them the parts of one mixed workload.`;
  const judged = winner.score.workloads.map(({ operations }) => operations);
  return [...(needsOwnPool ? [ownPool] : []), ...workloadWarnings(request, sample, judged)];
}

/** `judged` has the number of operations that were measured of each workload. */
export function workloadWarnings(
  { workloads }: AdviceRequest,
  sample: Sample,
  judged: readonly number[],
): string[] {
  const few = workloads.filter(
    ({ weight, type }, at) =>
      weight > 0 && type === 'file' && !sample.measured[at].isDrawn && judged[at] < FEW_OPERATIONS,
  );
  const hasUpdates = workloads.some(
    ({ weight, hasUpdates: own, type }) => weight > 0 && (own || type === 'build'),
  );
  const weighted = workloads.filter(({ weight, type }) => weight > 0 && type !== 'build');
  const skewed = weighted.filter(({ hasHotClasses }) => hasHotClasses).map(({ name }) => name);
  const texts = [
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
