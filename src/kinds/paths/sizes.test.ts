import { expect, test } from 'vitest';
import { countStatistics } from './files.js';
import { generate, planStatistics } from './generator.js';
import { copiesOf, loadOf } from './sizes.js';

/** What an index on the whole path adds to the objects. */
function entriesOf(scenario, index) {
  const last = scenario.statistics.length;
  const copies = (own) => copiesOf(scenario, [{ index: own, first: 1, last }], false);
  return Math.round((copies(index) - copies('traversal')) * loadOf(scenario));
}

const fileOf = (references) => ({ references, statistics: references.map(countStatistics) });

test('generated sets multiply the chains, but an object reaches no more values than there are', () => {
  const setting = { length: 4, objects: 3, setSize: 3, sharing: 1, nulls: 0, unreferenced: 0 };
  const statistics = planStatistics(setting);
  for (const scenario of [{ statistics }, fileOf(generate(statistics, 1))]) {
    // A chain of four oids and a value counts as three entries.
    expect(entriesOf(scenario, 'path-index')).toBe(3 * 3 ** 4 * 3);
    expect(entriesOf(scenario, 'nested-index')).toBe(3 * 3);
    expect(entriesOf(scenario, 'full-index')).toBe(10 * 3 * 3);
  }
});

test("a file's hub is counted, although its class has two values for an object on average", () => {
  const hundred = [...Array(100).keys()];
  const scenario = fileOf([
    { objects: hundred, values: hundred.map(() => 100) },
    { objects: [...hundred, ...hundred.map(() => 100)], values: [...hundred, ...hundred] },
  ]);
  expect(entriesOf(scenario, 'path-index')).toBe(100 * 100 * 2);
  expect(entriesOf(scenario, 'nested-index')).toBe(100 * 100);
});
