import { test } from 'vitest';

export const IS_LONG = Boolean(process.env.LONG_TESTS);

/** For a test that takes about a second or more, as one does that starts programs or an engine. CI runs these too. */
export const longTest = test.runIf(IS_LONG);
