import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ScratchDisk } from '../../../../scripts/external-memory.js';
import { span } from '../../../storage/storage.test-kit.js';
import { longTest } from '../../../cli/long.test-kit.js';

const pointsAt = (xs) => xs.map((x) => ({ x, y: x, oid: x }));

test('the external sort makes its passes, worked out on paper', () => {
  // B = 2: 72 points are 36 pages, in nine runs of 8 points that are merged three at a time.
  const disk = new ScratchDisk(2);
  expect([...disk.sort(pointsAt(span(1, 72).reverse()))]).toEqual(pointsAt(span(1, 72)));
  // The runs are written, one merge reads and writes them, and the last only reads.
  expect(disk.transfers).toBe(4 * 36);
});

test('the external division writes and reads each level, and must match the real one', () => {
  const node = (xs, ...children) => ({ points: pointsAt(xs), children });
  const divide = (root) => {
    const disk = new ScratchDisk(2);
    disk.divide(root.points.values(), [root]);
    return disk.transfers;
  };
  // Ten pages, of which the root keeps two and each child gets four.
  expect(divide(node(span(1, 20), node(span(1, 8)), node(span(9, 16))))).toBe(2 * (10 + 2 + 8));
  expect(() => divide(node(span(1, 20), node(span(5, 12)), node(span(13, 20))))).toThrow(
    'a small subtree gets its points',
  );
});

longTest('scripts/rebuilds.js sees the rebuilds of every index', () => {
  const output = execFileSync(process.execPath, ['scripts/rebuilds.js', '4', '200']).toString();
  const rows = output.split('\n').filter((line) => line.includes(' sorted '));
  expect(rows).toHaveLength(4);
  for (const row of rows) {
    const [, , , touchedAgain, scratch] = row.split(/ +/).map(Number);
    expect(Math.min(touchedAgain, scratch), row).toBeGreaterThan(0);
  }
});
