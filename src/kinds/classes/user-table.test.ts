import { describe, expect, test } from 'vitest';
import { planOf, refusalOf } from '../../run/spec.test-kit.js';
import { classValuesOf } from './scenario.js';
import { tableFactsOf } from './user-table.js';

const COLUMNS = '{class: category, key: price, oid: id}';
const specOf = (more = '', columns = COLUMNS) => `data: {file: t.csv, columns: ${columns}}
indexes: [single-index]
workloads: {w: {type: point}}
${more}`;
const scenarioOf = (csv, more, columns) =>
  planOf(specOf(more, columns), { 't.csv': csv }).builds[0].scenario;
const factsOf = (csv, more, columns) => tableFactsOf(scenarioOf(csv, more, columns));
const csvOf = (...rows) => ['id,category,price', ...rows, ''].join('\n');
const uuid = (digit) => 'xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx'.replaceAll('x', digit);

describe('types', () => {
  test.each([
    ['integer', '2147483647', '-2147483648'],
    ['bigint', '1', '2147483648'],
    ['bigint', '1', '9223372036854775807'],
    ['numeric', '1', '9223372036854775808'],
    ['numeric', '1', '12.50'],
    ['uuid', uuid('a'), uuid('b')],
    ['date', '2024-02-29', '2024-03-01'],
    ['timestamp', '2024-02-29 10:00:00', '2024-03-01 10:00:00.25'],
    ['timestamptz', '2024-02-29 10:00:00+00', '2024-03-01 10:00:00+05:30'],
    ['text', 'tea', uuid('a')],
  ])('%s is inferred from %s and %s, in every column', (type, ...values) => {
    const { types } = factsOf(csvOf(...values.map((value) => [value, value, value].join())));
    expect(types).toEqual({ class: type, key: type, oid: type });
  });

  test('a code with a leading zero is text', () => {
    expect(factsOf(csvOf('007,01,5')).types).toMatchObject({ class: 'text', oid: 'text' });
  });

  test('a key that is declared a UUID is not taken for wide text', () => {
    const { notes } = planOf(specOf('table: {types: {key: uuid}}'), {
      't.csv': csvOf(`1,a,${uuid('a')}`),
    });
    expect(notes.join()).toContain('keys take 16 bytes');
  });

  test('one long id among many makes a bigint', () => {
    const rows = Array.from({ length: 5000 }, (_, at) => `${at === 4001 ? 2 ** 40 : at},a,1`);
    expect(factsOf(csvOf(...rows)).types.oid).toBe('bigint');
  });

  test('those of the spec win, and only types of varying width have a mean', () => {
    const csv = csvOf('1,ab,é', '2,ab,abcdef', '3,abcdefgh,abcd');
    expect(factsOf(csv).textBytes).toEqual({ class: 4, key: 4 });
    const facts = factsOf(csv, 'table: {types: {class: enum, oid: bigint}}');
    expect(facts.types).toEqual({ class: 'enum', key: 'text', oid: 'bigint' });
    expect(facts.textBytes).toEqual({ key: 4 });
  });
});

describe('the width of a row', () => {
  // 4 for the id and 1 + 3 for the class, 4 for the price, 4 of padding and 8 for the time, 4 + 200 for the text.
  const csv = `id,category,price,at,about\n1,tea,5,2024-01-01 10:00:00,${'x'.repeat(200)}\n`;

  test.each([
    ['', 228],
    ['table: {name: t}', 228],
    ['table: {name: t, rowBytes: 50}', 50],
    ['table: {order: key}', 100],
  ])('with "%s" is %i', (table, bytes) => {
    expect(factsOf(csv, table).rowBytes).toBe(bytes);
  });

  test('is the mean of the whole file, whatever the period of its rows', () => {
    const rows = Array.from({ length: 8000 }, (_, at) => {
      return `${at},tea,5,${at >= 4000 && at % 2 === 0 ? 'x'.repeat(99) : ''}`;
    });
    expect(factsOf(`id,category,price,about\n${rows.join('\n')}`).rowBytes).toBe(12 + 100 / 4);
  });
});

describe('class values', () => {
  test('keep their spaces, which a benchmark still leaves out', () => {
    const scenario = scenarioOf(csvOf('1,a ,1', '2,a,1', '3," b",1'));
    expect(tableFactsOf(scenario).classValues).toEqual([['a ', 'a'], [' b']]);
    expect(classValuesOf(scenario)).toEqual(['a', 'b']);
  });

  test('lose the spaces that the header has too', () => {
    expect(factsOf('id, category, price\n1, a, 1\n').classValues).toEqual([['a']]);
  });

  test.each([
    ['food', 'tea', '', []],
    ['food', 'tea', 'enum', []],
    ['food', 'tea', 'text', ['food']],
    ['food', 'x'.repeat(64), '', ['food']],
    ['food', '1000000000', '', []],
    ['7', '1000000000', '', ['7']],
    ['3000000000', '1000000000', '', []],
    ['40000', '7', '', []],
    ['40000', '7', 'integer', ['40000']],
    ['food', uuid('a'), '', []],
    [uuid('b'), uuid('a'), '', [uuid('b')]],
  ])('%s, without rows and above %s of type "%s", has %j', (top, leaf, type, values) => {
    const table = type && `table: {types: {class: ${type}}}`;
    const facts = factsOf(
      csvOf(`1,${leaf},1`),
      `hierarchy: {tree: {${top}: {${leaf}: {}}}}\n${table}`,
    );
    expect(facts.classValues).toEqual([values, [leaf]]);
    expect(facts.warnings.join().includes('may be an enum')).toBe(leaf === 'tea' && !type);
  });
});

describe('warnings', () => {
  test('there are none for a plain table of paths', () => {
    expect(factsOf(csvOf('1,a > b,1'), "hierarchy: {separator: '>'}").warnings).toEqual([]);
  });

  test('of a key that is too long to index', () => {
    const warningsAt = (bytes) => factsOf(csvOf('1,a,k', `2,a,${'é'.repeat(bytes / 2)}`)).warnings;
    expect(warningsAt(2600)).toEqual([]);
    expect(warningsAt(3840)).toEqual([expect.stringMatching(/"price" has 3,840 bytes.* 2,704/)]);
  });

  test.each([
    [`id,category,price\n${uuid('a')},a,1`, 'id', 'uuid', '{oid: "id"}'],
    ['shop_id,item_id,category,price\n1,1,a,1\n1,2,a,1', 'item_id', 'integer', '{oid: "item_id"}'],
    ['sku,category,price\nx,a,1', 'oid', 'bigint', 'data.columns.oid: one of "sku"'],
    ['category,price\na,1', 'oid', 'bigint', "Export the table's id too"],
  ])('of the id of %j, which the spec does not name', (csv, column, type, fix) => {
    const { columns, types, warnings } = factsOf(csv, '', '{class: category, key: price}');
    expect([columns.oid, types.oid]).toEqual([column, type]);
    expect(warnings).toEqual([expect.stringContaining(fix)]);
  });

  test('of an indexed column that may be mistyped', () => {
    const { warnings } = factsOf(csvOf('1,a,1'), 'table: {indexes: [[pirce], [owner, id]]}');
    expect(warnings).toEqual([expect.stringMatching(/"pirce".*"price"/)]);
  });
});

test.each([
  ['name: a.b.c', 'table.name: "a.b.c" will not do'],
  ["name: '\"a'", 'will not do'],
  [`name: ${'é'.repeat(32)}`, 'at most 63 bytes'],
  ['indexes: [[price, price]]', '"price" twice'],
  ['indexes: [[id], [class, key]]', 'no column "class". Did you mean "category"?'],
  ['indexes: [[Price]]', 'Did you mean "price"?'],
  ['indexes: [[price DESC]]', 'List only names'],
  ['types: {class: uuid}', 'does not hold the class "a"'],
  ['types: {key: date}', 'read as the type number'],
])('table: {%s} is refused', (table, message) => {
  expect(refusalOf(specOf(`table: {${table}}`), { 't.csv': csvOf('1,a,1') })).toContain(message);
});
