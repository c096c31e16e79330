import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Hierarchy } from '../../indexes/classes/hierarchy.js';
import { InputError } from '../../input/errors.js';
import { MOST_CSV_LINES } from '../../input/limits.js';
import { listOf, quote } from '../../input/messages.js';
import { readTextFile } from '../../input/text/text-file.js';
import { parseTypedNumber } from '../../input/values/numbers.js';
import type { ClassScenario } from '../../kinds/classes/scenario.js';
import { tableFactsOf } from '../../kinds/classes/user-table.js';
import { counted, grouped } from '../../kinds/data/summary.js';
import { exportTable, type Exported, type ExportRequest } from '../../live-table/export-table.js';
import { inSnapshot } from '../../live-table/snapshot.js';
import { specText } from '../../live-table/spec-text.js';
import { quoted } from '../../plan/explain-command.js';
import { planSpec } from '../../plan/plan.js';
import { badValue } from '../flag-values.js';
import { NewFiles } from '../new-files.js';
import { withProgress } from '../progress.js';
import { EXIT, warn } from '../terminal.js';

export interface PostgresFlags extends Partial<Omit<ExportRequest, 'mostRows'>> {
  readonly postgres: string;
  readonly maxRows?: string;
}

const DEFAULT_ROWS = 200_000;
/** Leaves room for a sample that comes out larger. */
const MOST_ROWS = MOST_CSV_LINES - 1_000_000;
const SIGNALS = { SIGINT: EXIT.interrupted, SIGTERM: EXIT.terminated, SIGHUP: EXIT.hungUp };

export async function initFromPostgres(
  spec: string | undefined,
  flags: PostgresFlags,
): Promise<void> {
  if (spec === undefined)
    throw new InputError(
      '',
      '--postgres writes several files. Name the spec, as in "init products.yaml".',
    );
  const stem = spec.replace(/\.ya?ml$/i, '');
  if (/(^|[/\\])$|\.(csv|json)$/i.test(stem))
    throw new InputError('', `${spec} will not do. Give a name such as products.yaml.`);
  const request = requestOf(flags);
  const [data, categories] = [`${stem}.csv`, `${stem}-classes.csv`];
  const hasCategories = request.hierarchy !== undefined;
  const paths = [spec, data, ...(hasCategories ? [categories] : [])];
  const names = {
    data: basename(data),
    categories: hasCategories ? basename(categories) : undefined,
  };

  const messages = await withNewFiles(paths, async (files) => {
    const read = (progress: (fraction: number) => void): Promise<[Exported, string]> =>
      inSnapshot(flags.postgres, async (ask, place) => [
        await exportTable(ask, request, {
          writeRows: (text) => {
            files.append(data, text);
          },
          writeCategories: (text) => {
            files.append(categories, text);
          },
          progress,
        }),
        place,
      ]);
    const [exported, place] = await (process.stderr.isTTY
      ? withProgress(request.table, read)
      : read(() => undefined));
    const scenario = tryOut(spec, specText(exported, names));
    files.append(spec, specText(exported, names, firstBranchingLevel(scenario)));
    const classes = counted(exported.classes.length, 'class', 'classes');
    return [
      `Read ${counted(exported.rows, 'row')} in ${classes} of ${exported.name}, from ${place}.`,
      ...exported.notes,
      ...warningsOf(exported, scenario).map((warning) => `Warning: ${warning}`),
    ];
  });
  for (const message of messages) warn(message);
  warn(
    `Wrote ${paths.join(', ')}. Make its workloads like yours, and run: oodb-index advise ${quoted(spec)} --for postgres`,
  );
}

function requestOf(flags: PostgresFlags): ExportRequest {
  function required(name: 'table' | 'class' | 'key', meaning: string): string {
    const value = flags[name];
    if (value !== undefined) return value;
    throw new InputError('', `--postgres needs --${name}. Add it, with ${meaning}.`);
  }
  const { id, hierarchy, separator, maxRows = String(DEFAULT_ROWS) } = flags;
  const mostRows = parseTypedNumber(maxRows) ?? NaN;
  if (!Number.isInteger(mostRows) || mostRows < 1 || mostRows > MOST_ROWS)
    throw badValue('--max-rows', maxRows, `a whole number from 1 to ${grouped(MOST_ROWS)}`);
  if (separator === '') throw badValue('--separator', '', "what parts a path's levels, such as /");
  return {
    table: required('table', 'the table to read'),
    class: required('class', "the column that holds each row's category"),
    key: required('key', 'the column that queries range over or sort by'),
    id,
    hierarchy,
    separator,
    mostRows,
  };
}

/** The files stay only if `work` ends well. */
async function withNewFiles<T>(paths: string[], work: (files: NewFiles) => Promise<T>): Promise<T> {
  let files: NewFiles | undefined;
  const stop = (signal: keyof typeof SIGNALS): void => {
    files?.remove();
    if (signal === 'SIGINT') warn('Interrupted. No file is left.');
    process.exit(SIGNALS[signal]);
  };
  for (const signal of Object.keys(SIGNALS)) process.on(signal, stop);
  try {
    const result = await work((files = new NewFiles(paths)));
    // A signal that came during synchronous work is handled by the second turn of the event loop.
    await setImmediate();
    await setImmediate();
    return result;
  } catch (error) {
    files?.remove();
    throw error;
  } finally {
    for (const signal of Object.keys(SIGNALS)) process.off(signal, stop);
  }
}

/** Plans the spec as `bench` will, so that none is left that does not run. */
function tryOut(path: string, text: string): ClassScenario {
  try {
    return planSpec({ ...readTextFile(path), text }).builds[0].scenario as ClassScenario;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError('', `the spec would not run, so no file is left. ${error.message}`);
  }
}

/** A listing on a lone root is one on the whole table, and needs no class. */
function firstBranchingLevel({ hierarchy }: ClassScenario): number {
  const { depths } = new Hierarchy(hierarchy);
  return 1 + (depths.find((depth, classId) => depths[classId + 1] === depth) ?? 0);
}

function warningsOf({ classes }: Exported, scenario: ClassScenario): string[] {
  const { classValues, warnings } = tableFactsOf(scenario);
  const known = new Set(classValues.flat());
  const changed = classes.filter((value) => !known.has(value));
  if (changed.length === 0) return [...warnings];
  return [
    ...warnings,
    `These classes read back from the file as other text, so correct them in any advised SQL: ${listOf(changed.map(quote))}.`,
  ];
}
