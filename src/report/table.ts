/** A table for people, and how each format writes it. Cells are text and stay text. */
import CliTable from 'cli-table3';
import stringWidth from 'string-width';
import { printable } from './printable.js';
import { lastOf } from '../collections/sorted.js';

export interface Table {
  readonly caption: string;
  /** Words that tell it from the other tables, for a reference to it. */
  readonly label?: string;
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
    ...(caption === '' ? [] : [`**${escapeMarkdown(caption.trim())}**`, '']),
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
    `<div class="table" tabindex="0"><table><caption>${escapeHtml(caption)}</caption>`,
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
  // These would join the next character in a ligature.
  '-': '-{}',
  '`': '{`}',
};

export function escapeLatex(text: string): string {
  return printable(text).replace(
    /[\\~^<>|±[*&%$#_{}`]|-(?=-)/g,
    (mark) => LATEX_COMMANDS[mark] ?? `\\${mark}`,
  );
}

/** Different names give different labels, and none has a character that LaTeX would act on. */
export function latexLabel(kind: 'tab' | 'fig', words: string): string {
  const key = words
    .replaceAll(' ', ':')
    .replace(/[^\w.:-]/gu, (odd) => `+${odd.codePointAt(0)?.toString(16)}`);
  return `\\label{${kind}:${key}}`;
}

/** A float cannot run over a page. */
const ROWS_IN_FLOAT = 38;

/** Needs no package. A long table goes on in further floats, and a group that is cut names itself again. */
function latexLines(table: Table): string[] {
  const parts: (readonly string[])[][][] = [[]];
  for (const group of table.groups) {
    for (let from = 0; from < group.length; from += ROWS_IN_FLOAT) {
      const rows = group.slice(from, from + ROWS_IN_FLOAT);
      rows[0] = rows[0].map((cell, column) =>
        cell === '' && column < table.firstFigure ? group[0][column] : cell,
      );
      if (lastOf(parts).flat().length + rows.length > ROWS_IN_FLOAT) parts.push([]);
      lastOf(parts).push(rows);
    }
  }
  return parts.flatMap((groups, at) =>
    latexFloat(
      at === 0
        ? { ...table, groups }
        : { ...table, groups, caption: `${table.caption} Continued.`, label: undefined },
    ),
  );
}

function latexFloat({ caption, label, header, firstFigure, groups }: Table): string[] {
  const line = (cells: readonly string[]): string =>
    `    ${cells.map(escapeLatex).join(' & ')} \\\\`;
  const rule = '    \\hline';
  return [
    '\\begin{table}',
    '  \\centering',
    `  \\caption{${escapeLatex(caption)}}`,
    ...(label === undefined ? [] : [`  ${latexLabel('tab', label)}`]),
    `  \\begin{tabular}{${header.map((_, column) => (column < firstFigure ? 'l' : 'r')).join('')}}`,
    rule,
    line(header),
    ...groups.flatMap((group) => [rule, ...group.map(line)]),
    rule,
    '  \\end{tabular}',
    '\\end{table}',
  ];
}
