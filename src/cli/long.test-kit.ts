import { test } from 'vitest';

/** For a test that takes seconds, as one that starts the program many times does. CI runs these too. */
export const longTest = test.runIf(process.env.LONG_TESTS);
