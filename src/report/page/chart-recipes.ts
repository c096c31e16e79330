/** Chooses the charts for a result, and cuts each into panels of series. */
import { groupBy } from '../../collections/maps.js';
import { type Measure, MEASURES } from '../../columns/measures.js';
import type { ChartRecipe } from '../../papers/claims.js';
import { selectedBy } from '../../papers/judging/figures.js';
import type { MeanRow } from '../../results/repeats.js';
import type { StoredRow } from '../../results/stored-row.js';
import { isLocalityColumn } from '../../spec/columns.js';
import { shownCell, settingInWords, capitalised, labelOfMeasure } from '../cells.js';

export interface Mark {
  /** The cell of the x column, as it is shown. */
  readonly label: string;
  /** NaN where the column is not of numbers. */
  readonly x: number;
  readonly y: number;
  /** Half of its 95% interval over the seeds. */
  readonly margin?: number;
  readonly series: string;
  /** Tells apart the lines of one series, such as model and measurement. */
  readonly variant: string;
  readonly published?: number;
  /** Said with its value. */
  readonly note?: string;
  /** The row that it draws. */
  readonly row?: StoredRow;
}

export type Words = ReadonlyMap<string, string>;

/** One chart. Without `xLabel` it has a bar for each series. */
export interface Panel {
  readonly title: string;
  readonly xLabel?: string;
  readonly yLabel: string;
  readonly marks: readonly Mark[];
  readonly measure?: string;
  /** Whether its values are on a log scale, if the panels beside it decide that. */
  readonly isLog?: boolean;
  readonly better?: Measure['better'];
  /** A line across the x axis. */
  readonly limit?: { readonly x: number; readonly label: string };
  /** What a paper calls a series or a variant. */
  readonly words?: Words;
}

/** A column whose values are lines of one series, where it has only two. */
const VARIANT_COLUMNS = ['run', 'method', 'select'];

export function groupRows<Row extends StoredRow>(
  rows: readonly Row[],
  columns: readonly string[],
): Row[][] {
  const cellsOf = ({ identity }: StoredRow): string =>
    JSON.stringify(columns.map((column) => identity.get(column)));
  return [...groupBy(rows, cellsOf).values()];
}

export function varyingColumns(rows: readonly StoredRow[]): string[] {
  const columns = new Set(rows.flatMap(({ identity }) => [...identity.keys()]));
  return [...columns].filter((column) => groupRows(rows, [column]).length > 1);
}

/** Whether a column says what was run on, rather than which index or which run it was. */
function isSetting(column: string): boolean {
  return column !== 'index' && column !== 'run';
}

function cellIn({ identity }: StoredRow, column = ''): string {
  return identity.get(column) ?? '';
}

export function shownIn(row: StoredRow, column = ''): string {
  return shownCell(column, cellIn(row, column));
}

function inWords(row: StoredRow, column: string): string {
  return `${settingInWords(column)} ${shownIn(row, column)}`;
}

function numberIn(cell: string): number {
  return cell === '' ? NaN : Number(cell.replace(/%$/, 'e-2'));
}

/** For each workload, its cost over the swept setting with the most values, numbers before names. */
export function fittingRecipes(rows: readonly StoredRow[]): ChartRecipe[] {
  const recipes = groupRows(rows, ['workload']).flatMap((group) => {
    const swept = varyingColumns(group).filter(isSetting);
    const merit = (column: string): number =>
      groupRows(group, [column]).length +
      (group.every((row) => Number.isFinite(numberIn(cellIn(row, column)))) ? 1e6 : 0);
    const best = (columns: string[]): string | undefined =>
      columns.toSorted((one, other) => merit(one) - merit(other)).at(-1);
    const selection = { workload: [cellIn(group[0], 'workload')] };
    const pool = 'storage.bufferPool';
    const diskAxis = swept.includes(pool)
      ? pool
      : best(swept.filter((column) => isLocalityColumn(column)));
    return [
      {
        measure: 'page_accesses',
        x: best(swept.filter((column) => column !== pool)),
        rows: { ...selection, ...firstOf(group, pool) },
      },
      ...(diskAxis ? [{ measure: 'disk_reads', x: diskAxis, rows: selection }] : []),
      ...(group.some(({ measures }) => measures.get('disk_writes'))
        ? [{ measure: 'disk_writes', x: diskAxis ?? best(swept), rows: selection }]
        : []),
      { measure: 'qe_ratio', x: best(swept), rows: selection },
    ];
  });
  const last = rows[rows.length - 1];
  const ofLastIndex = rows.filter((row) => cellIn(row, 'index') === cellIn(last, 'index'));
  // Sizes are charted at the last workload, and at the last value of each setting that leaves them alone.
  const steps = [...last.identity.keys()].filter((column) => {
    const sizes = groupRows(ofLastIndex, [column]).map((own) =>
      own.at(-1)?.measures.get('index_pages'),
    );
    return column === 'workload' || (isSetting(column) && new Set(sizes).size === 1);
  });
  const selection = Object.fromEntries(steps.map((column) => [column, [cellIn(last, column)]]));
  const x = varyingColumns(rows.filter(selectedBy(selection))).findLast(isSetting);
  return [...recipes, { measure: 'index_pages', x, rows: selection, title: 'size' }];
}

/** Page accesses do not depend on the pool, so one pool's rows do for them. */
function firstOf([{ identity }]: readonly StoredRow[], column: string): Record<string, string[]> {
  return identity.has(column) ? { [column]: [identity.get(column) ?? ''] } : {};
}

/** A panel for each combination of the columns that the recipe leaves open. */
export function panelsOf(
  recipe: ChartRecipe,
  results: readonly MeanRow[],
  publishedFor: (row: StoredRow, measure: string) => number | undefined = () => undefined,
  words: Words = new Map(),
): Panel[] {
  const { x, measure = 'page_accesses', series = 'index' } = recipe;
  const rows = results
    .filter(selectedBy(recipe.rows ?? {}))
    .filter(({ measures }) => typeof measures.get(measure) === 'number');
  const open = varyingColumns(rows).filter(
    (column) => ![x, series, recipe.across].includes(column),
  );
  const variant =
    recipe.variant ??
    VARIANT_COLUMNS.find(
      (column) => open.includes(column) && groupRows(rows, [column]).length === 2,
    );
  const facets = open.filter((column) => column !== variant);
  const placeOf = (row: StoredRow): number =>
    Object.entries(recipe.panels ?? {}).reduce(
      (place, [column, cells]) =>
        place * cells.length + cells.map(String).indexOf(cellIn(row, column)),
      0,
    );
  const ordered = rows.toSorted((one, other) => placeOf(one) - placeOf(other));
  return groupRows(ordered, facets).map((group) => {
    const [{ identity }] = group;
    const workload = identity.get('workload') ?? '';
    const details = facets
      .filter((column) => column !== 'workload' && identity.has(column))
      .map((column) => inWords(group[0], column));
    return {
      title: [recipe.title ?? words.get(workload) ?? workload, ...details].join(', '),
      xLabel: x && (recipe.xLabel ?? capitalised(settingInWords(x))),
      yLabel: recipe.yLabel ?? capitalised(labelOfMeasure(measure)),
      measure,
      better: MEASURES.get(measure)?.better,
      words,
      marks: group.map((row) => ({
        label: shownIn(row, x),
        x: numberIn(cellIn(row, x)),
        y: Number(row.measures.get(measure)),
        margin: row.margins?.get(measure),
        series: series === 'index' ? cellIn(row, series) : inWords(row, series),
        variant: variant === undefined ? '' : shownIn(row, variant),
        published: publishedFor(row, measure),
        row,
      })),
    };
  });
}

export function nameIn({ words }: Pick<Panel, 'words'>, name: string): string {
  return words?.get(name) ?? name;
}

/** A mark's series, with any variant. */
export function curveOf(panel: Panel, { series, variant }: Mark): string {
  return [series, variant].flatMap((name) => (name === '' ? [] : nameIn(panel, name))).join(', ');
}
