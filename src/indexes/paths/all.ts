import type { IndexChoice, IndexDescription } from '../contract.js';
import {
  configurationSetting,
  MODELLED,
  type ConfigurationSetting,
  type Organisation,
} from './configuration.js';

const SUMMARIES: Record<Organisation, string> = {
  traversal: 'No index: the objects alone',
  multiindex: 'An index on each step (Maier and Stein 1986)',
  'join-index': 'Each step, clustered both ways (Valduriez 1987)',
  'nested-index': 'From the last value to the first class (Bertino and Kim 1989)',
  'path-index': 'From the last value to whole paths (Bertino and Kim 1989)',
  'access-support-relation': 'Whole and partial paths (Kemper and Moerkotte 1990)',
  'full-index': 'An index for each class and later attribute (Lee, Chang and Yang)',
};

export function configurationOf(choice: IndexChoice): ConfigurationSetting | undefined {
  return (choice as { configuration?: ConfigurationSetting }).configuration;
}

export const PATH_INDEXES: readonly IndexDescription[] = [
  ...Object.entries(SUMMARIES).map(([name, summary]) => ({
    name,
    summary,
    options: {},
    hasModel: MODELLED.some((other) => other === name),
    effort: ['traversal', 'multiindex', 'join-index'].includes(name) ? 2 : 5,
  })),
  {
    name: 'split-path',
    summary: 'Subpaths, each with an organisation of its own',
    options: { configuration: configurationSetting },
    hasModel: true,
    effort: 4,
    dependsOnWorkloads: (choice) => configurationOf(choice) === 'best',
  },
];
