/** Says how an answer is wrong. The oracle has only a digest, so the right oids come from a replay. */
import { groupBy } from '../../collections/maps.js';
import type { Operation } from '../../indexes/contract.js';
import { listOf } from '../../input/messages.js';
import type { Found, Kind } from '../../kinds/kind.js';
import type { Build } from '../../plan/build.js';
import { historyThrough, type Moment } from './history.js';

const MOST_SHOWN = 5;

export function rightAnswer(kind: Kind, build: Build, moment: Moment, query: Operation): Found[] {
  return kind.listAnswer(historyThrough(kind.start(build.scenario), build, moment), query);
}

/** Empty if the two are the same. */
export function describeDifference(given: readonly number[], right: readonly Found[]): string {
  const balances = new Map<number, number>();
  for (const oid of given) balances.set(oid, (balances.get(oid) ?? 0) + 1);
  for (const { oid } of right) balances.set(oid, (balances.get(oid) ?? 0) - 1);
  const wanted = new Set(right.map(({ oid }) => oid));
  const faults = groupBy(
    [...balances].filter(([, balance]) => balance !== 0).sort(([one], [other]) => one - other),
    ([oid, balance]) => (balance < 0 ? 'Missing' : wanted.has(oid) ? 'Repeated' : 'Extra'),
  );
  return (['Missing', 'Extra', 'Repeated'] as const)
    .flatMap((fault) => {
      const oids = faults.get(fault)?.map(([oid]) => oid) ?? [];
      return oids.length === 0 ? [] : `${fault} oids: ${listOf(oids, MOST_SHOWN)}`;
    })
    .join('. ');
}
