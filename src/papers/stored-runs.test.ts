import { expect, test } from 'vitest';
import { project } from '../run/pipeline.test-kit.js';
import { storedSeeds } from './stored-runs.js';

test('a stored run that has lost a row is no evidence, and is named', async () => {
  const { at, bench, edit } = project({
    's.yaml': 'data: {objects: 40}\nindexes: [h-tree, ch-tree]\nworkloads: {w: {type: point}}',
  });
  await bench('s.yaml');
  const notes = [];
  const seeds = () =>
    storedSeeds(at('results'), ['s', { path: at('s.yaml') }], 1, (note) => notes.push(note));
  expect(seeds()).toHaveLength(1);
  edit('results/s.csv', (text) => text.replace(/^s,ch-tree.*\n/m, ''));
  expect(seeds()).toEqual([]);
  expect(notes).toEqual([expect.stringContaining('s.csv has 1 row, where')]);
});
