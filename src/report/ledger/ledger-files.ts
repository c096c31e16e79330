/** The ledger as it is stored with the results: a page to read, and a CSV for scripts. */
import { getOrCreate } from '../../collections/maps.js';
import { experimentsBehind } from '../../papers/judging/checks.js';
import { remarksOn, score, type Entry, type LedgerSection } from '../../papers/ledger.js';
import { csvLine } from '../../results/write-csv.js';
import { escapeMarkdown, renderTable } from '../table.js';
import {
  highlights,
  JUDGING_RULES,
  summaries,
  summaryTable,
  trialInWords,
} from './ledger-summary.js';
import { CLAIMS, FINDINGS, type Wording } from './wording.js';

const CSV_CELLS: Readonly<Record<string, (entry: Entry, paper: string) => string | number>> = {
  paper: (_, paper) => paper,
  claim: ({ number }) => number,
  source: ({ claim }) => claim.source,
  says: ({ claim }) => claim.says,
  published: ({ published }) => published,
  measured: ({ measured }) => measured,
  verdict: ({ name }) => name,
  seeds: ({ seeds }) => seeds,
  seeds_holding: ({ seedsHolding }) => seedsHolding,
  control: ({ control }) => control,
  cause: ({ cause }) => cause,
};

export const LEDGER_COLUMNS = Object.keys(CSV_CELLS);

export function ledgerCsv(ledger: readonly LedgerSection[]): string {
  const lines = ledger.flatMap(({ paper, verdicts }) =>
    verdicts.map((entry) => Object.values(CSV_CELLS).map((cellOf) => cellOf(entry, paper.name))),
  );
  return [LEDGER_COLUMNS, ...lines].map(csvLine).join('');
}

export function ledgerPage(ledger: readonly LedgerSection[]): string {
  const hasVerdicts = ledger.some(({ verdicts }) => verdicts.length > 0);
  const seeds = Math.max(
    ...ledger.flatMap(({ experiments }) => experiments.map((one) => one.seeds)),
  );
  return [
    "# The papers' claims, measured\n",
    `\`oodb-index reproduce --seeds ${seeds}\` writes this page, and [ledger.csv](ledger.csv), from the results beside them.\n`,
    ...summaries(ledger).map(
      ({ title, text }) => `**${escapeMarkdown(title)}.** ${escapeMarkdown(text)}\n`,
    ),
    ...(hasVerdicts ? [renderTable(summaryTable(ledger), 'markdown')] : []),
    ...highlights(ledger).flatMap(({ heading, lines }) => [
      `**${heading}**\n`,
      ...bullets(lines.map(escapeMarkdown)),
    ]),
    ...ledger.flatMap(sectionBlocks),
    '## How claims are judged\n',
    ...JUDGING_RULES.map((rule) => `${rule}\n`),
  ].join('\n');
}

function bullets(lines: readonly string[]): string[] {
  return lines.length > 0 ? [lines.map((line) => `- ${line}\n`).join('')] : [];
}

function sectionBlocks(section: LedgerSection): string[] {
  const { paper, verdicts, findings, experiments } = section;
  const parameters = parameterBlocks(section);
  return [
    `## ${paper.name}\n`,
    `${escapeMarkdown(paper.citation)}.\n`,
    ...entryBlocks(verdicts, score(verdicts), CLAIMS),
    ...entryBlocks(findings, 'Findings of our own, which are not claims of a paper', FINDINGS),
    ...(section.trials.length > 0
      ? [`### Other readings of ${paper.name}, and its ideas left out\n`]
      : []),
    ...bullets(section.trials.map((trial) => escapeMarkdown(trialInWords(trial)))),
    `### Experiments of ${paper.name}\n`,
    ...bullets(
      experiments.map(({ name, title }) => {
        const numbers = verdicts
          .filter(({ claim }) => experimentsBehind(claim, paper).includes(name))
          .map(({ number }) => number);
        const claims = numbers.length > 0 ? ` Claims: ${numbers.join(', ')}.` : '';
        return `[${name}](${name}.csv): ${escapeMarkdown(title)}.${claims}`;
      }),
    ),
    ...(parameters.length > 0 ? [`### Parameters of ${paper.name}\n`, ...parameters] : []),
  ];
}

function entryBlocks(
  entries: readonly Entry[],
  caption: string,
  { headings, wordOf }: Wording,
): string[] {
  if (entries.length === 0) return [];
  const header = ['no.', 'where', ...headings, 'seeds', 'control'];
  const lines = entries.map((one) => [
    String(one.number),
    one.claim.source,
    one.claim.says,
    one.published,
    one.measured,
    wordOf(one),
    `${one.seedsHolding} of ${one.seeds}`,
    one.control,
  ]);
  const remarks = entries.flatMap((one) => {
    const text = `${remarksOn(one)}${one.cause && ` Shown by ${one.cause.split(': ')[0]}.`}`;
    return text === '' ? [] : [`**${one.number}** (${wordOf(one)}): ${escapeMarkdown(text)}`];
  });
  return [
    renderTable({ caption, header, firstFigure: header.length, groups: [lines] }, 'markdown'),
    ...bullets(remarks),
  ];
}

/** Each parameter once, under the experiments that share it. The most widely shared come first. */
function parameterBlocks({ experiments }: LedgerSection): string[] {
  const users = new Map<string, string[]>();
  for (const { name, parameters } of experiments)
    for (const [origin, entries] of Object.entries(parameters))
      for (const entry of entries)
        getOrCreate(users, `*${origin}:* ${escapeMarkdown(entry)}.`, () => []).push(name);
  const groups = new Map<string, string[]>();
  for (const [line, names] of [...users].sort(([, one], [, other]) => other.length - one.length)) {
    const isOfAll = names.length > 1 && names.length === experiments.length;
    getOrCreate(groups, isOfAll ? 'All experiments' : names.join(', '), () => []).push(line);
  }
  return bullets(
    [...groups].map(([names, lines]) => `${names}${lines.map((line) => `\n  - ${line}`).join('')}`),
  );
}
