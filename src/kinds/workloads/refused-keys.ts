import * as z from 'zod';

/** A workload's schema, with the reason why it lacks some keys that others have. */
export function refusing<Shape extends z.ZodRawShape>(
  keys: readonly string[],
  reason: string,
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys' && keys.includes(issue.keys[0]) ? reason : undefined,
  });
}
