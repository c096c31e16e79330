/** A table for people, and how each format writes it. Cells are text and stay text. */
import CliTable from 'cli-table3';
import stringWidth from 'string-width';
import { printable } from './printable.js';

export interface Table {
  readonly caption: string;
  readonly header: readonly string[];
  /** The columns from this one on hold figures, and are set to the right. */
  readonly firstFigure: number;
  /** On a terminal, the first columns wrap to these widths. */
  readonly widths?: readonly number[];
  /** Groups of rows, set apart where the format can. */
  readonly groups: readonly (readonly (readonly string[])[])[];
}

export type TableFormat = 'table' | 'markdown' | 'latex';

export function renderHeading(
  text: string,
  format: TableFormat,
  bold = (plain: string) => plain,
): string {
  if (format === 'markdown') return `## ${escapeMarkdown(text)}\n`;
  return format === 'latex' ? `% ${printable(text)}\n` : `${bold(printable(text))}\n`;
}

export function renderTable(table: Table, format: TableFormat | 'html'): string {
  const linesOf = {
    table: terminalLines,
    markdown: markdownLines,
    latex: latexLines,
    html: htmlLines,
  };
  return `${linesOf[format](table).join('\n')}\n`;
}

/** The columns that a table takes on a terminal. */
export function terminalWidth(table: Table): number {
  return alignedRows(table)[0].length;
}

const BORDERS = [
  'top',
  'top-mid',
  'top-left',
  'top-right',
  'bottom',
  'bottom-mid',
  'bottom-left',
  'bottom-right',
  'left',
  'left-mid',
  'mid',
  'mid-mid',
  'right',
  'right-mid',
];

/** The header and every row, padded to line up even where characters are wide. */
function alignedRows({ header, firstFigure, widths, groups }: Table): string[] {
  const rows = [header, ...groups.flat()].map((row) => row.map(printable));
  // The package's time grows with the square of the rows, so it gets only the tables that wrap.
  if (widths) return wrappedRows(rows, firstFigure, widths);
  const own = rows.map((row) => row.map((cell) => stringWidth(cell)));
  const widest = header.map((_, column) =>
    own.reduce((most, row) => Math.max(most, row[column]), 1),
  );
  return rows.map((row, at) =>
    row
      .map((cell, column) => {
        const padding = ' '.repeat(widest[column] - own[at][column]);
        return column < firstFigure ? cell + padding : padding + cell;
      })
      .join('  '),
  );
}

function wrappedRows(rows: string[][], firstFigure: number, widths: readonly number[]): string[] {
  const layout = new CliTable({
    chars: { ...Object.fromEntries(BORDERS.map((border) => [border, ''])), middle: '  ' },
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0 },
    colWidths: [...widths],
    wordWrap: true,
    colAligns: rows[0].map((_, column) => (column < firstFigure ? 'left' : 'right')),
  });
  layout.push(...rows);
  return layout.toString().split('\n');
}

function terminalLines(table: Table): string[] {
  const [header, ...rows] = alignedRows(table);
  const rule = '─'.repeat(header.length);
  const body = table.widths
    ? [rule, ...rows]
    : table.groups.flatMap((group) => [rule, ...rows.splice(0, group.length)]);
  const caption = table.caption === '' ? [] : [printable(table.caption), rule];
  return [...caption, header, ...body, rule].map((line) => line.trimEnd());
}

export function escapeMarkdown(text: string): string {
  return printable(text)
    .replace(/[\\`*[\]|~$#]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, '\\$&')
    .replace(/[&<>]/g, (mark) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt' }[mark] ?? ''};`);
}

function markdownLines({ caption, header, firstFigure, groups }: Table): string[] {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  return [
    `**${escapeMarkdown(caption.trim())}**`,
    '',
    line(header.map(escapeMarkdown)),
    line(header.map((_, column) => (column < firstFigure ? ':--' : '--:'))),
    ...groups.flat().map((row) => line(row.map(escapeMarkdown))),
  ];
}

/** Fit for SVG too, and for an attribute in quotes. */
export function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function htmlLines({ caption, header, firstFigure, groups }: Table): string[] {
  const line = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell, column) => `<${tag}${column < firstFigure ? '' : ' class="figure"'}>${escapeHtml(cell)}`).join('')}`;
  return [
    `<div class="table"><table><caption>${escapeHtml(caption)}</caption>`,
    `<thead>${line('th', header)}`,
    ...groups.map((group) => `<tbody>${group.map((row) => line('td', row)).join('')}`),
    '</table></div>',
  ];
}

const LATEX_COMMANDS: Readonly<Record<string, string | undefined>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '±': '$\\pm$',
  // At the start of a row, these would be read as options of the line break before it.
  '[': '{[}',
  '*': '{*}',
};

function escapeLatex(text: string): string {
  return printable(text).replace(
    /[\\~^<>|±[*&%$#_{}]/g,
    (mark) => LATEX_COMMANDS[mark] ?? `\\${mark}`,
  );
}

/** Needs no package. */
function latexLines({ caption, header, firstFigure, groups }: Table): string[] {
  const line = (cells: readonly string[]): string =>
    `    ${cells.map(escapeLatex).join(' & ')} \\\\`;
  const rule = '    \\hline';
  return [
    '\\begin{table}',
    '  \\centering',
    `  \\caption{${escapeLatex(caption)}}`,
    `  \\begin{tabular}{${header.map((_, column) => (column < firstFigure ? 'l' : 'r')).join('')}}`,
    rule,
    line(header),
    ...groups.flatMap((group) => [rule, ...group.map(line)]),
    rule,
    '  \\end{tabular}',
    '\\end{table}',
  ];
}
