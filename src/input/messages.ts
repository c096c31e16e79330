/** The pieces that messages are made of: quoted values, lists, and guesses at what was meant. */
import { distance } from 'fastest-levenshtein';

const LONGEST_QUOTE = 60;
const LONGEST_LIST = 16;

/** A user's value for a message: on one line, and of bounded length. */
export function quote(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value ?? null);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
}

/** The same for a key, which needs no quotes if it is a plain number. */
export function quoteKey(key: string | number): string {
  return /^-?\d{1,20}(\.\d{1,20})?$/.test(String(key)) ? String(key) : quote(key);
}

export function listOf(names: readonly (string | number)[], most = LONGEST_LIST): string {
  const more = names.length - most;
  return names.slice(0, most).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** The one known name that is closest, if it is within some edits. */
export function nearest(
  name: string,
  known: readonly string[],
  edits = Math.max(2, name.length / 3),
): string | undefined {
  // Case only breaks ties.
  const distances = known.map(
    (other) => distance(name.toLowerCase(), other.toLowerCase()) + distance(name, other) / 1000,
  );
  const least = distances.reduce((one, other) => Math.min(one, other), Infinity);
  const isClear = distances.indexOf(least) === distances.lastIndexOf(least);
  return Math.floor(least) <= edits && least < name.length && isClear
    ? known[distances.indexOf(least)]
    : undefined;
}

/** The fix for an unknown name: the nearest known one if any is near, and otherwise the choice. */
export function suggest(name: string, known: readonly string[]): string {
  const meant = nearest(name, known);
  return meant === undefined ? `Use one of: ${listOf(known)}.` : `Did you mean ${quote(meant)}?`;
}

/** For a list where one value is wanted. */
export const SWEEP_HINT = ' To run several values, list them under "sweep".';

export function describeBytes(bytes: number): string {
  return bytes < 2 ** 30
    ? `${Math.ceil(bytes / 2 ** 20)} MiB`
    : `${(bytes / 2 ** 30).toFixed(1)} GiB`;
}
