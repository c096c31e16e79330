import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { rowsOf } from '../run/spec.test-kit.js';
import { Random } from '../sampling/random.js';
import { adviceBlocks, adviceJson } from './advice-text.js';
import { blocksText } from './blocks.js';
import { adviceFor, requestOf } from './advice.test-kit.js';
import { Candidates } from './candidates.js';
import { entryLines, entryOf } from './entry.js';
import { findings } from './findings.js';
import { tradeOf } from './ranking.js';
import { KIND_ADVICE } from './kinds.js';
import { sampleOf, tuningData } from './sample.js';
import { advicePage, tradeChart } from './trade-chart.js';
import { longTest } from '../cli/long.test-kit.js';

const TEAMS = `
storage: {pageSize: 512, bufferPool: 4}
hierarchy: {classes: 7, fanout: 2}
data: {objects: 3000, keys: 2000}
workloads:
  north: {type: range, range: 10%, classes: [c3, c4, c5], weight: 60}
  south: {type: range, range: 10%, classes: [c1, c2, c6, c7], weight: 35}
  hires: {type: insert, weight: 5}
`;

longTest(
  'a plan for teams that cut across the hierarchy wins, and its lines hold on another seed',
  async () => {
    const { request, ranking, winner } = await adviceFor(TEAMS);
    expect(winner.choice.plan).toEqual([
      ['c1', 'c2', 'c6', 'c7'],
      ['c3', 'c4', 'c5'],
    ]);
    expect(winner.label).toMatch(/^class-division-2-trees-[0-9a-f]{4}$/);

    const text = blocksText(adviceBlocks(request, ranking));
    expect(text.split('\n').length).toBeLessThan(30);
    expect(text).toMatch(/Against single-index, a usual choice: \d+% \(± \d+\) less disk I\/O/);
    expect(text).not.toContain('no updates');
    const pasted = TEAMS + text.slice(text.indexOf('indexes:'));
    expect(Math.max(...rowsOf(pasted).map((row) => row.index_pages))).toBe(winner.score.pages);
    const { workloads } = parse(TEAMS);
    const fresh = rowsOf(`seed: 7${pasted}`).reduce(
      (sum, row) =>
        sum + ((row.disk_reads + row.disk_writes) * workloads[row.workload].weight) / 100,
      0,
    );
    expect(fresh / winner.score.diskIo.mean).toBeCloseTo(1, 1);

    const listed = JSON.parse(adviceJson(request, ranking));
    expect(Object.keys(listed[0])).toEqual(
      expect.arrayContaining(
        'label entry disk_io page_accesses lower_bound index_pages fits'.split(' '),
      ),
    );
    expect(listed.map(({ label }) => label)).toEqual(
      expect.arrayContaining(['composite-index', 'h-tree']),
    );
    const trade = listed
      .filter((one) => one.in_trade)
      .sort((one, other) => one.index_pages - other.index_pages);
    for (const [at, { disk_io }] of trade.slice(1).entries())
      expect(disk_io).toBeLessThan(trade[at].disk_io);
  },
);

longTest(
  'the page names each design worth having, gives its entry, and draws the limit',
  async () => {
    const { request, ranking, winner } = await adviceFor(TEAMS, { limit: { pages: 200 } });
    const entryFor = ({ choice }) => entryLines(entryOf(request.kind, choice));
    const page = advicePage(
      request,
      tradeChart(request, ranking, entryFor),
      adviceBlocks(request, ranking),
    );
    expect(page).toContain(`<p>The winner is ${winner.label}`);
    expect(page).toMatch(new RegExp(`<svg.*the limit: 200 pages.*winner: ${winner.label}<`, 's'));
    expect(page).not.toContain('───');
    for (const design of tradeOf(ranking))
      expect(page).toContain(`<summary>${design.label}</summary><pre>${entryFor(design).trim()}`);
  },
);

test('two plans of as many trees have two names, whichever comes first', () => {
  const proposal = (plan) => ({
    label: 'class-division-2-trees',
    choice: { index: 'class-division', plan },
  });
  const labelsOf = (...plans) =>
    new Candidates().addTuned(plans.map(proposal)).map(({ label }) => label);
  const [one, other] = [
    [['c1', 'c2'], 'c3'],
    ['c1', ['c2', 'c3']],
  ];
  expect(labelsOf(one)).not.toEqual(labelsOf(other));
  expect(labelsOf(one, other)).toEqual([...labelsOf(one), ...labelsOf(other)]);
});

longTest('a winner is not called smaller than a design with fewer pages', async () => {
  const { request, ranking, winner } = await adviceFor(TEAMS);
  const reasonAgainst = (pages) => {
    const score = { ...winner.score, pages };
    const tie = { ...winner, label: 'other', complexity: winner.complexity + 1, score };
    const entrants = [winner, tie, ...ranking.entrants.slice(1)];
    return findings(request, { ...ranking, entrants, ties: [tie] }).join(' ');
  };
  expect(reasonAgainst(winner.score.pages + 1)).toContain('wins as the smallest design');
  expect(reasonAgainst(winner.score.pages - 1)).toContain('wins as the simplest of those');
});

longTest(
  'where every index fits the pool, it ranks by page accesses whatever the count',
  async () => {
    const spec = (count) => ({
      kind: 'points',
      storage: { bufferPool: '16MiB' },
      data: { objects: 3000 },
      workloads: { w: { type: 'three-sided', count } },
    });
    const [few, many] = await Promise.all([3, 3000].map((count) => adviceFor(spec(count))));
    const text = blocksText(adviceBlocks(few.request, few.ranking));
    expect(text).toMatch(/Every index fits the pool.*by page\s+accesses.*no updates/s);
    expect(text).toBe(blocksText(adviceBlocks(many.request, many.ranking)));
    expect(few.ranking.entrants.map(({ score }) => score.diskIo.mean)).toEqual(
      few.ranking.entrants.map(() => 0),
    );
  },
);

test('disk I/O is that of a warm pool', async () => {
  // Of 60 or so leaves the pool holds all but a few. A cold one would miss on most of five queries.
  const { ranking } = await adviceFor({
    kind: 'points',
    storage: { pageSize: 256, bufferPool: 60 },
    data: { objects: 600 },
    workloads: { w: { type: 'three-sided', width: 0.001, count: 5 } },
  });
  const { pages, diskIo } = ranking.entrants.find(({ label }) => label === 'x-btree').score;
  expect(pages).toBeGreaterThan(60);
  expect(diskIo.mean).toBeGreaterThan(0);
  expect(diskIo.mean).toBeLessThan((1.5 * (pages - 60)) / 60);
});

longTest('on a path, steps that no query crosses get no index, and a limit holds', async () => {
  const spec = `
    kind: paths
    storage: {pageSize: 1024, bufferPool: 0}
    data: {objects: 1500, length: 4}
    workloads: {reads: {type: simple, step: 2}, writes: {type: update, count: 20}}`;
  const { winner, ranking } = await adviceFor(spec, { limit: { bytes: 2 ** 20 } });
  expect(ranking.mostPages).toBe(1024);
  expect(winner.choice.configuration[0]).toEqual({ from: 1, to: 1, index: 'traversal' });
});

test('tunings that cannot serve the spec are left out', async () => {
  const { ranking } = await adviceFor(
    '{kind: intervals, data: {objects: 300}, workloads: {w: {type: delete}}}',
  );
  expect(ranking.entrants.map(({ label }) => label).sort()).toEqual(['endpoint-btree', 'r-tree']);
});

describe('a sample', () => {
  const draws = [0, 1].map(() => ({ warmup: 1000, count: 500 }));

  test('judges by no row of a file that the tuner may see, and warms the pool with no other', () => {
    const rows = Array.from({ length: 101 }, (_, at) => `query,c1,${at}`);
    const request = requestOf(
      '{data: {objects: 10}, workloads: {log: {type: file, file: q.csv}}}',
      {
        'q.csv': ['op,class,key', ...rows].join('\n'),
      },
    );
    const [{ isSeen }] = tuningData(request, 1).steps;
    const {
      steps: [step],
      measured: [{ isCounted }],
    } = sampleOf(request, 'ranking', draws);
    const judging = step.rows.slice(step.warmup).filter((_, at) => isCounted(at));
    const warming = step.rows.slice(0, step.warmup);
    expect([judging.length, warming.length]).toEqual([51, 50]);
    expect(judging.some(({ key }) => isSeen(key))).toBe(false);
    expect(warming.every(({ key }) => isSeen(key))).toBe(true);
    // Both halves of the log are in both parts.
    expect(judging.filter(({ key }) => key < 50).length).toBeGreaterThan(15);
    expect(judging.filter(({ key }) => key >= 50).length).toBeGreaterThan(15);
  });

  test('draws queries afresh, and adds updates at the end, for at most a fifth of the objects', () => {
    const request = requestOf(
      '{data: {objects: 1000}, workloads: {d: {type: delete, count: 50}, q: {type: point}}}',
    );
    const { steps, measured } = sampleOf(request, 'ranking', draws);
    expect(steps[0]).toBe(request.scenario.steps[0]);
    expect(steps[1].stream).not.toBe(request.scenario.steps[1].stream);
    expect(steps[2]).toMatchObject({ warmup: [95], parts: [{ op: 'delete', count: 95 }] });
    expect(measured.map(({ step }) => step)).toEqual([2, 1]);
  });
});

test('an entry reads back as it was, whatever its names hold', () => {
  const random = new Random(1, 'names');
  const pieces = [
    ...' ,:#[]{}"\'\n\t-*&!|>%@`é',
    'null',
    '007',
    'yes',
    '1e3',
    'long name '.repeat(6),
  ];
  const name = () =>
    Array.from({ length: 1 + random.below(3) }, () => random.pick(pieces)).join('');
  for (let round = 0; round < 100; round++) {
    const entry = {
      index: 'class-division',
      plan: [name(), { subtree: name() }, [name(), name(), name()]],
    };
    expect(parse(entryLines(entry))).toEqual({ indexes: [entry] });
  }
});

test.each([
  ['{workloads: {w: {type: point}}, sweep: {seed: [1, 2]}}', 'advice is for one case'],
  ['{workloads: {w: {type: point, weight: 0}}}', 'no workload has any weight'],
])('%s is refused', (spec, message) => {
  expect(() => requestOf(spec)).toThrow(message);
});

describe('what the advice claims', () => {
  const textFor = async (spec, options) => {
    const { request, ranking } = await adviceFor(spec, options);
    return blocksText(adviceBlocks(request, ranking)).replace(/\s+/g, ' ');
  };

  longTest(
    'an index is as large as its load made it, and is not in the pool until it has shrunk',
    async () => {
      const spec = (workloads) => `
      storage: {pageSize: 512, bufferPool: 20}
      data: {objects: 1500}
      indexes: [single-index]
      workloads: ${workloads}`;
      const [loaded] = rowsOf(spec('{load: {type: build}}'));
      const { ranking } = await adviceFor(spec('{purge: {type: delete, count: 1400}}'));
      const { score } = ranking.entrants.find(({ label }) => label === 'single-index');
      expect(loaded.index_pages).toBeGreaterThan(40);
      expect(score.pages).toBe(loaded.index_pages);
      expect(score.diskIo.mean).toBeGreaterThan(0);
    },
  );

  test('a bulk load that outweighs the queries does not make an index fit the pool', async () => {
    const text = await textFor(`
      kind: points
      storage: {bufferPool: 2, fill: 90%}
      data: {objects: 4000}
      workloads: {load: {type: build, weight: 20000}, w: {type: three-sided, weight: 1}}`);
    expect(text).toMatch(/An operation takes 0\.00[1-9]\d ± \S+ disk I\/O/);
  });

  longTest('workloads that fit the pool only one by one are said to', async () => {
    const text = await textFor(
      `storage: {pageSize: 512, bufferPool: 16}
hierarchy: {classes: 7}
data: {objects: 2000}
workloads:
  a: {type: range, range: 20%, target: c4}
  b: {type: range, range: 20%, target: c5}`,
      { effort: 0.1 },
    );
    expect(text).toMatch(/what any one workload touches fits the pool/);
    expect(text).toMatch(/Warning: each workload has the pool to itself.*mixed/);
    expect(text).toMatch(/100% \(± 0\) less disk I\/O/);
  });

  longTest('hot classes that only the seed has chosen get a warning', async () => {
    const text = await textFor(
      '{data: {objects: 200}, workloads: {m: {type: mixed, parts: [{type: point, targetSkew: 1, weight: 1}]}}}',
    );
    expect(text).toMatch(/Warning: in m, the seed picks which classes are popular/);
  });

  test('a gain that comes from the pool is not put down to fewer pages', async () => {
    const text = await textFor(
      '{kind: intervals, data: {objects: 2000}, storage: {bufferPool: 2}, workloads: {j: {type: join}}}',
    );
    expect(text).toContain('touches 2.0 pages for an operation, where endpoint-btree touches 2.1');
    expect(text).toContain('but finds more of them in the pool');
  });

  test("split-path's default is spelt out", () => {
    const request = requestOf('{kind: paths, data: {length: 4}, workloads: {w: {type: simple}}}');
    const { choice } = request.plan.builds.find((build) => build.choice.index === 'split-path');
    expect(KIND_ADVICE.paths.words(choice, request)).toContain('full-index 1-2, full-index 3-4');
  });

  test('a part of a mix that gets no operation is named', () => {
    const { plan } = requestOf(
      '{workloads: {m: {type: mixed, count: 10, parts: [{type: point, weight: 96}, {type: insert, weight: 4}]}}}',
    );
    expect(plan.notes).toContainEqual(expect.stringMatching(/part 2 of .* m gets none of its 10/));
  });
});
