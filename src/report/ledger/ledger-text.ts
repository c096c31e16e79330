/** The ledger on a terminal. The stored page has the controls and the causes too. */
import type { Entry, LedgerSection } from '../../papers/ledger.js';
import { renderTable } from '../table.js';
import { highlights, summaryTable } from './ledger-summary.js';
import { CLAIMS, FINDINGS, type Wording } from './wording.js';

export function ledgerText(ledger: readonly LedgerSection[], width: number): string {
  const room = Math.max(60, width) - 'inconclusive'.length - 6;
  const widths = [0.55, 0.19, 0.26].map((share) => Math.floor(share * room));
  function table(caption: string, entries: readonly Entry[], wording: Wording): string[] {
    if (entries.length === 0) return [];
    const { headings: header, wordOf } = wording;
    const lines = entries.map((one) => [
      `${one.number}. ${one.claim.source}: ${one.claim.says}`,
      one.published,
      one.measured,
      wordOf(one),
    ]);
    const firstFigure = header.length;
    return [renderTable({ caption, header, firstFigure, widths, groups: [lines] }, 'table')];
  }
  const tables = ledger.flatMap(({ paper, verdicts, findings }) => [
    ...table(`${paper.name}: ${paper.citation}`, verdicts, CLAIMS),
    ...table(`${paper.name}: findings of our own`, findings, FINDINGS),
  ]);
  const opening = ledger.some(({ verdicts }) => verdicts.length > 0)
    ? [
        renderTable(summaryTable(ledger), 'table'),
        ...highlights(ledger).map(
          ({ heading, lines }) => `${heading}\n${lines.map((one) => `- ${one}\n`).join('')}`,
        ),
      ]
    : ['No published claim rests on these experiments alone.\n'];
  return [...opening, ...tables].join('\n');
}
