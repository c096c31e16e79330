import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from './errors.js';
import { rowsOf } from '../run/spec.test-kit.js';

const SPEC = `
hierarchy: {file: h.csv}
data: {file: o.csv}
indexes: [h-tree]
workloads: {w: {type: file, file: q.csv}}`;

describe('any bytes end in a result or a clear message', () => {
  const PIECES = [
    ...',;\t"\n\r\0:-[]{}&*!%#.\uFEFF\xff ',
    '1e999',
    '03/04/2020',
    '__proto__',
    '007',
    '<<',
  ];
  const noise = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.constantFrom(...PIECES).map((piece) => Buffer.from(piece)),
  );
  /** Plain noise seldom gets past the first check, so most inputs are a sound file, damaged. */
  const bytesLike = (text) =>
    fc.oneof(
      { weight: 1, arbitrary: fc.uint8Array({ maxLength: 200 }) },
      {
        weight: 5,
        arbitrary: fc
          .array(fc.tuple(fc.integer({ min: 0, max: text.length }), fc.nat(3), noise), {
            minLength: 1,
            maxLength: 3,
          })
          .map((edits) =>
            edits.reduce(
              (bytes, [at, cut, added]) =>
                Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]),
              Buffer.from(text),
            ),
          ),
      },
    );

  const FILES = {
    'h.csv': 'class,parent\nA,\nÉ,A\n',
    'o.csv': 'class;key;oid\nA;1,5;1\nÉ;"1.000";2\n',
    'q.csv':
      'op,class,scope,key,key_high,oid\nquery,A,subtree,-2,9,\ndelete,,,,,2\ninsert,É,,7,,\n',
    'i.csv':
      'low,high,note\n2020-01-31,25/03/2020 14:30,a short stay\n3 Apr 2020,NULL,still here\n',
    'r.csv': 'step,object,value\n1,1,7\n1,2,\n2,7,red\n',
  };
  const FULL_SPEC = `${SPEC}\nstorage: &s {pageSize: 1KiB}\nsweep: {storage.bufferPool: [0, 4]}\nbaseline: ch-tree`;
  const other = (kind, file, type) =>
    `kind: ${kind}\ndata: {file: ${file}}\nworkloads: {w: {type: ${type}, count: 3}}`;

  test.each([
    ['spec.yaml', FULL_SPEC],
    ['h.csv', SPEC],
    ['o.csv', SPEC],
    ['q.csv', SPEC],
    ['i.csv', other('intervals', 'i.csv', 'stab')],
    ['r.csv', other('paths', 'r.csv', 'simple')],
  ])('as %s', (name, spec) => {
    const endings = new Set();
    fc.assert(
      fc.property(bytesLike(FILES[name] ?? spec), (bytes) => {
        try {
          expect(rowsOf(spec, { ...FILES, [name]: bytes }).length).toBeGreaterThan(0);
          endings.add('result');
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          expect(error.message).toMatch(/^[\w.]+:\d+: .*[.?]$/s);
          endings.add('message');
        }
      }),
      {
        seed: Number(process.env.PROPERTY_SEED ?? 1),
        numRuns: 75 * Number(process.env.PROPERTY_RUNS ?? 1),
      },
    );
    expect(endings.size).toBe(2);
  });
});
