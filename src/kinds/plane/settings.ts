import * as z from 'zod';
import { KEY_TYPES } from '../../input/values/keys.js';
import {
  fileName,
  MOST_KEYS,
  MOST_OBJECTS,
  refuseBeside,
  refuseWithoutFile,
} from '../data/settings.js';
import { LOAD_ORDERS } from './load-order.js';

/** The keys of `data` that intervals and points share. */
export const SHARED_DATA = {
  objects: z.int().min(0).max(MOST_OBJECTS).optional(),
  keys: z.int().min(1).max(MOST_KEYS).optional().describe('Coordinates run from 1 to this'),
  order: z.enum(LOAD_ORDERS).optional().describe('The order of loading'),
  file: fileName.optional(),
  keyType: z.enum(KEY_TYPES).optional().describe('By default, what the coordinates look like'),
};

/** Resolves `data` to a file's settings, or else to the generator's with their defaults. */
export function resolveData(
  { file, columns, keyType, variable, ends, order, ...given }: Record<string, unknown>,
  defaults: object,
  context: z.RefinementCtx,
): object {
  if (file !== undefined) {
    refuseBeside('file', given, context);
    return { file, columns, keyType, variable, ends, order };
  }
  refuseWithoutFile({ columns, keyType, variable, ends }, context);
  return { objects: 100_000, keys: 1_000_000, ...defaults, ...given, order: order ?? 'random' };
}

export const UPDATES = [
  z.strictObject({ type: z.literal('insert') }),
  z.strictObject({ type: z.literal('delete') }),
] as const;
