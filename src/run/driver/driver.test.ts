/** A new engine needs nothing but its own code and a place in the list. */
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ENGINES } from '../../engines/all.js';
import { project } from '../pipeline.test-kit.js';
import { planOf } from '../spec.test-kit.js';
import { measureBuild } from './measure-build.js';

/** A heap with two objects to a page. A query scans it, and an update touches one page. */
function heapEngine({ waits = false, forgets = false } = {}) {
  const timely = (work) => (waits ? Promise.resolve().then(work) : work());
  return {
    name: 'heap',
    title: 'the heap',
    columns: ['operations', 'results', 'page_accesses', 'page_accesses_max', 'index_pages'],
    has: (type) => type?.name === 'single-index',
    inability: () => undefined,
    tryOut: () => ({ copies: 1, columns: [] }),
    open() {
      const objects = new Map();
      const pages = () => Math.ceil(objects.size / 2);
      function apply(operation, answer, listener) {
        const { op, oid, low, high } = operation;
        if (op === 'insert') objects.set(oid, operation.key);
        else if (op === 'delete' && !forgets) objects.delete(oid);
        for (const [own, key] of op === 'query' ? objects : [])
          if (low <= key && key <= high) answer.addRun([own], 0, 1, 1);
        listener?.touched(op === 'query' ? pages() : 1);
      }
      return timely(() => ({
        apply: (...given) => timely(() => apply(...given)),
        endPhase: () => timely(() => undefined),
        size: () => timely(() => ({ figures: { index_pages: pages() }, storedPages: pages() })),
      }));
    },
  };
}

const SPEC = `method: heap
data: {file: objects.csv}
workloads:
  load: {type: build}
  day: {type: file, file: day.csv, warmup: 1}`;
const FILES = {
  'objects.csv': 'class,key,oid\nA,10,1\nA,20,2\nA,30,3\nA,40,4\nA,50,5\n',
  'day.csv':
    'op,class,key,key_high,oid\nquery,A,10,50,\nquery,A,10,30,\ndelete,,,,2\nquery,A,10,30,\n',
};

beforeAll(() => ENGINES.push(heapEngine()));
afterAll(() => ENGINES.pop());

test('an engine that only this file knows runs from a spec to a CSV', async () => {
  const { bench, read, at } = project({ 'heap.yaml': SPEC, ...FILES });
  await bench('heap.yaml', { operationsOut: at('operations.csv') });
  // After the warm-up: 3 results in 3 pages, a delete in 1, and 2 results in 2 pages.
  expect(read('results/heap.csv').split('\n').slice(1)).toEqual([
    'heap,single-index,load,5,0,1,,1,,,,,3,',
    'heap,single-index,day,3,2.5,2,,3,,,,,2,',
    '',
  ]);
  expect(read('operations.csv')).toContain('heap,single-index,day,3,2,4,2,');
});

test('the driver waits only for an engine that returns promises, and gives the same rows', async () => {
  const [build] = planOf(SPEC, FILES).builds;
  const waited = measureBuild(build, {}, undefined, { engine: heapEngine({ waits: true }) });
  expect(waited).toBeInstanceOf(Promise);
  expect(measureBuild(build)).toEqual(await waited);
});

test.each([false, true])("any engine's wrong answer is named (it waits: %s)", async (waits) => {
  const [build] = planOf(SPEC, FILES).builds;
  const engine = heapEngine({ waits, forgets: true });
  await expect(async () => measureBuild(build, {}, undefined, { engine })).rejects.toThrow(
    'day, operation 3, query A for 10 to 30: wrong answer: 3 results, where the oracle has 2. Extra oids: 2',
  );
});
