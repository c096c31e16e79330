/** The ledger on a terminal. The stored page has the controls and the causes too. */
import type { Entry, LedgerSection } from '../../papers/ledger.js';
import { renderTable, type Table } from '../table.js';
import { FINDING_WORDS, highlights, summaryTable } from './ledger-summary.js';

export function ledgerText(ledger: readonly LedgerSection[], width: number): string {
  const room = Math.max(60, width) - 'inconclusive'.length - 6;
  const table = (caption: string, header: string[], lines: string[][]): Table[] =>
    lines.length === 0
      ? []
      : [
          {
            caption,
            header,
            firstFigure: header.length,
            widths: [0.55, 0.19, 0.26].map((share) => Math.floor(share * room)),
            groups: [lines],
          },
        ];
  const line = ({ number, claim, published, measured }: Entry, word: string): string[] => [
    `${number}. ${claim.source}: ${claim.says}`,
    published,
    measured,
    word,
  ];
  const tables = ledger.flatMap(({ paper, verdicts, findings }) => [
    ...table(
      `${paper.name}: ${paper.citation}`,
      ['claim', 'published', 'measured', 'verdict'],
      verdicts.map((one) => line(one, one.name)),
    ),
    ...table(
      `${paper.name}: findings of our own`,
      ['finding', 'expected', 'measured', 'result'],
      findings.map((one) => line(one, FINDING_WORDS[one.name])),
    ),
  ]);
  const opening = ledger.some(({ verdicts }) => verdicts.length > 0)
    ? [
        renderTable(summaryTable(ledger), 'table'),
        ...highlights(ledger).map(
          ({ heading, lines }) => `${heading}\n${lines.map((one) => `- ${one}\n`).join('')}`,
        ),
      ]
    : ['No published claim rests on these experiments alone.\n'];
  return [...opening, ...tables.map((one) => renderTable(one, 'table'))].join('\n');
}
