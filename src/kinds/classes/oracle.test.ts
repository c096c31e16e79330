import { expect, test } from 'vitest';
import { Random } from '../../sampling/random.js';
import { Answer } from '../answer.js';
import { Oracle } from './oracle.js';

function answerOf(oids) {
  const answer = new Answer();
  answer.addRun(oids, 0, oids.length, 1);
  return answer;
}

test('agrees with a plain list through inserts and deletes', () => {
  const random = new Random(1);
  const oracle = new Oracle(Array(3).fill(0));
  const list = [];
  for (let oid = 0; oid < 3000; oid++) {
    if (oid % 3 === 2) {
      oracle.expect({ op: 'delete', ...list.splice(random.below(list.length), 1)[0] });
    } else {
      list.push({ classId: random.below(3), key: random.below(40) / 2, oid });
      oracle.expect({ op: 'insert', ...list.at(-1) });
    }
    const [low, tags] = [random.below(20), random.pick([[0], [1, 2], [0, 1, 2]])];
    const high = low + random.below(5);
    const found = list.filter(
      ({ classId, key }) => tags.includes(classId) && low <= key && key <= high,
    );
    const { count, checksum } = answerOf(found.map((object) => object.oid));
    expect(oracle.expect({ op: 'query', low, high, wanted: { tags } })).toEqual({
      count,
      checksum,
    });
  }
});

test('a checksum ignores order, but tells apart answers with the same count and sum', () => {
  expect(answerOf([1, 4]).checksum).toBe(answerOf([4, 1]).checksum);
  expect(answerOf([1, 4]).checksum).not.toBe(answerOf([2, 3]).checksum);
  expect(answerOf([5]).checksum).not.toBe(answerOf([5 + 2 ** 32]).checksum);
});

test('the sum of oids stays exact past 2^53', () => {
  expect(answerOf(Array(100).fill(999_999_999_999_999)).oidSum).toBe(99_999_999_999_999_900n);
});
