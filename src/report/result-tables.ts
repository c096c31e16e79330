/** Lays results out as a paper would. The CSV has every figure; these have the telling ones. */
import { groupBy } from '../collections/maps.js';
import { lastOf } from '../collections/sorted.js';
import { MEASURES } from '../columns/measures.js';
import type { Plan } from '../plan/plan.js';
import { estimateOf } from '../results/repeats.js';
import type { Row } from '../results/rows.js';
import {
  FIXED_IDENTITY,
  identityColumns,
  INDEX_CELL,
  isLocalityColumn,
  SEED,
  WORKLOAD_CELL,
} from '../spec/columns.js';
import { labelOfMeasure, settingInWords, shownCell, shownEstimate } from './cells.js';
import { terminalWidth, type Table } from './table.js';

export interface TableStyle {
  readonly width: number;
  /** In place of the usual ones. */
  readonly metrics?: readonly string[];
  /** Has headings in words, and gives page accesses their interval on one seed too. */
  readonly isForPrint?: boolean;
}

/** A column of the rows' identity. */
interface Axis {
  readonly name: string;
  readonly at: number;
}

const INDEX: Axis = { name: 'index', at: INDEX_CELL };
const POOL = 'storage.bufferPool';

export function resultTables(
  plan: Pick<Plan, 'name' | 'sweptColumns'>,
  rows: readonly Row[],
  style: TableStyle,
): Table[] {
  const axes = identityColumns(plan.sweptColumns).map((name, at) => ({ name, at }));
  const seed = axes.filter(({ name }) => name === SEED);
  const swept = axes.slice(FIXED_IDENTITY.length);
  const layout = new Layout(style, seed, groupOn(rows, seed).length);
  const tables = groupOn(rows, [axes[WORKLOAD_CELL]]).flatMap((group) =>
    layout.workloadTables(
      group,
      swept.filter(
        ({ name, at }) => name !== SEED && group.some(({ identity }) => identity[at] !== ''),
      ),
    ),
  );
  const caseAxes = swept
    .slice(0, plan.sweptColumns.cases.length)
    .filter(({ name }) => name !== POOL && name !== SEED);
  if (!style.metrics && hasAny(rows, 'index_pages')) tables.push(layout.sizeTable(rows, caseAxes));
  return tables.map((table) => ({ ...table, label: `${plan.name} ${table.label}` }));
}

class Layout {
  /** Ends each caption. */
  private readonly repeats: string;

  /** `seed` has the axis of the seeds, if there is one. */
  constructor(
    private readonly style: TableStyle,
    private readonly seed: readonly Axis[],
    private readonly seeds: number,
  ) {
    this.repeats = seeds > 1 ? `, over ${seeds} seeds, ± the 95% interval` : '';
  }

  workloadTables(rows: readonly Row[], axes: readonly Axis[]): Table[] {
    const workload = rows[0].identity[WORKLOAD_CELL];
    const { metrics } = this.style;
    if (metrics && !metrics.some((metric) => hasAny(rows, metric))) return [];
    if (axes.length === 0) return [this.measureTable(workload, rows)];
    const showsDisk = axes.some(({ name }) => name === POOL || isLocalityColumn(name));
    const usual = [
      'page_accesses',
      ...(showsDisk ? ['disk_reads'] : []),
      ...(writes(rows) ? ['pages_written', 'disk_writes'] : []),
      'qe_ratio',
      'configuration',
    ];
    return (metrics ?? usual)
      .filter((measure) => hasAny(rows, measure))
      .map((measure) => ({
        ...this.sweepTable(workload, rows, measure, axes),
        label: `${workload} ${measure}`,
      }));
  }

  sizeTable(rows: readonly Row[], caseAxes: readonly Axis[]): Table {
    const down = [...caseAxes, INDEX];
    const measures = [...MEASURES].flatMap(([name, { heading, isSize }]) =>
      heading && isSize && (name === 'height' || hasAny(rows, name)) ? name : [],
    );
    return {
      caption: `size after the last workload${this.repeats}`,
      label: 'size',
      header: [
        ...down.map((axis) => this.nameOf(axis)),
        ...measures.map((name) => this.headingOf(name)),
      ],
      firstFigure: down.length,
      groups: linesOf(rows, down, (line) =>
        measures.map((name) => this.figure(groupOn(line, this.seed).map(lastOf), name)),
      ),
    };
  }

  /** Without a sweep there is room for every measure. */
  private measureTable(workload: string, rows: readonly Row[]): Table {
    const { metrics, isForPrint } = this.style;
    const answers = !writes(rows) || rows.some(({ measures }) => measures.results);
    const idle = [
      ...(writes(rows) ? [] : ['pages_written', 'disk_writes']),
      ...(answers ? [] : ['results', 'lower_bound']),
      ...(this.seeds > 1 || isForPrint ? ['page_accesses_ci95'] : []),
    ];
    const usual = [...MEASURES].flatMap(([name, { heading, isSize }]) =>
      heading && !isSize && !idle.includes(name) ? name : [],
    );
    const measures = (metrics ?? usual).filter((name) => hasAny(rows, name));
    const count = rows[0].measures.operations ?? null;
    return {
      caption: `${workload}: ${count === null ? 'by the model' : `mean of ${count} operation${count === 1 ? '' : 's'}`}${this.intervalsIn(measures, rows)}`,
      label: workload,
      header: ['index', ...measures.map((name) => this.headingOf(name))],
      firstFigure: 1,
      groups: linesOf(rows, [INDEX], (line) => measures.map((name) => this.figure(line, name))),
    };
  }

  /** The last swept setting runs across the columns if it fits, and otherwise the indexes do. */
  private sweepTable(
    workload: string,
    all: readonly Row[],
    measure: string,
    axes: readonly Axis[],
  ): Table {
    const type = MEASURES.get(measure)?.type;
    const rows = type === 'text' ? all.filter((row) => hasAny([row], measure)) : all;
    const pivot = (by: string, down: readonly Axis[], across: Axis): Table => {
      const columns = groupOn(rows, [across]).map(([first]) => first);
      return {
        caption: `${workload}: ${type === 'mean' ? 'mean ' : ''}${labelOfMeasure(measure)}${by}${this.intervalsIn([measure], rows)}`,
        header: [
          ...down.map((axis) => this.nameOf(axis)),
          ...columns.map((row) => cellIn(row, across)),
        ],
        firstFigure: down.length,
        groups: linesOf(rows, down, (line) => {
          const byColumn = groupBy(line, ({ identity }) => identity[across.at]);
          return columns.map(({ identity }) =>
            this.figure(byColumn.get(identity[across.at]) ?? [], measure),
          );
        }),
      };
    };
    if (type === 'text') return pivot('', axes, INDEX);
    const across = pivot(
      `, by ${this.nameOf(lastOf(axes))}`,
      [...axes.slice(0, -1), INDEX],
      lastOf(axes),
    );
    if (terminalWidth(across) <= this.style.width) return across;
    const down = pivot('', axes, INDEX);
    return terminalWidth(down) < terminalWidth(across) ? down : across;
  }

  private intervalsIn(measures: readonly string[], rows: readonly Row[]): string {
    const hasOwn =
      this.style.isForPrint &&
      measures.includes('page_accesses') &&
      hasAny(rows, 'page_accesses_ci95');
    return this.repeats || (hasOwn ? ', ± the 95% interval over the operations' : '');
  }

  /** From a row for each seed. */
  private figure(rows: readonly Row[], measure: string): string {
    const estimate = estimateOf(rows.map(({ measures }) => measures[measure]));
    const own = rows.at(0)?.measures.page_accesses_ci95;
    const showsOwn = this.style.isForPrint && this.seeds === 1 && measure === 'page_accesses';
    return shownEstimate(
      showsOwn && typeof own === 'number' ? { ...estimate, margin: own } : estimate,
      measure,
    );
  }

  private nameOf({ name }: Axis): string {
    return this.style.isForPrint ? settingInWords(name) : name;
  }

  private headingOf(measure: string): string {
    const { metrics, isForPrint } = this.style;
    return (metrics ?? isForPrint)
      ? labelOfMeasure(measure)
      : (MEASURES.get(measure)?.heading ?? measure);
  }
}

function writes(rows: readonly Row[]): boolean {
  return rows.some(({ measures }) => measures.pages_written);
}

function hasAny(rows: readonly Row[], measure: string): boolean {
  return rows.some(({ measures }) => (measures[measure] ?? null) !== null);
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
        place === 0 || at === axes.length - 1 ? cellIn(line[0], axis) : '',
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

function cellIn({ identity }: Row, { name, at }: Axis): string {
  return shownCell(name, identity[at]);
}
