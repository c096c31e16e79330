/** The most that a user's file may hold. docs/files.md lists these. */
export const MOST_CSV_BYTES = 2 ** 32;
/** Short of the 2^24 entries that a Map can have. */
export const MOST_CSV_LINES = 16_000_000;
export const MOST_ROW_CHARACTERS = 2 ** 22;
/** Beyond its first bytes, gzip may grow only so many times. Real tables grow about tenfold. */
export const EXPANSION = { freeBytes: 2 ** 28, mostTimes: 100 };

export const MOST_SPEC_BYTES = 2 ** 22;
export const MOST_YAML_DEPTH = 200;
export const MOST_YAML_ALIASES = 1000;
/** With every alias expanded. */
export const MOST_YAML_VALUES = 1_000_000;
