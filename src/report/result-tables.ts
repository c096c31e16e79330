/** Lays results out as a paper would. The CSV has every figure; these have the telling ones. */
import { groupBy } from '../collections/maps.js';
import type { Plan } from '../plan/plan.js';
import type { Row } from '../results/rows.js';
import { measureColumns } from '../results/write-csv.js';
import { identityColumns, LOCALITY_COLUMNS, MEASURES } from '../spec/columns.js';
import { terminalWidth, type Table } from './table.js';

const [INDEX, WORKLOAD, FIRST_SWEPT] = [1, 2, 3];

const HEADINGS: Readonly<Record<string, string | undefined>> = {
  results: 'results',
  page_accesses: 'pages',
  page_accesses_ci95: '±95%',
  page_accesses_max: 'max',
  pages_written: 'written',
  disk_reads: 'disk reads',
  disk_writes: 'disk writes',
  lower_bound: 'bound',
  qe_ratio: 'QE ratio',
  configuration: 'configuration',
};

const COUNTS: readonly string[] = [
  'page_accesses_max',
  'index_pages',
  'height',
  'replication_factor',
  'query_factor',
  'object_pages',
];

/** Swept settings that are shares, and read best as percentages. */
const SHARE_COLUMN = /(^|\.)(range|width|depth|nulls|unreferenced|upTo|share|byLevel)$/;

/** A column of the rows' identity. */
interface Axis {
  readonly name: string;
  readonly at: number;
}

export function resultTables(
  plan: Pick<Plan, 'sweptColumns'>,
  rows: readonly Row[],
  width: number,
): Table[] {
  const axes = identityColumns(plan.sweptColumns).map((name, at) => ({ name, at }));
  const swept = axes.slice(FIRST_SWEPT);
  const workloads = groupOn(rows, [axes[WORKLOAD]]);
  const tables = workloads.flatMap((group) => {
    const used = swept.filter(({ at }) => group.some(({ identity }) => identity[at] !== ''));
    const workload = group[0].identity[WORKLOAD];
    if (used.length === 0) return [measureTable(workload, group)];
    const shown: [string, string][] = [['page_accesses', 'page accesses']];
    if (used.some(({ name }) => name === 'storage.bufferPool' || LOCALITY_COLUMNS.includes(name))) {
      shown.push(['disk_reads', 'disk reads']);
      if (group.some(({ measures }) => measures.disk_writes))
        shown.push(['disk_writes', 'disk writes']);
    }
    if (hasAny(group, 'qe_ratio')) shown.push(['qe_ratio', 'QE ratio']);
    const tables = shown
      .filter(([measure]) => hasAny(group, measure))
      .map(([measure, words]) =>
        sweepTable(`${workload}: mean ${words}`, group, measure, axes[INDEX], used, width),
      );
    const configured = group.filter((row) => hasAny([row], 'configuration'));
    if (configured.length === 0) return tables;
    return [
      ...tables,
      pivot(`${workload}: configuration`, configured, 'configuration', used, axes[INDEX]),
    ];
  });
  const caseAxes = swept
    .slice(0, plan.sweptColumns.cases.length)
    .filter(({ name }) => name !== 'storage.bufferPool');
  return hasAny(rows, 'index_pages') ? [...tables, sizeTable(rows, caseAxes, axes[INDEX])] : tables;
}

function hasAny(rows: readonly Row[], measure: string): boolean {
  return rows.some(({ measures }) => (measures[measure] ?? null) !== null);
}

/** Without a sweep there is room for every measure. */
function measureTable(workload: string, rows: readonly Row[]): Table {
  const writes = rows.some(({ measures }) => measures.pages_written);
  const answers = !writes || rows.some(({ measures }) => measures.results);
  const idle = [
    ...(writes ? [] : ['pages_written', 'disk_writes']),
    ...(answers ? [] : ['results', 'lower_bound']),
  ];
  const measures = Object.keys(HEADINGS).filter(
    (measure) => !idle.includes(measure) && hasAny(rows, measure),
  );
  const count = rows[0].measures.operations ?? null;
  return {
    caption: `${workload}: ${count === null ? 'by the model' : `mean of ${count} operation${count === 1 ? '' : 's'}`}`,
    header: ['index', ...measures.map((measure) => HEADINGS[measure] ?? measure)],
    firstFigure: 1,
    groups: [
      rows.map((row) => [row.identity[INDEX], ...measures.map((measure) => figure(row, measure))]),
    ],
  };
}

/** The last swept setting runs across the columns if it fits, and otherwise the indexes do. */
function sweepTable(
  caption: string,
  rows: readonly Row[],
  measure: string,
  index: Axis,
  axes: readonly Axis[],
  width: number,
): Table {
  const last = axes[axes.length - 1];
  const across = pivot(
    `${caption}, by ${last.name}`,
    rows,
    measure,
    [...axes.slice(0, -1), index],
    last,
  );
  if (terminalWidth(across) <= width) return across;
  const down = pivot(caption, rows, measure, axes, index);
  return terminalWidth(down) < terminalWidth(across) ? down : across;
}

function pivot(
  caption: string,
  rows: readonly Row[],
  measure: string,
  down: readonly Axis[],
  across: Axis,
): Table {
  const columns = groupOn(rows, [across]).map(([first]) => first);
  return {
    caption,
    header: [...down.map(({ name }) => name), ...columns.map((row) => label(row, across))],
    firstFigure: down.length,
    groups: linesOf(rows, down, (line) => {
      const byColumn = new Map(line.map((row) => [row.identity[across.at], row]));
      return columns.map(({ identity }) => figure(byColumn.get(identity[across.at]), measure));
    }),
  };
}

function sizeTable(rows: readonly Row[], caseAxes: readonly Axis[], index: Axis): Table {
  const down = [...caseAxes, index];
  const own = measureColumns(rows)
    .slice(MEASURES.length)
    .filter((measure) => /_factor$|^object_pages$/.test(measure));
  return {
    caption: 'size after the last workload',
    header: [
      ...down.map(({ name }) => name),
      'pages',
      'height',
      ...own.map((measure) => measure.replace('_', ' ')),
    ],
    firstFigure: down.length,
    groups: linesOf(rows, down, (line) => [
      figure(line.at(-1), 'index_pages'),
      figure(line.at(-1), 'height'),
      ...own.map((measure) => figure(line.at(-1), measure)),
    ]),
  };
}

/** A line for each value of the axes. Lines that differ in the last axis alone form a group. */
function linesOf(
  rows: readonly Row[],
  axes: readonly Axis[],
  figures: (line: Row[]) => string[],
): Table['groups'] {
  const groups = groupOn(rows, axes.slice(0, -1)).map((group) =>
    groupOn(group, axes.slice(-1)).map((line, place) => [
      ...axes.map((axis, at) =>
        place === 0 || at === axes.length - 1 ? label(line[0], axis) : '',
      ),
      ...figures(line),
    ]),
  );
  return groups.every(({ length }) => length === 1) ? [groups.flat()] : groups;
}

function groupOn(rows: readonly Row[], axes: readonly Axis[]): Row[][] {
  return [
    ...groupBy(rows, (row) => JSON.stringify(axes.map(({ at }) => row.identity[at]))).values(),
  ];
}

function label({ identity }: Row, { name, at }: Axis): string {
  return shownCell(name, identity[at]);
}

/** A cell of a row's identity, as people read it. */
export function shownCell(column: string, cell = ''): string {
  if (cell === '') return 'all';
  return SHARE_COLUMN.test(column) && Number.isFinite(Number(cell)) ? percent(Number(cell)) : cell;
}

export function percent(share: number): string {
  return `${Number((share * 100).toPrecision(12))}%`;
}

/** A case that failed has a dash. */
function figure(row: Row | undefined, measure: string): string {
  const value = row?.measures[measure] ?? null;
  if (value === null) return '-';
  if (typeof value === 'string' || COUNTS.includes(measure)) return String(value);
  if (measure === 'storage_factor') return value.toFixed(2);
  return value > 0 && value < 0.05 ? '<0.1' : value.toFixed(1);
}
