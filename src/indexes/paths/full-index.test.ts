/** The example of Lee, Chang and Yang: Table 1, and section 3.2 after its update. */
import { describe, expect, test } from 'vitest';
import { auditedPager, cost } from '../../storage/storage.test-kit.js';
import { collect } from '../parts/records/sink.test-kit.js';
import { IndexedPath } from './indexed-path.js';
import { NULL, subpathsWithin } from './path.js';
import { defaultNames } from './step-names.js';

// Objects go by their letters. C is Computer Science, and M is Mathematics.
const REFERENCES = ['oi pj qk', 'ij jj ki li', 'il jm', 'lC mM'];
const id = (letter) => letter.charCodeAt(0);

function university(organisation, reverseReferences = false) {
  const pager = auditedPager(512);
  const schema = { names: defaultNames(4), objectBytes: 10, reverseReferences };
  const index = pager.uncounted(
    () => new IndexedPath(pager, schema, [{ index: organisation, first: 1, last: 4 }]),
  );
  const change = (step, object, removed, added, isNew = false) =>
    cost(pager, () =>
      index.apply({
        op: 'update',
        step,
        object: id(object),
        isNew,
        removed: removed ? id(removed) : NULL,
        added: added ? id(added) : NULL,
      }),
    );
  for (const step of [4, 3, 2, 1])
    for (const [object, value] of REFERENCES[step - 1].split(' '))
      change(step, object, '', value, true);
  function query(step, to, value) {
    let found;
    const requests = [{ step, predicates: [{ to, value: id(value) }] }];
    const { reads } = cost(
      pager,
      () => (found = collect((sink) => index.apply({ op: 'query', requests }, sink))),
    );
    return { found: String.fromCharCode(...found), reads };
  }
  return { change, query };
}

/** Each index in the paper's order, as `value:objects`. One read shows that the index holds it. */
function contents({ query }) {
  return subpathsWithin(1, 4).map(({ step, to }) =>
    [...'CMijklm']
      .flatMap((value) => {
        const { found, reads } = query(step, to, value);
        expect(reads).toBe(1);
        return found ? `${value}:${found}` : [];
      })
      .join(' '),
  );
}

test('the full index has the ten indexes of Table 1', () => {
  expect(contents(university('full-index'))).toEqual([
    ...['i:o j:p k:q', 'i:q j:op', 'l:q m:op', 'C:q M:op'],
    ...['i:kl j:ij', 'l:kl m:ij', 'C:kl M:ij'],
    ...['l:i m:j', 'C:i M:j', 'C:l M:m'],
  ]);
});

test('and those of section 3.2 once Course[i] is taught by Teacher[i]', () => {
  const subject = university('full-index');
  subject.change(2, 'i', 'j', 'i');
  expect(contents(subject)).toEqual([
    ...['i:o j:p k:q', 'i:oq j:p', 'l:oq m:p', 'C:oq M:p'],
    ...['i:ikl j:j', 'l:ikl m:j', 'C:ikl M:j'],
    ...['l:i m:j', 'C:i M:j', 'C:l M:m'],
  ]);
});

test.each(['full-index', 'nested-index', 'path-index'])(
  '%s keeps an entry until its last route goes',
  (organisation) => {
    const { change, query } = university(organisation);
    change(1, 'o', '', 'j');
    change(2, 'i', 'j', '');
    expect(query(1, 4, 'M').found).toBe('op');
    change(2, 'j', 'j', '');
    expect(query(1, 4, 'M').found).toBe('');
  },
);

describe('with every tree and every class on one page', () => {
  // The update reads and writes Course, and a forward traversal reads Teacher and Department. The
  // full index changes six trees, and finds the students in FX(1, 1); the nested index, in Student.
  test.each([
    ['traversal', 4, 2, { reads: 1, writes: 1 }],
    ['multiindex', 4, 2, { reads: 2, writes: 2 }],
    ['join-index', 4, 2, { reads: 3, writes: 3 }],
    ['nested-index', 1, 2, { reads: 5, writes: 2 }],
    ['path-index', 1, 2, { reads: 4, writes: 2 }],
    ['access-support-relation', 1, 2, { reads: 4, writes: 2 }],
    ['full-index', 1, 1, { reads: 10, writes: 7 }],
  ])('%s reads %i for the path and %i for a subpath', (organisation, whole, part, update) => {
    const { change, query } = university(organisation);
    expect(query(1, 4, 'M')).toEqual({ found: 'op', reads: whole });
    // Course[l] is on no complete path, so a path index must not answer this from its own records.
    expect(query(2, 3, 'l')).toEqual({ found: 'kl', reads: part });
    expect(change(2, 'i', 'j', 'i')).toEqual(update);
  });
});
