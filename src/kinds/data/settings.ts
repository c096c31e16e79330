/** What the `data` settings of all kinds share. */
import * as z from 'zod';
import { SettingError } from '../../input/errors.js';
import type { PlanContext } from '../kind.js';

export const MOST_OBJECTS = 100_000_000;
export const MOST_KEYS = 1_000_000_000;

export const fileName = z.string().min(1).describe('A CSV file, relative to the spec');

const nameOrPosition = [z.string().min(1), z.int().min(1)] as const;
export const columnName = z
  .union(nameOrPosition)
  .optional()
  .describe("The column's name, or its position from 1");
export const oidColumnName = z
  .union([...nameOrPosition, z.literal(false)])
  .optional()
  .describe("The column's name, or its position from 1; false numbers the rows instead");

function refuse(
  settings: Record<string, unknown>,
  message: string,
  context: z.RefinementCtx,
): void {
  for (const [key, value] of Object.entries(settings)) {
    if (value !== undefined) context.addIssue({ code: 'custom', path: [key], message });
  }
}

/** Refuses keys that belong to another form of the same setting. */
export function refuseBeside(
  chosen: string,
  others: Record<string, unknown>,
  context: z.RefinementCtx,
): void {
  refuse(others, `it does not go with "${chosen}". Remove one of the two.`, context);
}

export function refuseWithoutFile(
  settings: Record<string, unknown>,
  context: z.RefinementCtx,
): void {
  refuse(settings, 'it describes a file. Add "file", or remove it.', context);
}

/** Applies `--scale` to some counts of generated data. Each stays above 0 if it was. */
export function scaleData<Settings extends { data: object }>(
  settings: Settings,
  keys: readonly string[],
  factor: number,
  context: Pick<PlanContext, 'note'>,
): Settings {
  const data: Record<string, unknown> = { ...settings.data };
  const counted = keys.filter((key) => typeof data[key] === 'number');
  if (counted.length === 0) context.note('--scale has no effect on data from a file');
  for (const key of counted) {
    const [count, most] = [data[key] as number, key === keys[0] ? MOST_OBJECTS : MOST_KEYS];
    if (count * factor > most)
      throw new SettingError(['data', key], `--scale takes it past ${most}. Use a smaller factor.`);
    data[key] = Math.max(Math.min(count, 1), Math.round(count * factor));
  }
  return { ...settings, data };
}
