import { expect, test } from 'vitest';
import { project } from './constraints.js';

function onX(tuple) {
  const ends = project(tuple, 'x', (problem) => {
    throw new Error(problem);
  });
  if (!ends) return 'empty';
  const { low, high } = ends;
  return `${(low?.isOpen ?? true) ? '(' : '['}${low?.text ?? ''}, ${high?.text ?? ''}${(high?.isOpen ?? true) ? ')' : ']'}`;
}

test.each([
  ['(z = 7) and (1 <= x <= 4) and (2 <= y <= 3)', '[1, 4]'],
  ['x = y ∧ y < 2', '(, 2)'],
  ['1 <= x, x < y, y <= 5, x <= 9', '[1, 5)'],
  ['3 ≥ x & x > -0.5 & x >= -0.5', '(-0.5, 3]'],
  ['x = 2', '[2, 2]'],
  ['y < 3', '(, )'],
  ['x < y and y <= x', 'empty'],
  ['1 <= x and 5 < y < 5', 'empty'],
  ['4 <= x <= 3', 'empty'],
])('%s projects to %s', (tuple, interval) => {
  expect(onX(tuple)).toBe(interval);
});

test.each(['x != 2', 'x + y < 3', 'x', '1 < x or x < 0', ''])('refuses %j', (tuple) => {
  expect(() => onX(tuple)).toThrow('is no order constraint');
});
