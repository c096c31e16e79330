/** Lays results out as a paper would. The CSV has every figure; these have the telling ones. */
import { groupBy } from '../collections/maps.js';
import { MEASURES, type MeasureName } from '../columns/measures.js';
import type { Plan } from '../plan/plan.js';
import type { Row } from '../results/rows.js';
import {
  FIXED_IDENTITY,
  identityColumns,
  INDEX_CELL,
  isLocalityColumn,
  WORKLOAD_CELL,
} from '../spec/columns.js';
import { terminalWidth, type Table } from './table.js';

/** Swept settings that are shares, and read best as percentages. */
const SHARE_COLUMN = /(^|\.)(range|width|depth|nulls|unreferenced|upTo|share|byLevel)$/;

/** A column of the rows' identity. */
interface Axis {
  readonly name: string;
  readonly at: number;
}

const INDEX: Axis = { name: 'index', at: INDEX_CELL };

export function resultTables(
  plan: Pick<Plan, 'sweptColumns'>,
  rows: readonly Row[],
  width: number,
): Table[] {
  const axes = identityColumns(plan.sweptColumns).map((name, at) => ({ name, at }));
  const swept = axes.slice(FIXED_IDENTITY.length);
  const workloads = groupOn(rows, [axes[WORKLOAD_CELL]]);
  const tables = workloads.flatMap((group) => {
    const used = swept.filter(({ at }) => group.some(({ identity }) => identity[at] !== ''));
    const workload = group[0].identity[WORKLOAD_CELL];
    if (used.length === 0) return [measureTable(workload, group)];
    const shown: MeasureName[] = ['page_accesses'];
    if (used.some(({ name }) => name === 'storage.bufferPool' || isLocalityColumn(name))) {
      shown.push('disk_reads');
      if (group.some(({ measures }) => measures.disk_writes)) shown.push('disk_writes');
    }
    const tables = [...shown, 'qe_ratio']
      .filter((measure) => hasAny(group, measure))
      .map((measure) => {
        const caption = `${workload}: mean ${MEASURES.get(measure)?.label ?? measure}`;
        return sweepTable(caption, group, measure, used, width);
      });
    const configured = group.filter((row) => hasAny([row], 'configuration'));
    if (configured.length === 0) return tables;
    return [
      ...tables,
      pivot(`${workload}: configuration`, configured, 'configuration', used, INDEX),
    ];
  });
  const caseAxes = swept
    .slice(0, plan.sweptColumns.cases.length)
    .filter(({ name }) => name !== 'storage.bufferPool');
  return hasAny(rows, 'index_pages') ? [...tables, sizeTable(rows, caseAxes)] : tables;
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
  const measures = [...MEASURES].filter(
    ([name, { heading, isSize }]) =>
      heading && !isSize && !idle.includes(name) && hasAny(rows, name),
  );
  const count = rows[0].measures.operations ?? null;
  return {
    caption: `${workload}: ${count === null ? 'by the model' : `mean of ${count} operation${count === 1 ? '' : 's'}`}`,
    header: ['index', ...measures.map(([, { heading = '' }]) => heading)],
    firstFigure: 1,
    groups: [
      rows.map((row) => [row.identity[INDEX_CELL], ...measures.map(([name]) => figure(row, name))]),
    ],
  };
}

/** The last swept setting runs across the columns if it fits, and otherwise the indexes do. */
function sweepTable(
  caption: string,
  rows: readonly Row[],
  measure: string,
  axes: readonly Axis[],
  width: number,
): Table {
  const last = axes[axes.length - 1];
  const across = pivot(
    `${caption}, by ${last.name}`,
    rows,
    measure,
    [...axes.slice(0, -1), INDEX],
    last,
  );
  if (terminalWidth(across) <= width) return across;
  const down = pivot(caption, rows, measure, axes, INDEX);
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

function sizeTable(rows: readonly Row[], caseAxes: readonly Axis[]): Table {
  const down = [...caseAxes, INDEX];
  const measures = [...MEASURES].filter(
    ([name, { heading, isSize }]) => heading && isSize && (name === 'height' || hasAny(rows, name)),
  );
  return {
    caption: 'size after the last workload',
    header: [...down.map(({ name }) => name), ...measures.map(([, { heading = '' }]) => heading)],
    firstFigure: down.length,
    groups: linesOf(rows, down, (line) => measures.map(([name]) => figure(line.at(-1), name))),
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
  const type = MEASURES.get(measure)?.type;
  if (typeof value === 'string' || type === 'count') return String(value);
  if (type === 'factor') return value.toFixed(2);
  return value > 0 && value < 0.05 ? '<0.1' : value.toFixed(1);
}
