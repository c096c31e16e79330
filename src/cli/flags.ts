import { InputError } from '../input/errors.js';
import { quote } from '../input/messages.js';
import { parseAmount } from '../input/values/quantities.js';
import type { Plan, PlanOptions } from '../plan/plan.js';
import { MOST_SHARDS } from '../run/shards.js';
import type { Override } from '../spec/spec-source.js';
import { badValue } from './flag-values.js';

/** A flag's number, which may be written as a percentage. `wanted` tells the user what would do. */
export function numberFlag(
  flag: string,
  text: string,
  wanted: string,
  accepts: (value: number) => boolean,
): number {
  const value = parseAmount(text);
  if (value !== undefined && accepts(value)) return value;
  throw badValue(flag, text, wanted);
}

export function countFlag(flag: string, text: string, most = Infinity): number {
  const wanted = `a whole number from 1${most === Infinity ? '' : ` to ${most}`}`;
  return numberFlag(flag, text, wanted, (n) => Number.isInteger(n) && n >= 1 && n <= most);
}

export function shardFlag(text: string | undefined): Plan['shard'] {
  if (text === undefined) return undefined;
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text.trim()) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw badValue('--shard', text, `I/N, as in 2/8, with I from 1 to N and N up to ${MOST_SHARDS}`);
}

/** The names in a flag that may be repeated, or hold several between commas. */
export function listFlag(values: readonly string[] | undefined): string[] | undefined {
  return values?.flatMap((value) => value.split(',').map((name) => name.trim()));
}

/** The flags of every command that runs builds. */
export interface WorkFlags {
  readonly jobs?: string;
  readonly quiet?: boolean;
}

export const MOST_SEEDS = 100;

/** The flags that change a spec. */
export interface SpecFlags {
  readonly seed?: string;
  readonly seeds?: string;
  readonly scale?: string;
  readonly set?: readonly string[];
  readonly index?: readonly string[];
}

export function planOptions({ seed, seeds, scale, set = [], index }: SpecFlags): PlanOptions {
  const overrides = set.map((assignment): Override => {
    const [, setting = '', value = ''] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
    if (setting === '') {
      throw new InputError(
        '--set',
        `${quote(assignment)} sets nothing. Write path=value, as in data.keys=500.`,
      );
    }
    return { setting: setting.trim(), value, flag: `--set ${assignment}` };
  });
  if (seed !== undefined) overrides.push({ setting: 'seed', value: seed, flag: `--seed ${seed}` });
  if (seeds !== undefined) {
    const list = Array.from({ length: countFlag('--seeds', seeds, MOST_SEEDS) }, (_, at) => at + 1);
    overrides.push({
      setting: 'sweep.seed',
      value: JSON.stringify(list),
      flag: `--seeds ${seeds}`,
    });
  }
  return {
    overrides,
    indexes: listFlag(index),
    scale:
      scale === undefined
        ? undefined
        : numberFlag('--scale', scale, 'a number above 0, such as 0.1', (n) => n > 0),
  };
}
