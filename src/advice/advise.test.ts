import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { rowsOf } from '../run/spec-tests/spec.test-kit.js';
import { measureBuild } from '../run/worker/measure-build.js';
import { findSpec } from '../spec/bundled.js';
import { adviceText } from './advice-text.js';
import { planContest, rank } from './advise.js';

function contestOf(file, options = {}) {
  const contest = planContest(
    typeof file === 'string' ? { path: 'spec.yaml', text: file } : file,
    options,
  );
  const rows = contest.plan.builds.flatMap((build) => measureBuild(build).flat());
  return { contest, rankUnder: (limit) => rank(contest, rows, limit) };
}

test('in the bundled example a tuning wins, and its lines give the same figure when pasted', () => {
  const file = findSpec('advice-example');
  const options = { scale: 0.25, overrides: [{ setting: 'storage.bufferPool', value: '4' }] };
  const { contest, rankUnder } = contestOf(file, options);
  const ranking = rankUnder();
  expect(ranking[0].choice.plan).toContainEqual(['c2', 'c5', 'c8', 'c11']);
  expect(ranking[0].diskIo).toBeLessThan(ranking.find(({ isTuned }) => !isTuned).diskIo);

  const advice = adviceText(contest, ranking);
  const rows = rowsOf(file.text + advice.slice(advice.indexOf('indexes:')), {}, options);
  const { workloads } = parse(file.text);
  const costs = rows.map(
    (row) => (row.disk_reads + row.disk_writes) * workloads[row.workload].weight,
  );
  expect(costs.reduce((sum, cost) => sum + cost) / 100).toBeCloseTo(ranking[0].diskIo);

  const smallest = Math.min(...ranking.map(({ pages }) => pages));
  expect(rankUnder({ factor: 1 })[0]).toMatchObject({ pages: smallest, fits: true });
  expect(rankUnder({ pages: smallest - 1 })[0].fits).toBe(false);
});

test.each([
  ['paths', 'simple', 'multiindex'],
  ['intervals', 'stab', 'endpoint-btree'],
  ['points', 'two-sided', 'x-btree'],
])('for %s, the candidates include the usual choice and are in order', (kind, type, usual) => {
  const ranking = contestOf(
    `{kind: ${kind}, data: {objects: 2000}, storage: {bufferPool: 0}, workloads: {reads: {type: ${type}}, writes: {type: insert}}}`,
  ).rankUnder();
  expect(ranking.map(({ choice }) => choice.label)).toContain(usual);
  const costs = ranking.map(({ diskIo }) => diskIo);
  expect(costs).toEqual(costs.toSorted((one, other) => one - other));
  expect(costs[0]).toBeGreaterThanOrEqual(1);
});

test.each([
  ['{workloads: {w: {type: point}}, sweep: {seed: [1, 2]}}', 'advice is for one case'],
  ['{workloads: {w: {type: point, weight: 0}}}', 'no workload has any weight'],
])('%s is refused', (spec, message) => {
  expect(() => contestOf(spec)).toThrow(message);
});
