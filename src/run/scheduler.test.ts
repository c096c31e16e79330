import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../input/files.test-kit.js';
import { resultOf, writeResult } from '../results/results.js';
import { Scheduler } from './scheduler.js';
import { groupByLoad } from './shared-loads.js';
import { planOf } from './spec.test-kit.js';
import { measureBuild } from './driver/measure-build.js';

test('a failed build is named, the others finish, and the earlier result is kept', async () => {
  const plan = planOf(
    'data: {objects: 50}\nindexes: [h-tree, ch-tree]\nworkloads: {w: {type: point}}',
  );
  const broken = {
    ...plan,
    builds: plan.builds.with(0, { ...plan.builds[0], choice: { index: 'x' } }),
  };
  const scheduler = new Scheduler(1);
  const [whole, partial] = [
    await scheduler.run([plan], {}, () => {})[0],
    await scheduler.run([broken], {}, () => {})[0],
  ];
  await scheduler.close();
  expect(partial).toEqual({
    rows: [whole.rows[1]],
    failures: [expect.stringMatching(/^h-tree: /)],
  });

  const folder = folderWith();
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  await writeResult(folder, resultOf(plan, whole));
  const complete = read('spec.csv');
  await writeResult(folder, resultOf(broken, partial));
  await writeResult(folder, resultOf(broken, partial));
  expect(read('spec.csv.bak')).toBe(complete);
  expect(JSON.parse(read('spec.json')).failures).toEqual(partial.failures);
});

test('specs that share a load get the rows that they would get alone', async () => {
  const plans = ['delete', 'range', 'build', 'insert', 'point'].map((type) =>
    planOf(`data: {objects: 500}\nindexes: [ch-tree]\nworkloads: {w: {type: ${type}}}`),
  );
  expect(groupByLoad(plans.flatMap(({ builds }) => builds)).map(({ length }) => length)).toEqual([
    4, 1,
  ]);
  const scheduler = new Scheduler(1);
  const together = await Promise.all(scheduler.run(plans, {}, () => {}));
  await scheduler.close();
  expect(together.map(({ rows }) => rows)).toEqual(
    plans.map(({ builds }) => measureBuild(builds[0]).flat()),
  );
});
