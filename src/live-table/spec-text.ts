/** The spec for an exported table. */
import { keyTypeOf } from '../kinds/data/column-types.js';
import type { Exported } from './export-table.js';

export interface SpecFiles {
  readonly data: string;
  readonly categories?: string;
}

/** Users' text, in quotes unless YAML is sure to read it as that text. */
function text(value: string): string {
  const isPlain = /^[a-z_][\w.-]*$/i.test(value) && !/^(true|false|null)$/i.test(value);
  return isPlain ? value : JSON.stringify(value);
}

function hierarchyLines({ separator }: Exported, { categories }: SpecFiles): string[] {
  if (separator !== undefined) return [`hierarchy: { separator: ${text(separator)} }`];
  if (categories === undefined) return [];
  return [
    'hierarchy:',
    `  file: ${text(categories)}`,
    '  columns: { id: id, parent: parent, class: name }',
  ];
}

function indexLines({ indexes }: Exported): string[] {
  if (!indexes) return [];
  if (indexes.length === 0) return ['  indexes: []'];
  return ['  indexes:', ...indexes.map((columns) => `    - [${columns.map(text).join(', ')}]`)];
}

/** `level` is where the listing's classes are drawn from. */
export function specText(exported: Exported, files: SpecFiles, level = 1): string {
  const { columns, notes } = exported;
  const byRole = (part: 'name' | 'type'): string =>
    (['class', 'key', 'oid'] as const)
      .map((role) => `${role}: ${text(columns[role][part])}`)
      .join(', ');
  const update = ['  # A row gets a new key.', '  updates: { type: update, weight: 1 }'];
  return [
    ...notes.map((note) => `# ${note.replace(/\p{Cc}/gu, ' ')}`),
    'version: 1',
    `storage: { profile: postgres, layout: { key: ${exported.keyBytes} } }`,
    'files: { decimal: point, nulls: [] } # so that a class named NULL is no null',
    '',
    ...hierarchyLines(exported, files),
    'data:',
    `  file: ${text(files.data)}`,
    `  columns: { ${byRole('name')} }`,
    `  keyType: ${keyTypeOf(columns.key.type)}`,
    'table:',
    `  name: ${text(exported.name)}`,
    `  rowBytes: ${exported.rowBytes}`,
    `  types: { ${byRole('type')} }`,
    ...indexLines(exported),
    '',
    '# What bench compares: an index on (key, class), and one on (class, key).',
    'indexes: [single-index, composite-index]',
    '',
    '# These are guesses. Make them like your own queries; a weight says how often each happens.',
    'workloads:',
    `  # The 20 rows with the highest keys, in a class of level ${level} and all below it.`,
    '  listing:',
    `    { type: range, range: 100%, level: ${level}, limit: 20, direction: descending, fetch: true, weight: 10 }`,
    '  # The ids for 1% of the keys, in any class and all below it.',
    '  range: { type: range, range: 1%, weight: 5 }',
    '  # A new row.',
    '  inserts: { type: insert, weight: 1 }',
    ...(columns.key.name === columns.oid.name ? [] : update),
    '',
  ].join('\n');
}
