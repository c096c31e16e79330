import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planOf, refusalOf } from '../../../run/spec.test-kit.js';
import { Random } from '../../../sampling/random.js';
import { tableFactsOf } from '../user-table.js';
import { buildHierarchy } from './build-hierarchy.js';

const lines = (...rows) => `${rows.flat().join('\n')}\n`;
const specOf = (settings) =>
  JSON.stringify({ ...settings, indexes: ['ch-tree'], workloads: { w: { type: 'point' } } });

function fromFile(setting, text) {
  const notes = [];
  const readFile = (path) => ({ path, pieces: () => [text] });
  const context = { readFile, note: (note) => notes.push(note) };
  const hierarchy = buildHierarchy({ file: 'h', ...setting }, context);
  return Object.assign(hierarchy, { doubts: notes.filter((note) => !note.startsWith('h: read')) });
}

function fromData(hierarchy, text, columns) {
  const plan = planOf(specOf({ hierarchy, data: { file: 'o', columns } }), { o: text });
  const { scenario } = plan.builds[0];
  const doubts = plan.notes.filter((note) => !note.includes(': read '));
  return { ...scenario.hierarchy, scenario, doubts };
}

/** Each class with its first parent. `labelOf` takes a name to the same one in every form. */
const pairsOf = ({ names, parents }, labelOf = (name) => name) =>
  names.map((name, at) => `${labelOf(name)}<${labelOf(names[parents[at]] ?? '')}`).sort();

describe('one random forest comes back from', () => {
  /** A class's `line` runs from its root down to itself. */
  function randomForest(count, random) {
    const ids = Array.from({ length: 150 }, (_, at) => at + 1);
    random.shuffle(ids);
    const classes = [];
    for (const id of ids.slice(0, count)) {
      const isRoot = classes.length === 0 || (classes.length > 1 && random.below(6) === 0);
      const parent = isRoot ? undefined : random.pick(classes);
      const code = `${parent?.code ?? ''}${String(id).padStart(3, '0')}`;
      const own = { id, name: `k${id}`, code, parent };
      classes.push(Object.assign(own, { line: [...(parent?.line ?? []), own] }));
    }
    random.shuffle(classes);
    return classes;
  }
  const labelOf = (name) => String(Number(/\d{1,3}$/.exec(name)?.[0] ?? 0));
  const idsOf = ({ line }) => line.map(({ id }) => id);
  const above = (own) => idsOf(own).slice(0, -1);
  const pathOf = ({ line }) => line.map(({ name }) => name).join(' > ');
  const file = (setting, header, write) => (classes) =>
    fromFile(setting, lines(header, classes.flatMap(write)));
  const byId = (write, setting) =>
    file({ columns: { id: 'id' }, ...setting }, 'id,class,parent', (own) =>
      [write(own)].flat().map((cell) => `${own.id},${own.name},${cell}`),
    );
  const list = (write) => file({ separator: '>' }, '# Ours', write);
  const data = (setting, write) => (classes) =>
    fromData(
      setting,
      lines(
        'class,key',
        classes.map((own) => `${write(own)},1`),
      ),
    );
  const treeOf = (classes, top) =>
    Object.fromEntries(
      classes.filter(({ parent }) => parent === top).map((own) => [own.name, treeOf(classes, own)]),
    );

  test.each([
    ['a tree', (classes) => data({ tree: treeOf(classes) }, ({ name }) => name)(classes)],
    ['names', file({}, 'class,parent', ({ name, parent }) => `${name},${parent?.name ?? ''}`)],
    ['ids', byId(({ parent }) => parent?.id ?? 0)],
    ['1/2', byId((own) => above(own).join('/'))],
    ['/1/2/', byId((own) => ['', ...above(own), ''].join('/'))],
    ['0-1-2', byId((own) => [0, ...above(own)].join('-'))],
    ['1.2.3, with its own id', byId((own) => idsOf(own).join('.'))],
    ['an array of ancestors', byId((own) => `"{${above(own)}}"`, { closure: true })],
    ['a closure table', byId(idsOf)],
    [
      'one with no pair of a class and itself',
      byId((own) => (own.parent ? above(own) : ''), { closure: true }),
    ],
    [
      'tab, bar, tab',
      file(
        { columns: { id: 1, parent: 2 } },
        [],
        ({ id, parent }) => `${id}\t|\t${parent?.id ?? id}\t|\t\t|\ta; b\t|`,
      ),
    ],
    ['paths', list(pathOf)],
    ['id - path', list((own) => `${own.id} - ${pathOf(own)}`)],
    ['id : path', list((own) => `gid://shop/a-${own.id}   : ${pathOf(own)}`)],
    ['a file of codes', file({ prefixes: true }, 'class', ({ code }) => code)],
    [
      'codes with names',
      file(
        { prefixes: true, columns: { id: 'code' } },
        'code,class',
        ({ code, name }) => `${code},${name}`,
      ),
    ],
    ['codes in the data', data({ prefixes: true }, ({ code }) => code)],
    ['paths in the data', data({ separator: '>' }, pathOf)],
    [
      'a column for each level',
      (classes) => {
        const levels = classes.map((_, at) => `l${at}`);
        const rows = classes.map(({ line }) => `1,${levels.map((_, at) => line[at]?.name ?? '')}`);
        return fromData(undefined, lines(`key,${levels}`, rows), { class: levels });
      },
    ],
  ])('%s', (_, read) => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 25 }), fc.nat(), (count, seed) => {
        const classes = randomForest(count, new Random(seed));
        const hierarchy = read(classes);
        expect(pairsOf(hierarchy, labelOf)).toEqual(
          classes.map(({ id, parent }) => `${id}<${parent?.id ?? 0}`).sort(),
        );
        expect(hierarchy.laterParents).toBeUndefined();
        expect(hierarchy.doubts).toEqual([]);
      }),
      {
        seed: Number(process.env.PROPERTY_SEED ?? 1),
        numRuns: 8 * Number(process.env.PROPERTY_RUNS ?? 1),
      },
    );
  });
});

test('a name with a slash is no path of ids', () => {
  const hierarchy = fromFile(
    {},
    'class,parent\nAudio,Audio/Video\nVideo,Audio/Video\nCables,Audio/Video\n',
  );
  expect(hierarchy.parents).toEqual([-1, 0, 0, 0]);
});

test("a path that disagrees with its parent's is named", () => {
  const hierarchy = fromFile({}, 'class,parent\n1,\n2,1\n3,1/2\n4,1/2\n5,9/2\n');
  expect(pairsOf(hierarchy)).toContain('5<2');
  expect(hierarchy.doubts).toEqual([expect.stringMatching(/do not go on from .*: "5"$/)]);
});

test('a closure table of a diamond keeps both parents', () => {
  const hierarchy = fromFile(
    {},
    lines('class,parent', 'A,A B,B C,C D,D B,A C,A D,A D,B D,C'.split(' ')),
  );
  expect(hierarchy.parentsOf(3)).toEqual([1, 2]);
  expect(() => fromFile({}, 'class,parent\nA,A\nB,B\nA,B\nB,A\n')).toThrow(/cycle/);
});

test('ancestors with no sign of a closure table stay parents, with a note', () => {
  const text = 'class,parent\nA,\nB,A\nC,A\nC,B\n';
  expect(fromFile({}, text).parentsOf(2)).toEqual([0, 1]);
  expect(fromFile({}, text).doubts).toEqual([expect.stringContaining('hierarchy.closure')]);
  expect(fromFile({ closure: false }, text).doubts).toEqual([]);
});

test('the id before a colon names its class, and the top of a path is no id', () => {
  expect(fromFile({ separator: '>' }, 'x/1 : A\nx/2 : A > B\n').find('x/2')).toBe(1);
  expect(fromFile({ separator: '>' }, 'A : B\nA : B > C\n').names).toEqual(['A : B', 'A : B > C']);
  expect(fromFile({ separator: ':' }, 'A : B\nC : D\n').classCount).toBe(4);
  expect(fromFile({ separator: '>' }, 'Ours\n1 : A\n2 : A > B\n').doubts).toEqual([
    expect.stringMatching(/no id.*"Ours"$/),
  ]);
});

test('a level may hold the separator, and an empty one above it gets a note', () => {
  const read = fromData(undefined, 'a,b,key\nBags,> 5 kg,1\n,Hats,2\n', { class: ['a', 'b'] });
  expect(pairsOf(read)).toEqual(['Bags > > 5 kg<Bags', 'Bags<', 'Hats<']);
  expect(read.doubts).toEqual([expect.stringMatching(/an empty level .* line 3/)]);
  expect(() => tableFactsOf(read.scenario)).toThrow(/SQL needs the class in one column/);
});

test.each([
  [{ separator: '>' }, ['A > B', '"A > C, D > E"', 'D > F'], true],
  [{ separator: '>' }, ['A > B', '"A > B|A > C"'], true],
  [undefined, ['A', 'B;A', 'B'], true],
  [undefined, ['A', '"{B,C}"'], true],
  [undefined, ['Food', '"Food, Drink"', '"[1,5]"'], false],
  [{ separator: '>' }, ['Food > Nuts', '"Food > Salt, Pepper > Black"'], false],
  [{ separator: '|' }, ['A', 'A|B', 'B'], false],
])('with %j, whether %j has several classes in a cell: %s', (hierarchy, cells, isList) => {
  const { doubts } = fromData(
    hierarchy,
    lines(
      'class,key',
      cells.map((cell) => `${cell},1`),
    ),
  );
  expect(doubts).toEqual(
    isList ? [expect.stringMatching(/o:3: .*several classes.*a row for each/)] : [],
  );
});

test.each([
  [{}, 'class,parent\nA,\nB,\n', /column of parents/],
  [{ separator: '>' }, 'A/B\nA/C\n', /">" is what parts/],
  [{ prefixes: true }, 'class\n11\n12\n', /shorter ones/],
])('%j with no parent at all gets a note', (setting, text, fix) => {
  const { doubts } = fromFile(setting, text);
  expect(doubts).toEqual([expect.stringMatching(/^h: no class has a parent/)]);
  expect(doubts[0]).toMatch(fix);
});

test.each([
  [{ hierarchy: { prefixes: true } }, /prefixes: it describes the names in a file/],
  [{ hierarchy: { prefixes: true, separator: '>' } }, /does not go with "prefixes"/],
  [{ hierarchy: { closure: true } }, /closure: it describes a file/],
  [
    { hierarchy: { classes: 3 }, data: { file: 'o', columns: { class: [1, 2] } } },
    /gives the hierarchy too/,
  ],
  [
    { hierarchy: { tree: { A: {}, B: {} } }, data: { file: 'o' } },
    /^o:2: "A;B" lists several classes/,
  ],
])('%j is refused', (settings, message) => {
  expect(refusalOf(specOf(settings), { o: 'class,key\nA;B,1\n' })).toMatch(message);
});

test('a closure table that lacks a pair is refused with the setting that reads it', () => {
  const text = 'class,parent\nA,A\nB,B\nB,A\nC,A\nC,B\n';
  expect(() => fromFile({}, text)).toThrow(/^h:3: .*hierarchy.closure/);
  expect(pairsOf(fromFile({ closure: true }, text))).toEqual(['A<', 'B<A', 'C<B']);
});

test("a data frame's codes nest without their decimals", () => {
  expect(fromFile({ prefixes: true }, 'class\n11.0\n111.0\n110.0\n').parents).toEqual([-1, 0, 0]);
  expect(fromFile({ prefixes: true }, 'class\n25\n25.0\n25.1\n').parents).toEqual([-1, 0, 0]);
});
