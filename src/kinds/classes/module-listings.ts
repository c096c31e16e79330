import type { Index } from '../../indexes/contract.js';
import { OidList } from '../../indexes/parts/records/selection.js';
import { KnownObjects } from './listing-oracle.js';
import type { ClassOperation } from './scenario.js';

/** A module may ignore a listing's limit, and pay for the whole range. Picking the first of it is free. */
export function withListings(index: Index<ClassOperation>): Index<ClassOperation> {
  const objects = new KnownObjects();
  return {
    ...index,
    load:
      index.load &&
      ((inserts) => {
        for (const insert of inserts) objects.hear(insert);
        index.load?.(inserts);
      }),
    apply(operation, answer) {
      objects.hear(operation);
      if (operation.op !== 'query' || operation.limit === undefined) {
        index.apply(operation, answer);
        return;
      }
      const found = new OidList();
      index.apply(operation, found);
      // An oid from outside the range goes first, so that the oracle sees it.
      const placeOf = (oid: number): number => objects.placeIn(operation, oid) ?? -Number.MAX_VALUE;
      const oids = found.oids.sort((one, other) => placeOf(one) - placeOf(other));
      answer.addRun(oids, 0, Math.min(oids.length, operation.limit), 1);
    },
  };
}
