/** Writes a table of text and nulls as each program does. */
import { stringify } from 'csv-stringify/sync';
import stringWidth from 'string-width';

const lines = (texts) => texts.map((text) => `${text}\n`).join('');
const delimited = (delimiter, write) => (rows) =>
  lines(rows.map((row) => row.map(write).join(delimiter)));
const escaped = (pattern, cell) => cell.replace(pattern, '\\$&');

export const csv = (options) => (rows) => stringify(rows, options);
export const bare = (delimiter) => delimited(delimiter, (cell) => cell ?? '');
export const copyText = delimited('\t', (cell) =>
  cell === null ? '\\N' : escaped(/\\/g, cell).replaceAll('\n', '\\n').replaceAll('\t', '\\t'),
);
export const outfile = (delimiter) =>
  delimited(delimiter, (cell) =>
    cell === null ? '\\N' : escaped(new RegExp(`[\\\\\n${delimiter}]`, 'g'), cell),
  );
export const enclosed = delimited(',', (cell) =>
  cell === null ? '\\N' : `"${escaped(/[\\\n"]/g, cell)}"`,
);
export const sqlQuoted = delimited(',', (cell) =>
  cell === null ? 'NULL' : `'${cell.replaceAll("'", "''")}'`,
);
export const ascii = (rows) => rows.map((row) => `${row.join('\x1f')}\x1e`).join('');

const widthsOf = (rows, measure) =>
  rows[0].map((_, at) =>
    Math.max(...rows.flatMap((row) => (row[at] ?? '').split('\n').map(measure))),
  );
const padded = (text, width, measure) => text + ' '.repeat(width - measure(text));

/** For each line of a row, each cell's text and whether more follows. */
function linesOf(row) {
  const cells = row.map((cell) => (cell ?? '').split('\n'));
  return Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, line) =>
    cells.map((cell) => [cell[line] ?? '', line + 1 < cell.length]),
  );
}

export const psql =
  (border, [bar, stroke, cross, mark] = '|-++') =>
  (rows) => {
    const widths = widthsOf(rows, stringWidth);
    const draw = (cells) => {
      const texts = cells.map(([text, goesOn], at) => {
        const isOpenEnd = border < 2 && at === cells.length - 1 && !goesOn;
        const body = isOpenEnd
          ? text
          : padded(text, widths[at], stringWidth) + (goesOn ? mark : ' ');
        return border === 0 ? body : ` ${body}`;
      });
      return [texts.join(''), texts.join(bar), bar + texts.join(bar) + bar][border];
    };
    const strokes = widths.map((width) => stroke.repeat(width + (border === 0 ? 0 : 2)));
    const ruler = [strokes.join(' '), strokes.join(cross), cross + strokes.join(cross) + cross][
      border
    ];
    const frame = border === 2 ? [ruler] : [];
    const [header, ...body] = rows.flatMap(linesOf).map(draw);
    return lines([...frame, header, ruler, ...body, ...frame, `(${rows.length - 1} rows)`, '']);
  };

export function mysqlTable(rows) {
  const measure = (text) => stringWidth(text.replace(/[\n\t]/g, ' '));
  const widths = rows[0].map((_, at) => Math.max(...rows.map((row) => measure(row[at] ?? 'NULL'))));
  const ruler = `+${widths.map((width) => '-'.repeat(width + 2)).join('+')}+`;
  const [header, ...body] = rows.map(
    (row) =>
      `| ${row.map((cell, at) => padded(cell ?? 'NULL', widths[at], measure)).join(' | ')} |`,
  );
  return lines([ruler, header, ruler, ...body, ruler, `${body.length} rows in set (0.00 sec)`]);
}

/** Version 3.40, which pads by characters. */
export const sqlite = (mode) => (rows) => {
  const measure = (text) => [...text].length;
  const widths = widthsOf(rows, measure);
  const [bar, stroke, cross] = { box: '│─┼', markdown: '|-|', column: ' - ' }[mode];
  const draw = (cells) => {
    const texts = cells.map(([text], at) => padded(text, widths[at], measure));
    return mode === 'column' ? texts.join('  ') : `${bar} ${texts.join(` ${bar} `)} ${bar}`;
  };
  const ruler =
    mode === 'column'
      ? widths.map((width) => '-'.repeat(width)).join('  ')
      : cross + widths.map((width) => stroke.repeat(width + 2)).join(cross) + cross;
  const [header, ...body] = rows.map((row) => linesOf(row).map(draw).join('\n'));
  const isParted = body.some((text) => text.includes('\n'));
  const parting = isParted ? { box: `\n${ruler}\n`, markdown: '\n', column: '\n\n' }[mode] : '\n';
  const frame = mode === 'box' ? [ruler] : [];
  return lines([...frame, header, ruler, body.join(parting), ...frame]);
};
