/** All that a result follows from. Runs of one origin give the same rows. */
import { RESULT_VERSION } from '../spec/columns.js';
import { isTree, keysOf, valueAt, type SettingsTree } from '../spec/settings-tree.js';
import { recordedHash } from './input-places.js';
import type { Plan } from './plan.js';
import { TOOL_VERSION } from './tool-version.js';

export interface Origin {
  readonly formatVersion: number;
  readonly toolVersion: string;
  readonly spec: SettingsTree;
  readonly inputs: readonly { readonly file: string; readonly sha256: string }[];
  readonly engine?: Plan['engine'];
}

export function originOf({ spec, inputs, engine }: Plan): Origin {
  return {
    formatVersion: RESULT_VERSION,
    toolVersion: TOOL_VERSION,
    spec,
    inputs: [...inputs].map(([file, { sha256 }]) => ({ file, sha256 })),
    ...(engine && { engine }),
  };
}

/** Names the first thing in which a stored origin departs from another. */
export function differenceBetween(stored: unknown, origin: Origin): string | undefined {
  const setting = firstDifference(valueAt(stored, ['spec']), origin.spec);
  if (setting) return setting.length > 0 ? `the setting ${setting.join('.')}` : 'the spec';
  const input = origin.inputs.find(({ file, sha256 }) => recordedHash(stored, file) !== sha256);
  if (input) {
    const isRecorded = recordedHash(stored, input.file) !== undefined;
    return isRecorded
      ? `the file ${input.file}`
      : `the list of inputs, which now has ${input.file},`;
  }
  if (valueAt(stored, ['inputs', origin.inputs.length])) return 'the list of inputs';
  if (valueAt(stored, ['engine']) !== origin.engine) return 'the use of --postgres';
  return valueAt(stored, ['toolVersion']) === origin.toolVersion
    ? undefined
    : 'the release of oodb-index';
}

/** The order of keys counts, as it does for workloads and sweeps. */
function firstDifference(one: unknown, other: unknown): string[] | undefined {
  if (JSON.stringify(one) === JSON.stringify(other)) return undefined;
  if (!isTree(one) || !isTree(other)) return [];
  for (const key of new Set([...keysOf(one), ...keysOf(other)])) {
    const below = firstDifference(valueAt(one, [key]), valueAt(other, [key]));
    if (below) return [key, ...below];
  }
  return [];
}
