/** The ledger's two files: where they go, and how `reproduce --check` holds a run to them. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../input/errors.js';
import { readTextFile } from '../../input/text/text-file.js';
import type { LedgerSection } from '../../papers/ledger.js';
import { LEDGER_CSV, LEDGER_PAGE, seedFolder } from '../../papers/stored-runs.js';
import { compareRows, differs } from '../../results/compare.js';
import { readResult, resultPaths } from '../../results/results.js';
import { prepareOutput } from '../../results/safe-writing.js';
import type { TableRow } from '../../results/stored-row.js';
import { comparisonMarkdown, comparisonText } from '../comparison-text.js';
import { LEDGER_COLUMNS, ledgerCsv, ledgerPage } from './ledger-files.js';
import { escapeHtml } from '../table.js';

interface LedgerFile {
  readonly path: string;
  readonly content: readonly [string];
}

export function ledgerFiles(out: string, ledger: readonly LedgerSection[]): LedgerFile[] {
  return [
    { path: join(out, LEDGER_PAGE), content: [ledgerPage(ledger)] },
    { path: join(out, LEDGER_CSV), content: [ledgerCsv(ledger)] },
  ];
}

function storedText(path: string): string {
  return existsSync(path) ? readTextFile(path).text : '';
}

export function prepareLedger(out: string): void {
  if (out === '') throw new InputError('--out', 'the name is empty. Give a folder.');
  const csv = join(out, LEDGER_CSV);
  for (const path of [join(out, LEDGER_PAGE), csv]) prepareOutput(path, '--out');
  const [header] = storedText(csv).split('\n', 1);
  if (header === '' || LEDGER_COLUMNS.every((column) => header.includes(column))) return;
  throw new InputError(
    '--out',
    `${csv} would be overwritten, and it is no ledger. Move it, or choose another folder.`,
  );
}

export function requireLedger(out: string): void {
  if (existsSync(join(out, LEDGER_PAGE))) return;
  throw new InputError(
    '--check',
    `${out} holds no ledger to check against. Run "oodb-index reproduce" first.`,
  );
}

export function changesFrom(
  out: string,
  fresh: ReadonlyMap<string, readonly (readonly TableRow[])[]>,
  files: readonly LedgerFile[],
  isMarkdown: boolean,
): { text: string; isChanged: boolean } {
  const runs = [...fresh];
  const seeds = Math.max(...runs.map(([, own]) => own.length));
  let [text, isChanged] = ['', false];
  for (let seed = 1; seed <= seeds; seed++) {
    const ran = runs.filter(([, own]) => own.length >= seed);
    const after = ran.flatMap(([, own]) => own[seed - 1]);
    const before = ran.flatMap(([name]) => {
      const { csv } = resultPaths(seedFolder(out, seed), name);
      return existsSync(csv) ? readResult(csv) : [];
    });
    const metrics = [
      ...new Set([...before, ...after].flatMap(({ measures }) => [...measures.keys()])),
    ];
    const comparison = compareRows(before, after, { tolerance: 0, metrics });
    const heading = seeds > 1 ? `${isMarkdown ? '### ' : ''}Seed ${seed}\n` : '';
    const write = isMarkdown ? comparisonMarkdown : comparisonText;
    text += `\n${heading}${write({ comparisons: [comparison], names: ['the stored results', 'this run'] })}`;
    isChanged ||= differs(comparison);
  }
  for (const { path, content } of files) {
    const [before, after] = [storedText(path), content[0]].map((page) => page.split('\n'));
    if (before.join('\n') === content[0]) continue;
    const gone = before.filter((line) => !after.includes(line)).map((line) => `- ${line}\n`);
    const come = after.filter((line) => !before.includes(line)).map((line) => `+ ${line}\n`);
    const lines = [...gone, ...come].join('');
    text += isMarkdown
      ? `\n<details><summary>The ledger differs from ${escapeHtml(path)}</summary>\n\n~~~diff\n${lines}~~~\n\n</details>\n`
      : `\nThe ledger differs from ${path}:\n${lines}`;
    isChanged = true;
  }
  return { text, isChanged };
}
