/** Says how an answer is wrong. The oracle has only a digest, so the right oids come from a replay. */
import { groupBy } from '../../collections/maps.js';
import type { Operation } from '../../indexes/contract.js';
import { listOf } from '../../input/messages.js';
import type { Digest } from '../../kinds/answer.js';
import type { Found, Kind } from '../../kinds/kind.js';
import type { Build } from '../../plan/build.js';

/** A moment of a build: `done` operations into a step, its warm-up included. No step is the load. */
export interface Moment {
  readonly step?: number;
  readonly done: number;
}

const MOST_SHOWN = 5;

/** Nothing if the answer is right, or if the operation has none. */
export function wrongness(expected: Digest | undefined, given: Digest): string | undefined {
  if (!expected) return undefined;
  if (given.count !== expected.count)
    return `${given.count} results, where the oracle has ${expected.count}`;
  return given.checksum === expected.checksum
    ? undefined
    : `${given.count} results, but not those that the oracle has`;
}

/** For a query at a moment of some step. */
export function rightAnswer(
  kind: Kind,
  build: Build,
  moment: Moment,
  query: Operation,
  given: readonly number[],
): Found[] {
  function* earlier(): Generator<Operation> {
    const trial = kind.start(build.scenario);
    yield* trial.load();
    for (let step = 0; step <= (moment.step ?? -1); step++) {
      let left = step === moment.step ? moment.done : Infinity;
      for (const operation of build.steps[step].isLoad ? [] : trial.operations(step)) {
        if (left-- === 0) return;
        yield operation;
      }
    }
  }
  return kind.listAnswer(earlier(), query, given);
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
