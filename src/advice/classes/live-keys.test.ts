import { expect, test } from 'vitest';
import { TagSet } from '../../indexes/parts/records/selection.js';
import { Random } from '../../sampling/random.js';
import { span } from '../../storage/storage.test-kit.js';
import { requestOf } from '../advice.test-kit.js';
import { tuningData } from '../sample.js';
import { LiveKeys, sortedRuns } from './live-keys.js';
import { profileOf } from './profile.js';

test('among updates, a listing finds the keys that a plain list gives', () => {
  const random = new Random(1, 'live keys');
  const drawKey = () => random.below(60) / 2;
  const newObject = (oid) => ({ classId: random.below(3), key: drawKey(), oid });
  const objects = span(1, 50).map(newObject);
  const keys = new LiveKeys(sortedRuns(objects, 3));
  for (const oid of span(51, 350)) {
    const op = random.pick(['insert', 'delete', 'update']);
    const [object] =
      op === 'insert' ? [newObject(oid)] : objects.splice(random.below(objects.length), 1);
    const newKey = op === 'update' ? drawKey() : object.key;
    keys.hear({ op, ...object, newKey });
    if (op !== 'delete') objects.push({ ...object, key: newKey });

    const query = {
      op: 'query',
      wanted: new TagSet(random.pick([[0], [0, 2]]), 3),
      low: random.pick([-Infinity, 3]),
      high: random.pick([20, Infinity]),
      limit: 1 + random.below(20),
      isDescending: random.below(2) === 0,
    };
    const inOrder = (some) =>
      some
        .map(({ key }) => key)
        .sort((one, other) => (query.isDescending ? other - one : one - other));
    const wanted = objects.filter(
      ({ classId, key }) => query.wanted.has(classId) && query.low <= key && key <= query.high,
    );
    const found = keys.found(query, keys.stretchOf(query));
    expect(inOrder(objects.filter((own) => found.includes(own.oid)))).toEqual(
      inOrder(wanted).slice(0, query.limit),
    );
  }
});

test("a listing is priced on the data that an earlier workload's updates leave", () => {
  // The newest 50 keys are all that it asks for. Each has one object, and it takes 10 of them.
  const rows = span(1, 20).map(() => 'query,c1,101,150,10');
  const request = requestOf(
    `{hierarchy: {classes: 1}, data: {objects: 100, keys: 100}, workloads: {
      new: {type: insert, keys: rising, count: 50, weight: 0}, log: {type: file, file: q.csv}}}`,
    { 'q.csv': ['op,class,key,key_high,limit', ...rows].join('\n') },
  );
  const { steps, demands } = profileOf(tuningData(request, 1));
  expect(demands[0].uses[0].width * steps[0].reach[0]).toBeCloseTo(10);
});
