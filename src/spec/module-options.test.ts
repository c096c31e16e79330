import { expect, test } from 'vitest';
import { SpecSource } from './spec-source.js';
import { readSpec } from './spec.js';

const WRITTEN = '{fill: 0.50, deep: [1e3, True, "1.0"]}';
const MEANT = { fill: 0.5, deep: [1000, true, '1.0'] };
const BARE = 'indexes: [{module: m.js}]';

function lastIndexOf(text, ...assignments) {
  const overrides = assignments.map((flag) => {
    const [setting, value] = flag.split('=');
    return { setting, value, flag };
  });
  const file = { path: 's.yaml', text: `workloads: {w: {type: point}}\n${text}` };
  return readSpec(new SpecSource(file, overrides), {}, () => {}).cases[0].settings.indexes.at(-1);
}

test.each([
  [`indexes: [{module: m.js, options: ${WRITTEN}}]`],
  [`indexes: [&a {module: m.js}, {<<: *a, label: b, options: ${WRITTEN}}]`],
  [`indexes: [{<<: {options: ${WRITTEN}}, module: m.js}]`],
  [`title: &f 0.50\nindexes: [{module: m.js, options: ${WRITTEN.replace('0.50', '*f')}}]`],
  [`${BARE}\nsweep: {indexes.0.options: [${WRITTEN}]}`],
  [`${BARE}\nsweep: {v: {one: {indexes.0.options: ${WRITTEN}}}}`],
  [`sweep: {indexes: [[{module: m.js, options: ${WRITTEN}}]]}`],
  [BARE, `indexes.0.options=${WRITTEN}`],
  [BARE, 'indexes.0.options.fill=0.50', 'indexes.0.options.deep=[1e3, True, "1.0"]'],
  [BARE, `sweep.indexes.0.options=[${WRITTEN}]`],
  [`${BARE}\nsweep: {indexes.0.options: [{}, {a: 1}]}`, `indexes.0.options=${WRITTEN}`],
])("a module's options are as YAML reads them, wherever they come from: %s %s", (...spec) => {
  expect(lastIndexOf(...spec).options).toEqual(MEANT);
});

test('a name keeps its spelling, though it is an alias of an option', () => {
  expect(lastIndexOf('indexes: [{module: m.js, options: {n: &n 007}, label: *n}]')).toMatchObject({
    options: { n: 7 },
    label: '007',
  });
});
