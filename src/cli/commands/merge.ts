import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, InputError } from '../../input/errors.js';
import { Lock } from '../../results/locks.js';
import { isShardFile, resultPaths } from '../../results/results.js';
import { prepareResult, saveResult } from '../../run/outputs.js';
import { mergeShards } from '../../run/shards.js';
import { EXIT, warn } from '../terminal.js';

export async function merge(folders: readonly string[], { out }: { out: string }): Promise<number> {
  const paths = folders.flatMap(shardsIn);
  if (paths.length === 0)
    throw new InputError(
      folders.join(', '),
      'there is no shard. Give the folders that "bench --shard" wrote.',
    );
  const results = mergeShards(paths);
  for (const { stem } of results) prepareResult(out, stem);
  const lock = await Lock.take(results.map(({ stem }) => resultPaths(out, stem).csv));
  try {
    for (const result of results) {
      for (const failure of result.failures) warn(`${result.stem}: failed: ${failure}`);
      const path = await saveResult(out, result, warn);
      if (path !== undefined) warn(`Wrote ${path}`);
    }
  } finally {
    lock.release();
  }
  return results.some(({ failures }) => failures.length > 0) ? EXIT.failure : EXIT.success;
}

/** A folder that is not there may be that of a shard that never ran, which the merge will name. */
function shardsIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => name.endsWith('.json') && isShardFile(name))
      .sort()
      .map((name) => join(folder, name));
  } catch (error) {
    warn(`note: cannot read ${folder}: ${causeOf(error)}`);
    return [];
  }
}
