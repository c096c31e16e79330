/** An index configuration (Lee, Chang and Yang, section 5): subpaths, each with an organisation. */
import * as z from 'zod';
import { SettingError } from '../../input/errors.js';
import { findStep } from './step-names.js';

/** Those that the cost model covers, in the order of preference where costs tie. */
export const MODELLED = ['full-index', 'multiindex', 'nested-index', 'path-index'] as const;
const ORGANISATIONS = [...MODELLED, 'join-index', 'access-support-relation', 'traversal'] as const;

export type Organisation = (typeof ORGANISATIONS)[number];

export interface Segment {
  readonly index: Organisation;
  readonly first: number;
  readonly last: number;
}

/** In order, and covering the path. */
export type Configuration = readonly Segment[];

const stepName = z.union([z.int().min(1), z.string()]);

export const configurationSetting = z
  .union([
    z.enum(['halves', 'best']),
    z.array(z.strictObject({ from: stepName, to: stepName, index: z.enum(ORGANISATIONS) })).min(1),
  ])
  .default('halves')
  .describe('halves is a full index on each half; best is chosen by the cost model');

export type ConfigurationSetting = z.output<typeof configurationSetting>;

export function readConfiguration(
  setting: Exclude<ConfigurationSetting, 'best'>,
  names: readonly string[],
): Configuration {
  if (setting === 'halves') {
    const middle = Math.ceil(names.length / 2);
    const halves = [
      [1, middle],
      [middle + 1, names.length],
    ].filter(([first, last]) => first <= last);
    return halves.map(([first, last]) => ({ index: 'full-index', first, last }));
  }
  let next = 1;
  const configuration = setting.map(({ from, to, index }, at) => {
    const fail = (problem: string): never => {
      throw new SettingError(['configuration', at], problem);
    };
    const [first, last] = [findStep(from, names, fail), findStep(to, names, fail)];
    if (first > next) fail(gapAt(next));
    if (first < next) fail(`step ${first} is covered already. Start it at step ${next}.`);
    if (last < first) fail('"to" lies before "from". Swap the two.');
    next = last + 1;
    return { index, first, last };
  });
  if (next > names.length) return configuration;
  throw new SettingError(['configuration'], gapAt(next));
}

function gapAt(step: number): string {
  return `it leaves a gap at step ${step}. Cover that too, if only with "traversal".`;
}

/** Such as `full-index 1-3, multiindex 4-8`. */
export function describeConfiguration(configuration: Configuration): string {
  return configuration
    .map(({ index, first, last }) => `${index} ${first === last ? first : `${first}-${last}`}`)
    .join(', ');
}
