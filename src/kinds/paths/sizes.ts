/** How much a path's indexes will store, found without building them. Sets multiply along a path. */
import { getOrCreate } from '../../collections/maps.js';
import { sumOf } from '../../collections/sum.js';
import type { Configuration } from '../../indexes/paths/configuration.js';
import { NULL, stepsBetween } from '../../indexes/paths/path.js';
import type { PathScenario, References, StepStatistics } from './scenario.js';

/** The objects themselves take the room of this many entries for each reference. */
const STORE_COPIES = 3;
/** A bulk load holds every object and path in memory, at about this many times the room of its pages. */
const BULK_COPIES = 4;
/** From how many of a file's objects the values are followed. */
const SAMPLE = 32;

/** From the class of step `first`, each gives a count for every attribute up to `last`. */
interface Counter {
  chains(first: number, last: number): number[];
  /** Of an object and a value that it reaches, by however many chains. */
  pairs(first: number, last: number): number[];
}

export function loadOf({ references, statistics }: PathScenario): number {
  return sumOf(
    references?.map(({ objects }) => objects.length) ??
      statistics.map(({ objects, referrers, setSize }) => objects + referrers * (setSize - 1)),
  );
}

/** Roughly the entries that are stored for each reference. Two oids of a chain count as one entry. */
export function copiesOf(
  scenario: PathScenario,
  configuration: Configuration,
  isBulk: boolean,
): number {
  const { references, statistics } = scenario;
  const counter = references ? fileCounter(references) : generatorCounter(statistics);
  const entries = configuration.map(({ index, first, last }): number => {
    const steps = stepsBetween(first, last);
    const chainEntries = 1 + steps.length / 2;
    const rows = (): number =>
      sumOf(statistics.slice(first - 1, last).map((own) => own.referrers * own.setSize));
    switch (index) {
      case 'traversal':
        return 0;
      case 'multiindex':
        return rows();
      case 'join-index':
        return 2 * rows();
      case 'nested-index':
        return counter.pairs(first, last)[last - first];
      case 'full-index':
        return sumOf(steps.flatMap((step) => counter.pairs(step, last)));
      case 'path-index':
        return chainEntries * counter.chains(first, last)[last - first];
      case 'access-support-relation':
        // Each chain of any one subpath lies in a stored path of its own.
        return chainEntries * Math.max(...steps.flatMap((step) => counter.chains(step, last)));
    }
  });
  const copies = STORE_COPIES + sumOf(entries) / Math.max(1, loadOf(scenario));
  return copies * (isBulk ? BULK_COPIES : 1);
}

function generatorCounter(statistics: readonly StepStatistics[]): Counter {
  /** What the objects of the first class reach, if none reaches more than `mostOf` at a step. */
  function count(first: number, last: number, mostOf: (own: StepStatistics) => number): number[] {
    const { referrers: starts, objects: all } = statistics[first - 1];
    let each = all / starts;
    return statistics.slice(first - 1, last).map((own) => {
      each = Math.min(mostOf(own), (each * own.setSize * own.referrers) / own.objects);
      return starts * each;
    });
  }
  return {
    chains: (first, last) => count(first, last, () => Infinity),
    pairs: (first, last) => count(first, last, ({ values }) => values),
  };
}

/** Means would hide an object that many refer to and that has many values, so the rows are followed. */
function fileCounter(references: readonly References[]): Counter {
  const known = new Map<number, Map<number, number[]>>();
  const valuesAt = (step: number): Map<number, number[]> =>
    getOrCreate(known, step, () => {
      const { objects, values } = references[step - 1];
      const sets = new Map<number, number[]>();
      objects.forEach((object, row) => {
        if (values[row] !== NULL) getOrCreate(sets, object, () => []).push(values[row]);
      });
      return sets;
    });

  /** Measures, for each attribute, how many chains from the objects end in each value. */
  function follow(
    objects: readonly number[],
    first: number,
    last: number,
    measure: (ends: Map<number, number>) => number,
  ): number[] {
    let ends = new Map(objects.map((object) => [object, 1]));
    return stepsBetween(first, last).map((step) => {
      const [sets, next] = [valuesAt(step), new Map<number, number>()];
      for (const [object, chains] of ends)
        for (const value of sets.get(object) ?? [])
          next.set(value, (next.get(value) ?? 0) + chains);
      return measure((ends = next));
    });
  }

  return {
    chains: (first, last) =>
      follow([...valuesAt(first).keys()], first, last, (ends) => sumOf([...ends.values()])),
    pairs(first, last) {
      const objects = [...valuesAt(first).keys()];
      const stride = Math.ceil(objects.length / SAMPLE);
      const reached = objects
        .filter((_, at) => at % stride === 0)
        .map((object) => follow([object], first, last, ({ size }) => size));
      const scale = objects.length / Math.max(1, reached.length);
      return stepsBetween(first, last).map((_, at) => scale * sumOf(reached.map((own) => own[at])));
    },
  };
}
