import { experimentsOf } from '../papers/claims.js';
import { remarksOn, score, verdictWord, type LedgerSection } from '../papers/ledger.js';
import { escapeMarkdown, renderTable, type Table } from './table.js';

export const RULES =
  'A claim is reproduced if a number comes within 15% of the published one, a break-even point within two classes, ' +
  'and a height, count or factor exactly. Words such as "flat", "close" and "comparable" are read as a ratio ' +
  'within 15% of 1, "far" and "clearly" as a ratio above 2, and "almost always" as nine cases in ten. ' +
  'Where a claim compares two things, the figure is the first over the second.';

export function summaryTable(ledger: readonly LedgerSection[]): Table {
  const line = (name: string, verdicts: LedgerSection['verdicts']): string[] => {
    const reproduced = verdicts.filter(({ isReproduced }) => isReproduced).length;
    return [name, ...[verdicts.length, reproduced, verdicts.length - reproduced].map(String)];
  };
  const judged = ledger.filter(({ verdicts }) => verdicts.length > 0);
  return {
    caption: score(judged.flatMap(({ verdicts }) => verdicts)),
    header: ['paper', 'claims', 'reproduced', 'differ'],
    firstFigure: 1,
    groups: [judged.map(({ paper, verdicts }) => line(paper.name, verdicts))],
  };
}

/** For the terminal. */
export function ledgerText(ledger: readonly LedgerSection[], width: number): string {
  const judged = ledger.filter(({ verdicts }) => verdicts.length > 0);
  if (judged.length === 0) return 'No published claim rests on these experiments alone.\n';
  const room = Math.max(60, width) - 'reproduced'.length - 6;
  const tables = judged.map(({ paper, verdicts }) => ({
    caption: `${paper.name}: ${paper.citation}`,
    header: ['claim', 'published', 'measured', 'verdict'],
    firstFigure: 4,
    widths: [0.6, 0.17, 0.23].map((share) => Math.floor(share * room)),
    groups: [
      verdicts.map((one) => [
        `${one.claim.source}: ${one.claim.says}`,
        one.published,
        one.measured,
        verdictWord(one),
      ]),
    ],
  }));
  return [...tables, summaryTable(ledger)].map((table) => renderTable(table, 'table')).join('\n');
}

/** The page that is stored with the results. */
export function ledgerPage(ledger: readonly LedgerSection[]): string {
  const hasVerdicts = ledger.some(({ verdicts }) => verdicts.length > 0);
  return [
    "# The papers' claims, measured\n",
    '`oodb-index reproduce` writes this page from the CSVs beside it.\n',
    `${RULES}\n`,
    ...(hasVerdicts ? [renderTable(summaryTable(ledger), 'markdown')] : []),
    ...ledger.flatMap(sectionBlocks),
  ].join('\n');
}

function sectionBlocks({ paper, verdicts, experiments }: LedgerSection): string[] {
  const lines = verdicts.map((one, at) => [
    String(at + 1),
    one.claim.source,
    one.claim.says,
    one.published,
    one.measured,
    verdictWord(one),
  ]);
  const header = ['no.', 'where', 'claim', 'published', 'measured', 'verdict'];
  const remarks = verdicts.flatMap((one, at) =>
    remarksOn(one) === ''
      ? []
      : [`- **${at + 1}** (${verdictWord(one)}): ${escapeMarkdown(remarksOn(one))}\n`],
  );
  return [
    `## ${paper.name}\n`,
    `${escapeMarkdown(paper.citation)}.\n`,
    ...(lines.length > 0
      ? [
          renderTable(
            { caption: score(verdicts), header, firstFigure: header.length, groups: [lines] },
            'markdown',
          ),
        ]
      : []),
    ...(remarks.length > 0 ? [remarks.join('')] : []),
    ...experiments.map(({ name, title, parameters }) => {
      const numbers = verdicts.flatMap(({ claim }, at) =>
        experimentsOf(claim).includes(name) ? [at + 1] : [],
      );
      const items = Object.entries(parameters).map(
        ([origin, entries]) => `- **${origin}:** ${entries.map(escapeMarkdown).join('. ')}.\n`,
      );
      const claims = numbers.length > 0 ? ` Claims: ${numbers.join(', ')}.` : '';
      return `### [${name}](${name}.csv)\n\n${escapeMarkdown(title)}.${claims}\n${items.length > 0 ? '\n' : ''}${items.join('')}`;
    }),
  ];
}
