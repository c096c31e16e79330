import { SettingError, type SettingPath } from '../input/errors.js';
import { quote } from '../input/messages.js';
import { isReservedColumn } from './columns.js';
import { sweepSchema } from './schema.js';
import { inCommon, startsWith, valueAt, withValue, type SettingsTree } from './settings-tree.js';
import { validate } from './validate.js';

const MOST_POINTS = 20_000;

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

/** One entry of a sweep: a setting with its values, or named variants of several settings. */
interface Axis {
  readonly name: string;
  /** The dotted paths of all that it sets. */
  readonly paths: readonly string[];
  readonly choices: readonly { readonly label?: string; readonly changes: SettingsTree }[];
}

export function refuseColumnName(axis: SettingPath): never {
  throw new SettingError(axis, 'the results have a column of this name. Choose another.');
}

export function readAxes(written: unknown, at: SettingPath): Axis[] {
  const sweepPath = [...at, 'sweep'];
  const axes = Object.entries(validate(sweepSchema, written, sweepPath) ?? {}).map(
    ([name, values]): Axis => {
      if (Array.isArray(values))
        return {
          name,
          paths: [name],
          choices: values.map((value) => ({ changes: { [name]: value } })),
        };
      if (name === '' || isReservedColumn(name)) refuseColumnName([...sweepPath, name]);
      const choices = Object.entries(values).map(([label, changes]) => ({ label, changes }));
      return {
        name,
        paths: [...new Set(choices.flatMap(({ changes }) => Object.keys(changes)))],
        choices,
      };
    },
  );
  for (const [place, { name, paths }] of axes.entries()) {
    const others = axes.toSpliced(place, 1).flatMap((other) => other.paths);
    const outer = others.find((other) =>
      paths.some((path) => startsWith(path.split('.'), other.split('.'))),
    );
    if (outer !== undefined) {
      throw new SettingError(
        [...sweepPath, name],
        `${outer} is swept too. Sweep only one of the two.`,
      );
    }
  }
  return axes;
}

/** Expands the `sweep` of a spec or of a workload to its full grid, and parses each point. */
export function expandSweep<Settings extends object>(
  { sweep: written, ...fixed }: SettingsTree,
  { at, parse, cellValue }: Reading<Settings>,
): Expansion<Settings> {
  const sweepPath = [...at, 'sweep'];
  const axes = readAxes(written, at);
  const size = axes.reduce((product, { choices }) => product * choices.length, 1);
  if (size > MOST_POINTS) {
    throw new SettingError(
      sweepPath,
      `it has ${size} points, and the limit is ${MOST_POINTS}. Split it.`,
    );
  }

  let grid = [{ tree: fixed, labels: [] as (string | undefined)[] }];
  for (const { name, choices } of axes) {
    try {
      grid = grid.flatMap(({ tree, labels }) =>
        choices.map(({ label, changes }) => ({
          tree: Object.entries(changes).reduce(
            (changed, [path, value]) => withValue(changed, path.split('.'), value),
            tree,
          ),
          labels: [...labels, label],
        })),
      );
    } catch (error) {
      throw error instanceof SettingError
        ? new SettingError([...sweepPath, name], error.message)
        : error;
    }
  }
  const points = grid.map(({ tree, labels }) => {
    const settings = parse(tree);
    const cells = axes.map(
      ({ name }, place) =>
        [
          name,
          labels[place] ??
            toCell(cellValue?.(settings, name) ?? valueAt(settings, name.split('.'))),
        ] as const,
    );
    return { settings, cells: new Map(cells) };
  });
  refuseRepeats(points, sweepPath);
  return { points, resolved: resolve(axes, points) };
}

function resolve(axes: readonly Axis[], points: readonly Point<object>[]): SettingsTree {
  let stride = points.length;
  const sweep = axes.map(({ name, paths, choices }) => {
    stride /= choices.length;
    const valueOf = (place: number, path: string): unknown =>
      valueAt(points[place * stride].settings, path.split('.'));
    if (choices[0].label === undefined)
      return [name, choices.map((_, place) => valueOf(place, name))];
    const variants = choices.map(({ label }, place) => [
      label,
      Object.fromEntries(paths.map((path) => [path, valueOf(place, path)])),
    ]);
    return [name, Object.fromEntries(variants) as SettingsTree];
  });
  // A default may follow from a swept value, and must then be left to do so again.
  const fixed = points
    .map(({ settings }) => settings)
    .reduce<unknown>(inCommon, points[0].settings);
  return {
    ...(fixed as SettingsTree),
    sweep: axes.length > 0 ? Object.fromEntries(sweep) : undefined,
  };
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
