import { meanRows } from '../../results/repeats.js';
import type { StoredRow } from '../../results/stored-row.js';
import { comparisonTables, comparisonVerdicts, type Compared } from '../comparison-text.js';
import { renderTable } from '../table.js';
import { fittingRecipes, groupRows, panelsOf } from './chart-recipes.js';
import { CHART_SCRIPT } from './chart-script.js';
import { chartsHtml, stylesOf } from './charts-html.js';
import { chartsOf } from './figures.js';
import { element, htmlPage } from './html.js';

/** Each run has its own dash. Of two, the new one is solid. */
export function comparisonPage(
  compared: Compared,
  runs: readonly (readonly StoredRow[])[],
): string {
  const { names, notes = [] } = compared;
  const labels = names.length > 2 ? names : ['old', 'new'];
  const rows = runs.flatMap((run, at) =>
    run.map(({ identity, identityColumns, measures }) => ({
      identityColumns,
      measures,
      identity: new Map([...identity, ['run', labels[at]]]),
    })),
  );
  const charts = new Map(
    groupRows(meanRows(rows), ['experiment']).map((own) => {
      const name = own[0].identity.get('experiment') ?? '';
      const panels = fittingRecipes(own).flatMap((recipe) =>
        panelsOf({ ...recipe, variant: 'run' }, own),
      );
      return [name, chartsOf(name, name, own, panels)];
    }),
  );
  const styleOf = stylesOf(charts.values());
  return htmlPage(
    `${names[0]} against ${names.slice(1).join(', ')}`,
    [
      ...[...comparisonVerdicts(compared), ...notes.map((note) => `Note: ${note}.`)].map((line) =>
        element('p', line),
      ),
      ...[...charts].flatMap(([name, own]) => [
        element('h2', name),
        chartsHtml(name, own, styleOf),
      ]),
      ...comparisonTables({ ...compared, all: false }).map((table) => renderTable(table, 'html')),
    ],
    { script: CHART_SCRIPT },
  );
}
