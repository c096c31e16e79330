import jStat from 'jstat';
import { sumOf } from './sum.js';

/** 0 if there are none. */
export function meanOf(values: readonly number[]): number {
  return sumOf(values) / Math.max(1, values.length);
}

/** Half the width of a mean's 95% interval, by Student's t, from the variance of two values or more. */
export function halfInterval(variance: number, count: number): number {
  return jStat.studentt.inv(0.975, count - 1) * Math.sqrt(variance / count);
}

/** The same from the values themselves. One value has no interval. */
export function marginOfMean(values: readonly number[]): number | undefined {
  const { length } = values;
  if (length < 2) return undefined;
  if (values.every((value) => value === values[0])) return 0;
  const mean = meanOf(values);
  return halfInterval(sumOf(values.map((value) => (value - mean) ** 2)) / (length - 1), length);
}
