import { quote, SettingError, type SettingPath } from '../input/errors.js';
import { sweepSchema } from './schema.js';
import { inCommon, startsWith, valueAt, withValue, type SettingsTree } from './settings-tree.js';
import { validate } from './validate.js';

const MOST_POINTS = 100_000;

/** The settings at one combination of swept values. */
export interface Point<Settings> {
  readonly settings: Settings;
  /** The swept values as the results write them, by setting. */
  readonly cells: ReadonlyMap<string, string>;
}

export interface Expansion<Settings> {
  /** The last swept setting varies fastest. */
  readonly points: readonly Point<Settings>[];
  /** The same settings and sweep in their plainest form, with the defaults filled in. */
  readonly resolved: SettingsTree;
}

interface Reading<Settings> {
  /** Where the settings are in the spec. */
  readonly at: SettingPath;
  readonly parse: (written: SettingsTree) => Settings;
  /** A swept setting's value for the results, where that is not the parsed one. */
  readonly cellValue?: (settings: Settings, axis: string) => unknown;
}

/** Expands the `sweep` of a spec or of a workload to its full grid, and parses each point. */
export function expandSweep<Settings extends object>(
  { sweep: written, ...fixed }: SettingsTree,
  { at, parse, cellValue }: Reading<Settings>,
): Expansion<Settings> {
  const sweepPath = [...at, 'sweep'];
  const axes = Object.entries(validate(sweepSchema, written, sweepPath) ?? {}).map(
    ([name, values]) => ({ name, path: name.split('.'), values }),
  );
  const size = axes.reduce((product, { values }) => product * values.length, 1);
  if (size > MOST_POINTS) {
    throw new SettingError(
      sweepPath,
      `it has ${size} points, and the limit is ${MOST_POINTS}. Split it.`,
    );
  }
  for (const { name, path } of axes) {
    const outer = axes.find((other) => other.name !== name && startsWith(path, other.path));
    if (outer) {
      throw new SettingError(
        [...sweepPath, name],
        `it is part of ${outer.name}. Sweep only one of the two.`,
      );
    }
  }

  let grid = [fixed];
  for (const { name, path, values } of axes) {
    try {
      grid = grid.flatMap((settings) => values.map((value) => withValue(settings, path, value)));
    } catch (error) {
      throw error instanceof SettingError
        ? new SettingError([...sweepPath, name], error.message)
        : error;
    }
  }
  const points = grid.map(parse).map((settings) => ({
    settings,
    cells: new Map(
      axes.map(({ name, path }) => [
        name,
        toCell(cellValue?.(settings, name) ?? valueAt(settings, path)),
      ]),
    ),
  }));
  refuseRepeats(points, sweepPath);

  let stride = size;
  const sweep = axes.map(({ name, path, values }) => {
    stride /= values.length;
    return [
      name,
      values.map((_, place) => valueAt(points[place * stride].settings, path)),
    ] as const;
  });
  const resolved = {
    // A default may follow from a swept value, and must then be left to do so again.
    ...(points
      .map(({ settings }) => settings)
      .reduce<unknown>(inCommon, points[0].settings) as SettingsTree),
    sweep: axes.length > 0 ? Object.fromEntries(sweep) : undefined,
  };
  return { points, resolved };
}

export function describeCells(cells: Iterable<readonly [string, string]>): string {
  return [...cells].map(([name, cell]) => `${name} = ${cell}`).join(', ');
}

function toCell(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value ?? null);
}

/** Two rows with one identity could not be told apart. */
function refuseRepeats(points: readonly Point<unknown>[], sweepPath: SettingPath): void {
  const seen = new Set<string>();
  for (const { cells } of points) {
    const identity = JSON.stringify([...cells.values()]);
    if (seen.has(identity)) {
      throw new SettingError(
        sweepPath,
        `it comes to ${quote(describeCells(cells))} twice. Remove the repeated value.`,
      );
    }
    seen.add(identity);
  }
}
