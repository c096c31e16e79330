import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  anchorsOf,
  blocksOf,
  departureOf,
  inlineCommandsOf,
  openTerminal,
  relativeLinksOf,
  ROOT,
} from './manual.test-kit.js';

const TASKS = ['papers', 'advice', 'postgres', 'explain', 'extending', 'comparing'];
const REFERENCE = process.env.LONG_TESTS
  ? ['classes', 'files', 'results', 'commands', 'postgres-init']
  : [];
const PAGES_TO_RUN = ['README.md', ...[...TASKS, ...REFERENCE].map((name) => `docs/${name}.md`)];
const ALL_PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The commands that the pages show and that never run here, each with the reason. */
const NEVER_RUN = new Map([
  ['npm test', 'it would start this test again'],
  ['oodb-index reproduce --seeds 5', 'it runs every paper five times'],
]);

if (!process.env.LONG_TESTS)
  console.warn(
    "The manual's slow examples and those with psql are skipped: LONG_TESTS=1 runs them.",
  );

/** `npm start` without its install and build, which would replace the code under test. */
function runnable(command) {
  if (command !== 'npm start') return command;
  const { scripts } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const last = scripts.start.split('&&').at(-1).trim();
  return last.replace(/^node bin\/oodb-index\.js /, 'oodb-index ');
}

function commandsRunIn(page) {
  return blocksOf(page)
    .filter(({ testedIn }) => !testedIn)
    .flatMap(({ steps }) => steps.map(({ command }) => command));
}

describe.each(PAGES_TO_RUN)('%s', (page) => {
  const blocks = blocksOf(page);
  // A page is one sitting: each example finds the files that those before it have left.
  let terminal;
  beforeAll(() => void (terminal = openTerminal()));
  afterAll(() => terminal.close());

  for (const { line, code, file, steps, isLong, isApproximate, testedIn } of blocks) {
    if (file) test(`line ${line}: save ${file}`, () => terminal.save(file, code));
    if (steps.length === 0) continue;
    const commands = steps.map(({ command }) => command);
    if (testedIn) {
      test(`line ${line}: the commands are those of ${testedIn}`, () => {
        expect(commandsRunIn(testedIn)).toEqual(expect.arrayContaining(commands));
      });
      continue;
    }
    const title = `line ${line}: ${commands[0]}`;
    test.runIf(!isLong || process.env.LONG_TESTS)(title, { timeout: 300_000 }, async () => {
      for (const [at, { command, shown }] of steps.entries()) {
        if (NEVER_RUN.has(command)) continue;
        const { output, status } = await terminal.run(runnable(command));
        const transcript = `$ ${command}\n${output}`;
        if (commands[at + 1] !== 'echo $?') expect(status, transcript).toBe(0);
        expect(departureOf(shown, output, isApproximate), transcript).toBeUndefined();
      }
    });
  }

  for (const command of new Set([...commandsRunIn(page), ...inlineCommandsOf(page)]))
    if (NEVER_RUN.has(command)) test.skip(`${command} is not run: ${NEVER_RUN.get(command)}`);

  test('no command is shown outside the examples that run', () => {
    const known = [...PAGES_TO_RUN.flatMap(commandsRunIn), ...NEVER_RUN.keys()];
    expect(inlineCommandsOf(page).filter((command) => !known.includes(command))).toEqual([]);
    const others = blocks.filter(({ steps }) => steps.length === 0).map(({ code }) => code);
    expect(others.filter((code) => /^\s*(\$ |oodb-index )/m.test(code))).toEqual([]);
  });
});

test.each(ALL_PAGES)('the links of %s lead to files and headings', (page) => {
  const broken = relativeLinksOf(page).filter((link) => {
    const [path, anchor] = link.split('#').map(decodeURIComponent);
    const target = path === '' ? page : join(dirname(page), path);
    if (!existsSync(join(ROOT, target))) return true;
    return anchor !== undefined && !anchorsOf(target).includes(anchor);
  });
  expect(broken).toEqual([]);
});

test.each([
  [['a', '...', 'c 1.5'], 'a\nc 2\nc 1.5\n', true],
  [['a ...', '...'], 'a b\n', true],
  [['c 1.5'], 'c 105\n', false],
  [['b', '...'], 'a\nb\n', false],
  [['...', 'b', '...', 'a', '...'], 'a\nb\n', false],
  [[], 'a\n', false],
])('whether the shown lines %j fit the output %j: %s', (shown, output, fits) => {
  expect(departureOf(shown, output) === undefined).toBe(fits);
});

test('approximate figures may move a little, and no more', () => {
  expect(departureOf(['cost  9.9 ± 0.04'], 'cost 10.1 ± 0.05\n', true)).toBeUndefined();
  expect(departureOf(['cost  9.9 ± 0.04'], 'cost 11.0 ± 0.04\n', true)).toBeDefined();
});
