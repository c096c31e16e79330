/** A comparison for scripts: a record for each change, and for each row that one side lacks. */
import { fails } from '../results/compare.js';
import type { Figure, StoredRow } from '../results/stored-row.js';
import { csvLine } from '../results/write-csv.js';
import { subjectOf, type Compared } from './comparison-text.js';

const FIELDS = ['metric', 'old', 'new', 'change', 'change_ci95', 'seeds', 'verdict'] as const;

type Fields = Partial<Record<(typeof FIELDS)[number], Figure>>;

function recordsOf({ comparisons, all }: Compared): [StoredRow, Fields][][] {
  const share = (value = NaN): Figure =>
    Number.isFinite(value) ? Number(value.toPrecision(6)) : null;
  return comparisons.map(({ changes, onlyBefore, onlyAfter }) => [
    ...changes
      .filter(({ exceedsTolerance }) => exceedsTolerance || all)
      .map((change): [StoredRow, Fields] => {
        const { metric, before, after, relative, margin, seeds, verdict } = change;
        return [
          subjectOf(change),
          {
            metric,
            old: before,
            new: after,
            change: share(relative),
            change_ci95: share(margin),
            seeds,
            verdict,
          },
        ];
      }),
    ...onlyBefore.map((row): [StoredRow, Fields] => [row, { verdict: 'lost' }]),
    ...onlyAfter.map((row): [StoredRow, Fields] => [row, { verdict: 'new' }]),
  ]);
}

export function comparisonCsv(compared: Compared): string {
  const runs = recordsOf(compared);
  const columns = [...new Set(runs.flat().flatMap(([row]) => row.identityColumns))];
  const lines = runs.flatMap((records, at) =>
    records.map(([{ identity }, fields]) => [
      compared.names[at + 1],
      ...columns.map((column) => identity.get(column) ?? ''),
      ...FIELDS.map((name) => fields[name] ?? null),
    ]),
  );
  return [['run', ...columns, ...FIELDS], ...lines].map(csvLine).join('');
}

export function comparisonJson(compared: Compared): string {
  const { names, comparisons, notes = [] } = compared;
  const runs = recordsOf(compared).map((records, at) => ({
    run: names[at + 1],
    passed: !fails(comparisons[at]),
    changes: records.map(([{ identity }, fields]) => ({
      row: Object.fromEntries(identity),
      ...fields,
    })),
    failures: (comparisons[at].failures ?? []).map(({ text }) => text),
  }));
  return `${JSON.stringify({ base: names[0], passed: runs.every(({ passed }) => passed), notes, runs }, null, 2)}\n`;
}
