// The yardstick for speed: shuffled keys into an in-memory B+-tree that counts no pages.
import sortedBtree from 'sorted-btree';
import { Random, sequence } from '../dist/sampling/random.js';

const KEYS = 1_500_000;

const keys = sequence(KEYS, 1);
new Random(1, 'baseline').shuffle(keys);
const tree = new sortedBtree.default();
for (const key of keys) tree.set(key, key);
if (tree.size !== KEYS) throw new Error('the baseline lost keys');
