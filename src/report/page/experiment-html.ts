/** One experiment on a page: its best indexes, its charts, and folded below them its tables and its spec. */
import { stringify } from 'yaml';
import { groupBy } from '../../collections/maps.js';
import type { StoredRow } from '../../results/stored-row.js';
import type { Experiment } from '../../results/results.js';
import { valueAt } from '../../spec/settings-tree.js';
import { resultTables } from '../result-tables.js';
import { escapeHtml, renderTable } from '../table.js';
import { groupRows } from './chart-recipes.js';
import { chartsHtml } from './charts-html.js';
import type { Charts } from './figures.js';
import { details, element, list, preformatted } from './html.js';
import type { Styles } from './series-styles.js';

const TABLE_WIDTH = 140;

export function experimentHtml(
  { plan, rows, description }: Experiment,
  charts: Charts,
  styleOf: Styles,
  beside = '',
): string {
  const [failures, spec] = ['failures', 'spec'].map((key) => valueAt(description, [key]));
  const tables = resultTables(plan, rows, { width: TABLE_WIDTH }).map((table) =>
    renderTable(table, 'html'),
  );
  return [
    ...(Array.isArray(failures)
      ? failures.map((failure) => element('p', `Failed: ${String(failure)}`))
      : []),
    bestIndexesHtml(charts.rows),
    chartsHtml(plan.name, charts, styleOf),
    beside,
    details('Tables', tables.join('')),
    spec === undefined
      ? ''
      : details('Spec', preformatted(stringify(spec, { aliasDuplicateObjects: false }))),
  ].join('\n');
}

/** For each workload, the indexes with the fewest page accesses, and in how many of its cases. */
function bestIndexesHtml(all: readonly StoredRow[]): string {
  const costOf = ({ measures }: StoredRow): number => Number(measures.get('page_accesses') ?? NaN);
  const lines = groupRows(
    all.filter((row) => !Number.isNaN(costOf(row))),
    ['workload'],
  ).flatMap((rows) => {
    const columns = rows[0].identityColumns.filter((column) => column !== 'index');
    const cases = groupRows(rows, columns).filter(({ length }) => length > 1);
    const winners = cases.flatMap((own) => {
      const least = Math.min(...own.map(costOf));
      return own.filter((row) => costOf(row) === least);
    });
    const named = [...groupBy(winners, ({ identity }) => identity.get('index') ?? '')]
      .sort(([, one], [, other]) => other.length - one.length)
      .map(
        ([index, own]) =>
          element('b', index) +
          (cases.length > 1 ? ` in ${own.length} of ${cases.length} cases` : ''),
      );
    return named.length > 0
      ? `${escapeHtml(rows[0].identity.get('workload') ?? '')}: ${named.join(', ')}`
      : [];
  });
  return lines.length > 0
    ? `<p>The best index, by the fewest page accesses (a tie counts for each):</p>${list(lines)}`
    : '';
}
