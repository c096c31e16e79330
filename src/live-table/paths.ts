/** Values that are paths from a root, such as Tools > Saws. */

/** The least likely to stand in a plain name come first. */
const SEPARATORS = ['>', '::', '|', '\\', '/', '.'];

export function partsOf(path: string, separator: string): string[] {
  return path.split(separator).flatMap((part) => part.trim() || []);
}

/** One that at least half of the values have, and by which some of them start alike. */
export function guessSeparator(values: readonly string[]): string | undefined {
  return SEPARATORS.find((separator) => {
    const paths = values.map((value) => partsOf(value, separator));
    const deep = paths.filter(({ length }) => length > 1);
    return (
      2 * deep.length >= paths.length && new Set(paths.map(([top]) => top)).size < paths.length
    );
  });
}
