import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const PAGE = read('docs/which-index.md');

const many = (workload, classes = '') => ({ case: 'many-classes', workload, classes });
const fourSteps = (workload, step = '') => ({ 'data.length': '4', workload, step });
const uniform = (workload, shape = '') => ({ 'data.distribution': 'uniform', workload, shape });

/** The page's tables in order. Each goes on with the size after the load, and the best gain. */
const TABLES = [
  {
    experiment: 'which-classes',
    baselines: ['single-index', 'composite-index'],
    columns: [...['1', '13', '40', '364'].map((n) => many('subtree-range', n)), many('insert')],
    size: many('load'),
  },
  {
    experiment: 'which-paths',
    baselines: ['multiindex'],
    columns: [
      ...['whole-path', 'mid-path', 'first-step'].map((name) => fourSteps(name)),
      fourSteps('update', '2'),
    ],
    size: fourSteps('load'),
  },
  {
    experiment: 'which-intervals',
    baselines: ['endpoint-btree', 'r-tree', 'r-tree-1d'],
    columns: [
      ...['short', 'long', 'heavy-tailed', 'mixed'].map((lengths) => ({
        workload: 'stab',
        lengths,
      })),
      { workload: 'insert', lengths: 'long' },
    ],
    size: { workload: 'load', lengths: 'long' },
  },
  {
    experiment: 'which-points',
    baselines: ['x-btree', 'r-tree'],
    columns: [
      ...['0.01%', '1%', '50%'].map((shape) => uniform('window', shape)),
      uniform('large'),
      uniform('insert'),
    ],
    size: uniform('load'),
  },
  {
    experiment: 'which-corners',
    baselines: ['x-btree', 'r-tree'],
    columns: ['narrow', 'square', 'wide', 'insert'].map((workload) => ({ workload })),
    size: { workload: 'load' },
  },
];

function cellsOf({ experiment, baselines, columns, size }) {
  const rows = parse(read(`results/papers/${experiment}.csv`), { columns: true });
  const names = Object.keys(rows[0]);
  const identity = names.slice(names.indexOf('workload'), names.indexOf('operations'));
  const find = (index, where) =>
    rows.find((row) => Object.entries({ ...where, index }).every(([key, is]) => row[key] === is));
  const gainIn = (row) => {
    const where = Object.fromEntries(identity.map((name) => [name, row[name]]));
    const usual = baselines.map((index) => Number(find(index, where).page_accesses));
    return Math.min(...usual) / row.page_accesses;
  };
  const isQuery = ({ workload }) => !['load', 'insert', 'delete', 'update'].includes(workload);
  return [...new Set(rows.map(({ index }) => index))].map((index) => {
    const gain = Math.max(...rows.filter((row) => row.index === index && isQuery(row)).map(gainIn));
    return [
      `\`${index}\``,
      ...columns.map((where) => {
        const row = find(index, where);
        return row ? Number(row.page_accesses).toFixed(1) : 'static';
      }),
      find(index, size).index_pages,
      baselines.includes(index) ? 'baseline' : gain > 1.005 ? gain.toFixed(1) : 'never',
    ];
  });
}

test.each(TABLES.map((table, at) => [table.experiment, table, at]))(
  'the table of %s in "Which index when" is the stored result',
  (_, table, at) => {
    const tables = PAGE.match(/(^\|.*\n)+/gm);
    const shown = tables[at].trim().split('\n').slice(2);
    const cells = shown.map((line) => line.split('|').slice(1, -1));
    expect(cells.map((row) => row.map((cell) => cell.trim()))).toEqual(cellsOf(table));
  },
);

/** The cells of a table by index. `size` and `gain` are its last two, and `update` the one before. */
function figuresOf(table) {
  return Object.fromEntries(
    cellsOf(table).map(([name, ...cells]) => {
      const numbers = cells.map(Number);
      const [update, size, gain] = numbers.slice(-3);
      return [name.replaceAll('`', ''), { queries: numbers.slice(0, -3), update, size, gain }];
    }),
  );
}

const [classes, paths, intervals, points, corners] = TABLES.map(figuresOf);
const times = (one, other, field, digits = 0) => (one[field] / other[field]).toFixed(digits);
const [single, division, extent] = ['single-index', 'class-division', 'full-extent'].map(
  (name) => classes[name],
);
const { multiindex, 'full-index': full } = paths;
const { 'r-tree': rTree, 'metablock-tree': metablock } = intervals;
const overRTree = (table, name) => times(table[name], table['r-tree'], 'size');
const MIXED = 3;

test.each([
  `at best read ${division.gain} and ${extent.gain} times less`,
  `take ${times(division, single, 'size')} to ${times(extent, single, 'size')} times the space`,
  `costs ${times(division, single, 'update')} to ${times(extent, single, 'update')} times as much`,
  `It takes ${times(full, multiindex, 'size')} times the baseline's space`,
  `an update costs nearly ${times(full, multiindex, 'update')} times as much`,
  `reads ${(intervals['r-tree-1d'].queries[MIXED] / rTree.queries[MIXED]).toFixed()} times less than boxes`,
  `it takes nearly ${times(metablock, rTree, 'size')} times the space`,
  `an insert costs ${times(metablock, rTree, 'update', 1)} times as much`,
  `in up to ${times(intervals['segment-tree'], rTree, 'size', 1)} times the R-tree's space`,
  `take ${overRTree(corners, 'two-sided-pst')} to ${overRTree(points, 'three-sided-pst')} times the R-tree's space`,
])('the page says, as the stored results do: %s', (words) => {
  expect(PAGE.replace(/\s+/g, ' ')).toContain(words);
});

test.each([
  `reads ${division.gain} times fewer pages than the better of two`,
  `It takes ${times(division, single, 'size')} times the space`,
  `the full index reads ${full.queries[0]} pages, where an index on each foreign key reads ${multiindex.queries[0].toFixed()}`,
  `an update touches ${full.update.toFixed()} pages instead of ${multiindex.update}`,
  `up to ${points['priority-search-tree'].gain.toFixed()} times fewer`,
])('the README says, as the stored results do: %s', (words) => {
  expect(read('README.md').replace(/\s+/g, ' ')).toContain(words);
});

test('the CH-, H-, hcC- and CG-trees do not gain a factor of two in which-classes', () => {
  for (const name of ['ch-tree', 'h-tree', 'hcc-tree', 'cg-tree'])
    expect(classes[name].gain).toBeLessThan(2);
});

describe('listings and rows', () => {
  const rows = parse(read('results/papers/which-listings.csv'), { columns: true });
  const SIZES = ['1', '4', '13', '40', '364'];
  const PAPERS = ['ch-tree', 'h-tree', 'hcc-tree', 'cg-tree'];
  /** A query is its case, workload, fetch and classes. */
  const pages = (index, query) =>
    Number(
      rows.find(
        (row) =>
          [row.index, row.case, row.workload, row.fetch, row.classes].join(' ') ===
          `${index} ${query}`,
      ).page_accesses,
    );
  const usual = (query) => Math.min(pages('single-index', query), pages('composite-index', query));
  const gain = (index, query) => usual(query) / pages(index, query);
  const bestGain = (index, query) =>
    Math.max(...SIZES.map((size) => gain(index, `${query} ${size}`)));
  const tables = PAGE.match(/(^\|.*\n)+/gm).slice(TABLES.length);
  const shown = (at) =>
    tables[at]
      .trim()
      .split('\n')
      .slice(2)
      .map((line) =>
        line
          .split('|')
          .slice(2, -1)
          .map((cell) => cell.trim()),
      );
  const newest = SIZES.map((size) => `unclustered newest false ${size}`);

  test('the tables are the stored result', () => {
    const indexes = [...new Set(rows.map(({ index }) => index))];
    const columns = [...newest, 'own-keys newest false 40'];
    expect(shown(0)).toEqual(
      indexes.map((index) => columns.map((query) => pages(index, query).toFixed(1))),
    );
    const cell = (query) =>
      `${usual(query).toFixed(1)} / ${pages('full-extent', query).toFixed(1)} = ${gain('full-extent', query).toFixed(2)}`;
    expect(shown(1)).toEqual(
      ['newest', 'range'].flatMap((workload) =>
        ['4', '40'].map((size) =>
          [
            `unclustered ${workload} false`,
            `unclustered ${workload} true`,
            `by-class ${workload} true`,
          ].map((query) => cell(`${query} ${size}`)),
        ),
      ),
    );
  });

  test.each([
    `never reads more than ${Math.ceil(Math.max(...newest.map(usual)))} pages`,
    `beats them there, by up to ${bestGain('h-tree', 'own-keys newest false').toFixed(1)} times`,
    `up to ${bestGain('h-tree', 'own-keys range false').toFixed(1)} times less in the H-tree`,
    `up to ${bestGain('hcc-tree', 'own-keys range false').toFixed(1)} times less in the hcC-tree`,
    `baseline ${(usual('unclustered range true 40') / usual('by-class range true 40')).toFixed(1)} times cheaper`,
    `still reads ${gain('full-extent', 'own-keys newest true 40').toFixed(1)} times less`,
  ])('the page says: %s', (words) => {
    expect(PAGE.replace(/\s+/g, ' ')).toContain(words);
  });

  test("the README's gain with rows is the stored one, and the papers' trees do not gain on the newest 20", () => {
    const saved = 100 * (1 - 1 / gain('class-division', 'unclustered range true 40'));
    expect(read('README.md').replace(/\s+/g, ' ')).toContain(
      `it reads ${saved.toFixed()}% fewer pages`,
    );
    for (const index of PAPERS)
      expect(bestGain(index, 'unclustered newest false')).toBeLessThan(1.1);
  });
});
