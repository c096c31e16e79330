/** Finds the operation that the flags name, in each index that runs it. */
import { engineOf, ENGINES } from '../engines/all.js';
import { InputError } from '../input/errors.js';
import { listOf, quote, suggest } from '../input/messages.js';
import { parseAmount, parseSize } from '../input/values/quantities.js';
import { kindNamed } from '../kinds/all.js';
import { operationsIn, warmupIn } from '../kinds/kind.js';
import type { Build } from '../plan/build.js';
import type { Plan } from '../plan/plan.js';
import { FIXED_IDENTITY, identityColumns, INDEX_CELL, WORKLOAD_CELL } from '../spec/columns.js';
import { describeCells } from '../spec/sweep.js';

export interface Question {
  /** By default, the first that is not the load. */
  readonly workload?: string;
  /** From 1, as in `--operations-out`. */
  readonly operation: number;
  /** The end of a run that starts at `operation`. */
  readonly lastOperation?: number;
  /** Swept columns with their values. The others take their first. */
  readonly at: readonly (readonly [column: string, value: string])[];
}

export interface Choice {
  /** The workload, with its point of any sweep. */
  readonly workload: string;
  readonly places: readonly Place[];
  readonly notes: readonly string[];
}

export interface Place {
  readonly build: Build;
  readonly step: number;
  readonly identity: readonly string[];
}

export function choose(plan: Plan, question: Question): Choice {
  const columns = identityColumns(plan.sweptColumns);
  const all = placesOf(plan);
  let places = ofWorkload(all, plan.specPath, question.workload);
  for (const [column, value] of question.at) places = atValue(places, columns, column, value);
  const pointOf = ({ identity }: Place): string =>
    describeCells(
      columns
        .map((column, at) => [column, identity[at]] as const)
        .filter(([, cell], at) => at >= FIXED_IDENTITY.length && cell !== ''),
    );
  const points = new Set(places.map(pointOf));
  const [point] = points;
  const own = places.filter((place) => pointOf(place) === point);
  const name = own[0].identity[WORKLOAD_CELL];
  refuseBeyond(own[0], name, question.lastOperation ?? question.operation);
  const running = new Set(own.map(({ identity }) => identity[INDEX_CELL]));
  const absent = new Set(
    all.map(({ identity }) => identity[INDEX_CELL]).filter((label) => !running.has(label)),
  );
  const notes: string[] = [];
  if (points.size > 1)
    notes.push(
      `this is the first of ${points.size} points of the sweep. Choose another with --at COLUMN=VALUE`,
    );
  if (absent.size > 0) notes.push(`this operation is not run on ${listOf([...absent])}`);
  return { workload: point === '' ? name : `${name} (${point})`, places: own, notes };
}

/** In the order of the rows. */
function placesOf({ builds }: Plan): Place[] {
  return builds
    .filter((build) => engineOf(build).hasPages)
    .flatMap((build) =>
      build.steps.flatMap(({ rows }, step) => rows.map((row) => ({ ...row, build, step }))),
    )
    .sort((one, other) => one.order - other.order);
}

function ofWorkload(
  places: readonly Place[],
  specPath: string,
  wanted: string | undefined,
): Place[] {
  if (places.length === 0)
    throw new InputError(
      specPath,
      'only the simulator has pages to show. Add --set method=simulate.',
    );
  const nameOf = ({ identity }: Place): string => identity[WORKLOAD_CELL];
  const name =
    wanted ?? nameOf(places.find(({ build, step }) => !build.steps[step].isLoad) ?? places[0]);
  const own = places.filter((place) => nameOf(place) === name);
  if (own.length > 0) return own;
  throw new InputError(
    '--workload',
    `there is no workload ${quote(name)}. ${suggest(name, [...new Set(places.map(nameOf))])}`,
  );
}

function atValue(
  places: readonly Place[],
  columns: readonly string[],
  column: string,
  value: string,
): Place[] {
  const swept = columns.filter(
    (_, at) => at >= FIXED_IDENTITY.length && places.some(({ identity }) => identity[at] !== ''),
  );
  if (!swept.includes(column)) {
    const hint = swept.length === 0 ? 'Leave it out.' : suggest(column, swept);
    throw new InputError('--at', `${quote(column)} is not swept here. ${hint}`);
  }
  if (column === 'method' && !ENGINES.some(({ name, hasPages }) => name === value && hasPages))
    throw new InputError('--at', 'only the simulator has pages to show. Write method=simulate.');
  const cellOf = ({ identity }: Place): string => identity[columns.indexOf(column)];
  const exact = places.filter((place) => cellOf(place) === value);
  const own =
    exact.length > 0
      ? exact
      : places.filter(
          (place) => parseAmount(cellOf(place)) === (parseAmount(value) ?? parseSize(value) ?? NaN),
        );
  if (own.length > 0) return own;
  throw new InputError(
    '--at',
    `${column} is never ${quote(value)}. Use one of: ${listOf([...new Set(places.map(cellOf))])}.`,
  );
}

function refuseBeyond({ build, step }: Place, name: string, operation: number): void {
  const { load, steps } = kindNamed(build.kind).outline(build.scenario);
  const count = build.steps[step].isLoad ? load : operationsIn(steps[step]) - warmupIn(steps[step]);
  if (operation > count)
    throw new InputError(
      '--operation',
      `${quote(name)} has no operation ${operation}. Write one from 1 to ${count}.`,
    );
}
