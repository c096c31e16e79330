import { describe, expect, test } from 'vitest';
import { checkStructure } from './census.js';
import { auditedPager, cost } from './storage.test-kit.js';

const measure = (page) => 4 * page.numbers.length;

function setUp(pages = 3) {
  const pager = auditedPager(16);
  const allocate = () => pager.allocate({ numbers: [1], cells: new Int32Array(2) }, measure);
  return { pager, allocate, ids: pager.uncounted(() => Array.from({ length: pages }, allocate)) };
}

describe('the pager', () => {
  test('reports each page once, in the order of first touch', () => {
    const { pager, allocate, ids } = setUp();
    const heard = [];
    pager.begin();
    pager.read(ids[2]);
    pager.read(ids[0]);
    const added = allocate();
    pager.write(ids[2]);
    pager.write(ids[2]);
    pager.read(added);
    pager.read(ids[0]);
    pager.end({ reference: (id, read, written) => heard.push([id, read, written]) });
    expect(heard).toEqual([
      [3, true, true],
      [1, true, false],
      [4, false, true],
    ]);
  });

  test('counts a page again in the next operation', () => {
    const { pager, ids } = setUp();
    expect(cost(pager, () => pager.write(ids[0]))).toEqual({ reads: 1, writes: 1 });
    expect(cost(pager, () => pager.read(ids[0]))).toEqual({ reads: 1, writes: 0 });
  });

  test('does not write a freed page, and reuses its id only in a later operation', () => {
    const { pager, allocate, ids } = setUp();
    const freeing = cost(pager, () => {
      pager.write(ids[0]);
      pager.free(ids[0]);
      const passing = allocate();
      expect(passing).toBe(4);
      pager.free(passing);
    });
    expect(freeing).toEqual({ reads: 1, writes: 0 });
    expect(pager.pageCount).toBe(2);
    expect(pager.uncounted(() => [allocate(), allocate(), allocate()]).sort()).toEqual([1, 4, 5]);
  });

  test('refuses a touch outside an operation, and a page that is gone', () => {
    const { pager, ids } = setUp();
    expect(() => pager.read(ids[0])).toThrow('outside an operation');
    pager.uncounted(() => pager.free(ids[0]));
    expect(() => pager.uncounted(() => pager.read(ids[0]))).toThrow('not allocated');
  });
});

describe('the audit disk', () => {
  test('keeps a declared write', () => {
    const { pager, ids } = setUp();
    pager.uncounted(() => pager.write(ids[0]).numbers.push(2));
    expect(pager.uncounted(() => [...pager.read(ids[0]).numbers])).toEqual([1, 2]);
  });

  test.each([
    ['an undeclared write', (pager, id) => pager.read(id).numbers.push(2), 'without a write'],
    ['one to a typed array', (pager, id) => pager.read(id).cells.fill(7), 'without a write'],
    [
      'an oversized page',
      (pager, id) => pager.write(id).numbers.push(2, 3, 4, 5),
      '20 bytes of 16',
    ],
    ['an object in a page', (pager, id) => (pager.write(id).other = {}), 'other than numbers'],
    ['a nested array', (pager, id) => pager.write(id).numbers.push([1]), 'other than numbers'],
  ])('catches %s', (_, misuse, message) => {
    const { pager, ids } = setUp();
    expect(() => pager.uncounted(() => misuse(pager, ids[0]))).toThrow(message);
  });

  test('catches a reference kept past its operation', () => {
    const { pager, ids } = setUp();
    const [page, numbers, cells] = pager.uncounted(() => {
      const read = pager.read(ids[0]);
      return [read, read.numbers, read.cells];
    });
    for (const use of [
      () => page.numbers,
      () => numbers[0],
      () => numbers.push(1),
      () => cells.length,
    ]) {
      expect(use).toThrow('after the operation');
    }
  });
});

describe('a census', () => {
  test.each([
    ['a leaked page', [1, 2], 'no page is leaked'],
    ['a page with two owners', [1, 2, 3, 2], 'page 2 has one owner'],
  ])('finds %s', (_, claimed, message) => {
    const structure = { check: (census) => claimed.forEach((id) => census.claim(id)) };
    expect(() => checkStructure(setUp().pager, structure)).toThrow(message);
  });
});
