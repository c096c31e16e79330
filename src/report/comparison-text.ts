/** Runs that are each set against the first: on a terminal, and as Markdown for a pull request. */
import { groupBy } from '../collections/maps.js';
import {
  differs,
  fails,
  isRegression,
  type Change,
  type Comparison,
  type Verdict,
} from '../results/compare.js';
import type { RecordedFailure } from '../results/failures.js';
import { withSeed } from '../results/repeats.js';
import type { Figure, StoredRow } from '../results/stored-row.js';
import { SEED } from '../spec/columns.js';
import { escapeHtml, escapeMarkdown, renderTable, type Table } from './table.js';

export interface Compared {
  /** Of all the runs. */
  readonly names: readonly string[];
  /** One for each run after the first. With several, each has all its figures, changed or not. */
  readonly comparisons: readonly Comparison[];
  /** Whether the figures within the tolerance are shown too. */
  readonly all?: boolean;
  readonly notes?: readonly string[];
}

/** For each later run, its change in one figure. */
type Line = readonly (Change | undefined)[];

const LARGEST_CHANGES = 10;
/** GitHub takes a comment of at most 65,536 characters. */
const MOST_FOLDED_CHARACTERS = 50_000;

export function comparisonText(compared: Compared): string {
  const tables = comparisonTables(compared).map((table) => renderTable(table, 'table'));
  return [...tables, `${comparisonVerdicts(compared).join('\n')}\n`].join('\n');
}

/** The verdict, the largest changes, and the rest folded. */
export function comparisonMarkdown(compared: Compared): string {
  const weightOf = (change?: Change): number =>
    !change || ['same', 'noise'].includes(change.verdict)
      ? 0
      : 1 +
        Math.min(99, Math.abs(Math.log(change.ratio)) || 0) +
        100 * Number(isRegression(change)) +
        200 * Number(change.verdict === 'answer');
  const weighed = linesOf(compared)
    .map((line) => ({ line, weight: Math.max(...line.map(weightOf)) }))
    .sort((one, other) => other.weight - one.weight);
  const count = Math.min(LARGEST_CHANGES, weighed.filter(({ weight }) => weight > 0).length);
  const lines = weighed.map(({ line }) => line);
  const markdown = (table: Table): string => renderTable(table, 'markdown');
  const open = [
    changeTable('The largest changes', lines.slice(0, count), compared, true),
    summaryTable(compared),
  ];
  const folded = [
    ...unmatchedTables(compared),
    changeTable('The other changes', lines.slice(count), compared, true),
  ].filter(hasLines);
  return [
    ...comparisonVerdicts(compared).map(
      (verdict) => `${escapeMarkdown(verdict).replace(/^.*?\.(?= [A-Z])/, '**$&**')}\n`,
    ),
    ...(compared.notes ?? []).map((note) => `> Note: ${escapeMarkdown(note)}\n`),
    ...open.filter(hasLines).map(markdown),
    ...folded.map((table) => {
      const [all] = table.groups;
      let room = MOST_FOLDED_CHARACTERS / folded.length;
      const kept = all.filter(
        (cells) => (room -= escapeMarkdown(cells.join('   ')).length + 4) > 0,
      );
      const more =
        kept.length < all.length ? `\n${all.length - kept.length} more are left out.\n` : '';
      const body = markdown({ ...table, caption: '', groups: [kept] });
      return `<details><summary>${escapeHtml(table.caption)}: ${all.length}</summary>\n\n${body}${more}\n</details>\n`;
    }),
  ].join('\n');
}

/** The changes, the rows that one side lacks, and then a summary. */
export function comparisonTables(compared: Compared): Table[] {
  const showsVerdicts = compared.comparisons.some(
    ({ failOn, changes }) => failOn === 'regression' || changes.some(({ seeds }) => seeds > 1),
  );
  const caption = showsVerdicts ? 'changes' : 'changes (* is past the tolerance)';
  return [
    changeTable(caption, linesOf(compared), compared, showsVerdicts),
    ...unmatchedTables(compared),
    summaryTable(compared),
  ].filter(hasLines);
}

function hasLines({ groups }: Table): boolean {
  return groups[0].length > 0;
}

function linesOf({ comparisons, all }: Compared): Line[] {
  const entries = comparisons.flatMap(({ changes }, run) =>
    changes.map((change) => ({ change, run })),
  );
  return [...groupBy(entries, ({ change }) => `${change.metric}\0${change.row.key(SEED)}`).values()]
    .filter((own) => all === true || own.some(({ change }) => change.exceedsTolerance))
    .map((own) => comparisons.map((_, at) => own.find(({ run }) => run === at)?.change));
}

function identityColumnsOf(rows: readonly StoredRow[]): string[] {
  return [...new Set(rows.flatMap(({ identity }) => [...identity.keys()]))];
}

function identityCells({ identity }: StoredRow, columns: readonly string[]): string[] {
  return columns.map((column) => identity.get(column) ?? '');
}

/** A mean over seeds has no seed. */
export function subjectOf({ row, seeds }: Change): StoredRow {
  return seeds > 1 ? withSeed(row) : row;
}

const VERDICT_WORDS: Partial<Record<Verdict, string>> = { same: '', answer: 'answer changed' };

function changeTable(
  caption: string,
  lines: readonly Line[],
  { names }: Compared,
  showsVerdicts: boolean,
): Table {
  const firsts = lines.map((line) => line.find(Boolean) as Change);
  const subjects = firsts.map(subjectOf);
  const columns = identityColumnsOf(subjects);
  const shown = (figure: Figure): string =>
    String(typeof figure === 'number' ? Number(figure.toFixed(6)) : (figure ?? '-'));
  const cellsOf = (change?: Change): string[] => {
    if (!change) return ['-', '', ''];
    const { after, relative, margin, exceedsTolerance, verdict } = change;
    const interval = Number.isFinite(margin) ? ` ± ${percentage(margin).replace('+', '')}` : '';
    const star = exceedsTolerance ? '*' : '';
    return [
      shown(after),
      percentage(relative) + interval,
      showsVerdicts ? (VERDICT_WORDS[verdict] ?? verdict) : star,
    ];
  };
  const [first, ...later] = names.length > 2 ? names : ['old', 'new'];
  return {
    caption,
    header: [...columns, 'metric', first, ...later.flatMap((name) => [name, 'change', ''])],
    firstFigure: columns.length + 1,
    groups: [
      lines.map((line, at) => [
        ...identityCells(subjects[at], columns),
        firsts[at].metric,
        shown(firsts[at].before),
        ...line.flatMap(cellsOf),
      ]),
    ],
  };
}

function unmatchedTables({ comparisons, names }: Compared): Table[] {
  const failures = new Map(
    comparisons.flatMap((own) => own.failures ?? []).map((own) => [own.file + own.text, own]),
  );
  return [
    ...comparisons.flatMap(({ onlyBefore, onlyAfter }, at) => [
      rowTable(
        `only in ${names[0]}${names.length > 2 ? `, not in ${names[at + 1]}` : ''}`,
        onlyBefore,
      ),
      rowTable(`only in ${names[at + 1]}`, onlyAfter),
    ]),
    failureTable([...failures.values()]),
  ];
}

function rowTable(caption: string, rows: readonly StoredRow[]): Table {
  const header = identityColumnsOf(rows);
  return {
    caption,
    header,
    firstFigure: header.length,
    groups: [rows.map((row) => identityCells(row, header))],
  };
}

function failureTable(failures: readonly RecordedFailure[]): Table {
  return {
    caption: 'builds that failed, and have no rows',
    header: ['recorded in', 'failure'],
    firstFigure: 2,
    groups: [failures.map(({ file, text }) => [file, text])],
  };
}

function summaryTable({ comparisons, names }: Compared): Table {
  const named = (name: string): string[] => (names.length > 2 ? [name] : []);
  const lines = comparisons.flatMap(({ summaries }, at) =>
    summaries
      .filter(({ changed }) => changed > 0)
      .map(({ metric, changed, pastTolerance, meanChange }) => [
        ...named(names[at + 1]),
        metric,
        String(changed),
        String(pastTolerance),
        percentage(meanChange),
      ]),
  );
  return {
    caption: 'summary of the matched rows',
    header: [...named('run'), 'metric', 'changed', 'past the tolerance', 'geometric mean'],
    firstFigure: named('run').length + 1,
    groups: [lines],
  };
}

/** A line for each later run. */
export function comparisonVerdicts({ comparisons, names }: Compared): string[] {
  return comparisons.map(
    (own, at) => (names.length > 2 ? `${names[at + 1]}: ` : '') + verdictOn(own),
  );
}

function verdictOn(comparison: Comparison): string {
  const { matchedRows, changes, onlyBefore, onlyAfter, failOn, failures = [] } = comparison;
  const rowsPast = (some: readonly Change[]): number =>
    new Set(some.flatMap((own) => own.rowsPast ?? [])).size;
  const judged = (wanted: Verdict): number =>
    rowsPast(changes.filter(({ verdict }) => verdict === wanted));
  const failed =
    failures.length > 0 ? ` Failed builds, which are not compared: ${failures.length}.` : '';
  if (failOn === 'regression')
    return `${fails(comparison) ? 'There is a regression.' : 'There is no regression.'} Rows matched: ${matchedRows}. With a cost that rose: ${judged('worse')}. With one that fell: ${judged('better')}. With another answer: ${judged('answer')}. Lost: ${onlyBefore.length}. New: ${onlyAfter.length}.${failed}`;
  const counts = `Rows matched: ${matchedRows}. Rows past the tolerance: ${rowsPast(changes)}. On one side only: ${onlyBefore.length + onlyAfter.length}.`;
  const isNoise =
    judged('noise') > 0 &&
    changes.every(({ verdict }) => verdict === 'same' || verdict === 'noise');
  return `${differs(comparison) ? 'The results differ.' : 'The results agree.'} ${counts}${isNoise ? ' Over the seeds, every change is only noise.' : ''}${failed}`;
}

function percentage(relative: number | undefined): string {
  if (relative === undefined || !Number.isFinite(relative)) return 'n/a';
  const percent = relative * 100;
  const digits =
    percent !== 0 && Math.abs(percent) < 0.005 ? percent.toPrecision(1) : percent.toFixed(2);
  return `${percent > 0 ? '+' : ''}${digits}%`;
}
