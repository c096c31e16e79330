/** The parts of a piece of advice, which a terminal and a page each set in their own way. */
import { printable } from '../report/printable.js';
import { renderTable, type Table } from '../report/table.js';

/** A paragraph that starts with "- " is an item of a list. */
export type Block =
  | { readonly paragraphs: readonly string[] }
  | { readonly table: Table | undefined }
  | { readonly lead?: string; readonly code: string };

const LINE_WIDTH = 100;

export function blocksText(blocks: readonly Block[]): string {
  return blocks
    .map((block) => {
      if ('paragraphs' in block) return wrapped(block.paragraphs);
      if ('table' in block) return block.table ? renderTable(block.table, 'table') : '';
      return block.code && wrapped(block.lead === undefined ? [] : [block.lead]) + block.code;
    })
    .filter((part) => part !== '')
    .join('\n');
}

function wrapped(texts: readonly string[]): string {
  const line = new RegExp(String.raw`\S.{0,${LINE_WIDTH - 3}}(?= |$)|\S+`, 'gu');
  return texts
    .map(
      (text) =>
        `${(printable(text).match(line) ?? []).join(text.startsWith('- ') ? '\n  ' : '\n')}\n`,
    )
    .join('');
}
