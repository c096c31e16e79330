/**
 * Reads the manual's Markdown, and runs its examples.
 *
 * - A `console` block has commands after `$ `, each with all that it prints. A line `...` stands for
 *   any lines, and `...` within a line for any text. A command may fail only before `$ echo $?`.
 * - An `sh` block has commands alone. A line that ends in a backslash goes on in the next.
 * - A block is a file if the paragraph before it ends like "Save this as `name`:".
 * - A comment before a block may say `approximate` or `tested in <page>`.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { BIN } from './cli.test-kit.js';
import { PASSWORD, startServer } from './postgres-server.test-kit.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const FENCE = /^ *```(\w*)\n(.*?)^ *```$/gms;
const GAP = '...';
const NUMBER = /\d+(?:\.\d+)?/g;

function markdownOf(page) {
  return readFileSync(join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');
}

function proseOf(page) {
  return markdownOf(page).replace(FENCE, '');
}

export function blocksOf(page) {
  const markdown = markdownOf(page);
  return [...markdown.matchAll(FENCE)].map(({ 1: language, 2: code, index }) => {
    const before = markdown.slice(0, index);
    const paragraph = before.trimEnd().split('\n\n').at(-1).replaceAll('\n', ' ');
    const comment = /^<!-- (.*) -->$/.exec(paragraph)?.[1] ?? '';
    return {
      line: before.split('\n').length,
      code,
      file: /\bsave [^.]* as `([^`]+)`:$/i.exec(paragraph)?.[1],
      steps: stepsOf(language, code),
      isApproximate: comment.includes('approximate'),
      testedIn: /tested in (\S+)/.exec(comment)?.[1],
    };
  });
}

function stepsOf(language, code) {
  const lines = (some) => some.trimEnd().split('\n');
  if (language === 'sh')
    return lines(code.replace(/\\\n */g, '')).map((command) => ({ command, shown: [GAP] }));
  if (language !== 'console') return [];
  if (!code.startsWith('$ ')) throw new Error(`a console block opens with no command: ${code}`);
  return code
    .split(/^\$ /m)
    .slice(1)
    .map(lines)
    .map(([command, ...shown]) => ({ command, shown }));
}

/** The calls of `oodb-index` that stand in a sentence or a table. */
export function inlineCommandsOf(page) {
  return [...proseOf(page).matchAll(/`([^`]+)`/g)]
    .map(([, code]) => code.replace(/\s+/g, ' '))
    .filter((code) => code.startsWith('oodb-index '));
}

export function relativeLinksOf(page) {
  const prose = proseOf(page).replace(/`[^`]+`/g, '');
  return [...prose.matchAll(/\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: (\S+)/gm)]
    .map(([, inline, defined]) => inline ?? defined)
    .filter((link) => !/^[a-z]+:/.test(link));
}

/** As GitHub makes them from the headings. */
export function anchorsOf(page) {
  const slugs = [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/\]\([^)]*\)|[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, at) => {
    const namesakes = slugs.slice(0, at).filter((other) => other === slug).length;
    return namesakes > 0 ? `${slug}-${namesakes}` : slug;
  });
}

function isSameLine(shown, printed) {
  const parts = shown.split(GAP).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`).test(printed);
}

/** The same words, and figures that are within 5% or one unit of their last digit. */
function isSimilarLine(shown, printed) {
  const words = (line) => line.replace(NUMBER, '0').replace(/ +/g, ' ');
  if (!isSameLine(words(shown), words(printed))) return false;
  const figures = printed.match(NUMBER) ?? [];
  return (shown.split(GAP)[0].match(NUMBER) ?? []).every((figure, at) => {
    const unit = 10 ** -(figure.split('.')[1]?.length ?? 0);
    return Math.abs(figures[at] - figure) <= Math.max(0.05 * figure, 1.001 * unit);
  });
}

/** How the output departs from the lines that a page shows, if it does. */
export function departureOf(shown, output, isApproximate = false) {
  const printed = output === '' ? [] : output.trimEnd().split('\n');
  const fits = isApproximate ? isSimilarLine : isSameLine;
  // Every place in the output at which the lines so far can end.
  let ends = [0];
  for (const line of shown) {
    ends =
      line === GAP
        ? [...Array(printed.length + 1).keys()].slice(ends[0])
        : ends.filter((at) => at < printed.length && fits(line, printed[at])).map((at) => at + 1);
    if (ends.length === 0) return `shown, but not printed there: ${line}`;
  }
  if (ends.at(-1) < printed.length) return `printed, but not shown: ${printed[ends.at(-1)]}`;
}

/** A reader's shell in an empty folder, with `oodb-index` on the PATH. */
export function openTerminal() {
  const home = mkdtempSync(join(tmpdir(), 'oodb-index-manual-'));
  const [cwd, programs] = [join(home, 'work'), join(home, 'bin')];
  for (const folder of [cwd, programs]) mkdirSync(folder);
  symlinkSync(process.execPath, join(programs, 'node'));
  writeFileSync(join(programs, 'oodb-index'), '#!/bin/sh\nexec node "$OODB_INDEX" "$@"\n', {
    mode: 0o755,
  });
  const env = {
    // No setting of the person who runs the tests may lead psql to another server.
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('PG'))),
    PATH: `${programs}${delimiter}${process.env.PATH}`,
    PSQLRC: join(home, 'no-psqlrc'),
    NO_COLOR: '1',
    OODB_INDEX: BIN,
  };
  let server;
  let status = 0;
  return {
    cwd,
    save(name, content) {
      writeFileSync(join(cwd, name), content);
      if (content.includes("from 'oodb-index'") && !existsSync(join(cwd, 'node_modules'))) {
        mkdirSync(join(cwd, 'node_modules'));
        symlinkSync(ROOT, join(cwd, 'node_modules/oodb-index'));
      }
    },
    async run(command) {
      if (/\bpsql\b|--postgres\b/.test(command) && !server) {
        server = startServer();
        const login = { PGUSER: 'ann', PGPASSWORD: PASSWORD, PGDATABASE: 'shop' };
        Object.assign(env, { PGHOST: server.folder, PGPORT: '5432', ...login });
      }
      const script = `exec 2>&1; (exit ${status}); ${command}`;
      const child = spawn('sh', ['-c', script], { cwd, env, stdio: ['ignore', 'pipe', 'ignore'] });
      const [output, [code]] = await Promise.all([text(child.stdout), once(child, 'close')]);
      status = code ?? 1;
      return { output, status };
    },
    close() {
      server?.remove();
      rmSync(home, { recursive: true, force: true });
    },
  };
}
