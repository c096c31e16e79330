/** What the settings of `kind: paths` mean, seen from whole runs. */
import { describe, expect, test } from 'vitest';
import { refusalOf, rowsOf } from '../../run/spec.test-kit.js';

describe('generated data', () => {
  const run = (data, workload) =>
    rowsOf(
      `kind: paths\ndata: {objects: 240, ${data}}\nindexes: [full-index]\nworkloads: {w: {${workload}}}`,
    )[0];

  test.each([
    ['sharing: [2, 3, 4]', 'type: simple', 24],
    ['sharing: [2, 3, 4]', 'type: simple, step: 2, to: 2', 3],
    ['sharing: [2, 3, 4]', 'type: complex', 2],
    ['sharing: [2, 3, 4]', 'type: general, subpaths: [[1, 2], [3, 3]]', 6 + 4],
    ['sharing: 4, length: 1, setSize: 3', 'type: simple', 12],
    ['sharing: [1, 60], nulls: [50%, 0]', 'type: simple', 60],
    ['sharing: [2, 240], unreferenced: [50%, 0]', 'type: simple, step: 2', 240],
  ])('%s with %s finds %i', (data, workload, results) => {
    expect(run(data, workload).results).toBe(results);
  });

  test('every index gets through every workload on the audit disk', () => {
    const parts = ['simple, subpaths: all', 'complex', 'general', 'update', 'insert', 'delete'].map(
      (type) => `{type: ${type}}`,
    );
    const spec = `
      kind: paths
      storage: {pageSize: 256}
      data: {objects: 60, sharing: 3, setSize: [2, 1, 2], nulls: 10%, unreferenced: 20%, objectBytes: 8}
      workloads: {w: {type: mixed, count: 60, parts: [${parts}]}}`;
    const rows = rowsOf(spec, {}, { audit: true });
    expect(rows).toHaveLength(8);
    expect(new Set(rows.map(({ results }) => results)).size).toBe(1);
    expect(rows[0]).toMatchObject({ index: 'traversal', index_pages: 0, height: 0 });
  });

  test('a path of 30 steps gets its best configuration', () => {
    const spec = `
      kind: paths
      method: model
      data: {length: 30}
      indexes: [{index: split-path, configuration: best}]
      workloads: {q: {type: simple, subpaths: all}, u: {type: update}}`;
    expect(rowsOf(spec).map(({ configuration }) => configuration)).toEqual([
      expect.stringMatching(/^full-index 1-/),
      'multiindex 1-30',
    ]);
  });
});

describe("users' files", () => {
  const spec = (more = '') =>
    `kind: paths\npath: [Flight.plane, Plane.maker]\ndata: {file: r.csv}\nworkloads: {w: {type: file, file: o.csv}}\n${more}`;
  const REFERENCES = '1,7,N1\n1,8,N1\n1,8,N2\n1,9,\nPlane,N1,Boeing\n2,N2,Airbus\n';
  const files = (operations, references = REFERENCES) => ({
    'r.csv': `step,object,value\n${references}`,
    'o.csv': `op,step,to,object,value\n${operations}\n`,
  });

  test('may name steps and objects, and hold sets and nulls', () => {
    const operations =
      'insert,2,,N3,Boeing\nupdate,Flight,,9,N3\ndelete,1,,8,N1\nupdate,maker,,N2,Boeing\nquery,Flight,maker,,Boeing';
    expect(rowsOf(spec(), files(operations)).map(({ results }) => results)).toEqual(
      Array(8).fill(3),
    );
  });

  test.each([
    ['query,1,2,,x', '1,7,N9\n2,N1,x\n', /^r.csv:2: the class Plane of step 2 has no object "N9"/],
    ['query,1,2,,x', '1,7,\n', /^r.csv:1: no row is of step 2/],
    ['query,1,2,,x', 'Plan,N1,x\n', /^r.csv:2: the path has no step "Plan". Did you mean "Plane"/],
    [
      'insert,1,,7,N9',
      REFERENCES,
      /^o.csv:2: the class Plane of step 2 has no object "N9" by then/,
    ],
    ['delete,1,,7,N2', REFERENCES, /^o.csv:2: the object has no value "N2"/],
    ['update,1,,8,N2', REFERENCES, /^o.csv:2: the object has several values/],
  ])('refuses %j on %j', (operations, references, message) => {
    expect(refusalOf(spec(), files(operations, references))).toMatch(message);
  });

  test.each([
    [
      '{from: 2, to: 2, index: multiindex}',
      /^spec.yaml:5: indexes.0.configuration.0: it leaves a gap at step 1/,
    ],
    ['{from: 1, to: 1, index: multiindex}', /it leaves a gap at step 2/],
    [
      '{from: 1, to: 2, index: multiindex}, {from: 2, to: 2, index: traversal}',
      /step 2 is covered already/,
    ],
  ])('refuses the configuration %s', (subpaths, message) => {
    expect(
      refusalOf(
        spec(`indexes: [{index: split-path, configuration: [${subpaths}]}]`),
        files('query,1,2,,x'),
      ),
    ).toMatch(message);
  });
});
