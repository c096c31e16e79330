/** The rows that claims are judged on: as we read a paper, or under one of its variants. */
import type { StoredRow } from '../../results/stored-row.js';
import type { Variant } from '../claims.js';
import { identityOf } from './figures.js';

/** The result rows of seed 1, of seed 2, and so on. */
export type Seeds = readonly (readonly StoredRow[])[];

/** The rows of each experiment that has been run, by its name. */
export type Evidence = ReadonlyMap<string, Seeds>;

/** Each row has the figures that it gets under the variant. An experiment whose variant has not run is missing. */
export function evidenceUnder(name: string, variant: Variant, evidence: Evidence): Evidence {
  const swaps = Object.entries(variant.instead);
  const varied = [...evidence].flatMap(([experiment, seeds]): [string, Seeds][] => {
    const isRunAgain = variant.experiments.includes(experiment);
    if (!isRunAgain && swaps.length === 0) return [[experiment, seeds]];
    const source = isRunAgain ? `${experiment}-${name}` : experiment;
    const others = evidence.get(source)?.slice(0, seeds.length);
    if (!others) return [];
    const replaced = others.map((rows, seed) => {
      const byIdentity = new Map(rows.map((row) => [identityOf(row.identity), row]));
      return seeds[seed].map(({ identity, identityColumns, measures }) => {
        const cells = new Map(identity).set('experiment', source);
        for (const [column, cellFor] of swaps) {
          const cell = identity.get(column) ?? '';
          if (Object.hasOwn(cellFor, cell)) cells.set(column, String(cellFor[cell]));
        }
        const own = byIdentity.get(identityOf(cells))?.measures;
        return { identity, identityColumns, measures: own ?? measures };
      });
    });
    return [[experiment, replaced]];
  });
  return new Map(varied);
}
