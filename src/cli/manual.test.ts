import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { IS_LONG, longTest } from './long.test-kit.js';
import {
  anchorsOf,
  blocksOf,
  departureOf,
  inlineCommandsOf,
  openTerminal,
  relativeLinksOf,
  ROOT,
} from './manual.test-kit.js';

const ALL_PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The commands that the pages show and that never run here, each with the reason. */
const NEVER_RUN = [
  [/^npm test$/, 'it would start this test again'],
  [/^oodb-index reproduce --seeds 5$/, 'it runs every paper five times'],
  [/--seed N$/, 'N stands for a number'],
  [/--postgres[ =](?!postgres:\/\/(\s|$))/, "it names a server other than the test's own"],
  [/^parallel /, 'it needs GNU parallel'],
  [/\bsbatch\b/, 'it needs a Slurm cluster'],
  [/^npx oodb-index /, 'it needs a project that depends on the published package'],
];

const whyNotRun = (command) => NEVER_RUN.find(([pattern]) => pattern.test(command))?.[1];

if (!IS_LONG) console.warn("The manual's examples are skipped: LONG_TESTS=1 runs them.");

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

const EXAMPLES = new Set(ALL_PAGES.flatMap(commandsRunIn));

describe.each(ALL_PAGES)('%s', (page) => {
  const blocks = blocksOf(page);
  // A page is one sitting: each example finds the files that those before it have left.
  let terminal;
  beforeAll(() => void (terminal = openTerminal()));
  afterAll(() => terminal.close());

  for (const { line, code, file, steps, isApproximate, testedIn } of blocks) {
    if (file) longTest(`line ${line}: save ${file}`, () => terminal.save(file, code));
    if (steps.length === 0) continue;
    const commands = steps.map(({ command }) => command);
    if (testedIn) {
      test(`line ${line}: the commands are those of ${testedIn}`, () => {
        expect(commandsRunIn(testedIn)).toEqual(expect.arrayContaining(commands));
      });
      continue;
    }
    if (commands.every(whyNotRun)) continue;
    const title = `line ${line}: ${commands.find((command) => !whyNotRun(command))}`;
    longTest(title, { timeout: 300_000 }, async () => {
      for (const [at, { command, shown }] of steps.entries()) {
        if (whyNotRun(command)) continue;
        const { output, status } = await terminal.run(runnable(command));
        const transcript = `$ ${command}\n${output}`;
        if (commands[at + 1] !== 'echo $?') expect(status, transcript).toBe(0);
        expect(departureOf(shown, output, isApproximate), transcript).toBeUndefined();
      }
    });
  }

  const drawsCharts = commandsRunIn(page).some((command) => command.endsWith('--svg charts'));
  for (const chart of drawsCharts ? relativeLinksOf(page) : [])
    if (/^charts\/.*\.svg$/.test(chart))
      longTest(`${chart} is the chart that the example drew`, () => {
        const [shown, drawn] = [join(ROOT, dirname(page), chart), join(terminal.cwd, chart)];
        expect(readFileSync(shown, 'utf8')).toBe(readFileSync(drawn, 'utf8'));
      });

  for (const command of new Set([...commandsRunIn(page), ...inlineCommandsOf(page)]))
    if (whyNotRun(command)) test.skip(`${command} is not run: ${whyNotRun(command)}`);

  // A sentence may name the experiment behind its figures. It shows no output, and may take minutes.
  const mentioned = inlineCommandsOf(page).filter(
    (command) => !EXAMPLES.has(command) && !whyNotRun(command),
  );
  const isBench = (command) => command.startsWith('oodb-index bench ');
  for (const command of new Set(mentioned.filter(isBench)))
    longTest(`${command} passes a dry run`, async () => {
      const { output, status } = await terminal.run(`${command} --dry-run`);
      expect(status, output).toBe(0);
    });

  test('no command is shown outside the examples that run', () => {
    expect(mentioned.filter((command) => !isBench(command))).toEqual([]);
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
