/** The words that exports write where a cell has no value. */
import type { FileSettings } from './notation.js';

const ANYWHERE = ['\\N', 'NULL'];
/** Any of these could also be a name or a code: NA is Namibia. */
const AMONG_VALUES = ['NA', 'N/A', 'n/a', '#N/A', '<NA>', 'None', 'NaN', 'nan', 'NaT', 'null'];
/** What MySQL stores for a date that is missing. */
const ZERO_DATES = ['0000-00-00', '0000-00-00 00:00:00'];

export class Nulls {
  /** No value in any column. */
  readonly anywhere: ReadonlySet<string>;
  /** No value where the other cells are numbers or dates, and elsewhere words like any other. */
  readonly amongValues: ReadonlySet<string>;

  constructor({ nulls }: FileSettings = {}) {
    // YAML reads both spellings as its own null.
    const words = nulls?.flatMap((word) => (word === null ? ['NULL', 'null'] : [word.trim()]));
    this.anywhere = new Set(words ?? ANYWHERE);
    this.amongValues = new Set(words ? [] : [...AMONG_VALUES, ...ZERO_DATES]);
  }
}

/** 1 for infinity and -1 for its opposite, as databases and programs print them; otherwise 0. */
export function infinitySign(text: string): number {
  if (!/^[+\-−]?(?:inf|infinity|∞)$/i.test(text)) return 0;
  return /^[-−]/.test(text) ? -1 : 1;
}
