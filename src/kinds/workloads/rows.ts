/** The settings for the rows of a table, in every kind that has one. */
import * as z from 'zod';

export const DEFAULT_ROW_BYTES = 100;

export const rowBytes = z
  .int()
  .min(1)
  .max(2 ** 24)
  .default(DEFAULT_ROW_BYTES)
  .describe('The bytes of a row');

export const FETCH_KEY = {
  fetch: z.boolean().optional().describe('It also reads the rows that it finds'),
};
