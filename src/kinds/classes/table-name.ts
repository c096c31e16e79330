/** A table's name as users write it: `table` or `schema.table`, with any part in SQL's double quotes. */

const PART = String.raw`("(?:[^"]|"")+"|[^."]+)`;
const NAME = new RegExp(String.raw`^${PART}(?:\.${PART})?$`);

export const TABLE_NAME_FIX =
  'Write table, or schema.table, with double quotes around a part that holds a dot.';

/** Nothing if it is no such name. */
export function tableNameParts(written: string): { text: string; isQuoted: boolean }[] | undefined {
  const parts: (string | undefined)[] | undefined = NAME.exec(written)?.slice(1);
  return parts
    ?.filter((part) => part !== undefined)
    .map((part) =>
      part.startsWith('"')
        ? { text: part.slice(1, -1).replaceAll('""', '"'), isQuoted: true }
        : { text: part, isQuoted: false },
    );
}

export function writeTableName(parts: readonly string[]): string {
  return parts
    .map((part) => (/^[a-z_][a-z\d_]*$/.test(part) ? part : `"${part.replaceAll('"', '""')}"`))
    .join('.');
}
