/** The only ways in which users' text gets into SQL. Both keep to one printable line. */

const UNPRINTABLE = /[\\\p{Cc}]/gu;

function hex(character: string): string {
  return character.charCodeAt(0).toString(16).padStart(4, '0');
}

/** It reads the same whether or not `standard_conforming_strings` is on. */
export function literal(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  const escaped = quoted.replace(UNPRINTABLE, (odd) => (odd === '\\' ? '\\\\' : `\\u${hex(odd)}`));
  return escaped === quoted ? quoted : `E${escaped}`;
}

export function identifier(name: string): string {
  const quoted = `"${name.replaceAll('"', '""')}"`;
  return /\p{Cc}/u.test(name)
    ? `U&${quoted.replace(UNPRINTABLE, (odd) => `\\${hex(odd)}`)}`
    : quoted;
}

export function literals(texts: readonly string[]): string {
  return texts.map(literal).join(', ');
}

/** SQL of our own as a constant that can still be read. */
export function quotedSql(sql: string): string {
  let tag = '$sql$';
  while (`${sql}$`.includes(tag)) tag = `${tag.slice(0, -1)}_$`;
  return `${tag}${sql}${tag}`;
}
