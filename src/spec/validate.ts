/** Checks settings against a schema, and words each fault for a person. */
import * as z from 'zod';
import { SettingError, SettingErrors, type SettingPath } from '../input/errors.js';
import { nearest, quote, suggest, SWEEP_HINT } from '../input/messages.js';
import { respell } from './respell.js';
import { groupBy } from '../collections/maps.js';
import { valueAt } from './settings-tree.js';
import { suggestName } from './suggest-name.js';

type Issue = z.core.$ZodIssue;

const TYPE_NAMES: Readonly<Record<string, string | undefined>> = {
  int: 'a whole number',
  number: 'a number',
  string: 'text, in quotes if it is null or ~',
  boolean: 'true or false',
  array: 'a list, such as [a, b]',
  object: 'keys with values, such as {key: value}',
  record: 'keys with values, such as {key: value}',
};

export function validate<Output>(
  schema: z.ZodType<Output>,
  value: unknown,
  at: SettingPath = [],
): Output {
  // Compiling a schema costs more than it saves on one spec.
  const plain = schema.safeParse(value, { jitless: true });
  const result = plain.success
    ? plain
    : schema.safeParse(respell(schema, value), { error: explain });
  if (result.success) return result.data;
  const faults = faultsIn(result.error.issues, []).map(({ path, message }) => {
    const isList = Array.isArray(valueAt(value, path)) && ONE_VALUE.test(message);
    const isInSweep = [...at, ...path].includes('sweep');
    const hint = isList && !isInSweep && !message.endsWith(SWEEP_HINT) ? SWEEP_HINT : '';
    return new SettingError([...at, ...path], message + hint);
  });
  throw faults.length > 1 ? new SettingErrors(faults) : faults[0];
}

/** A message that refuses a value as a whole, and asks for no mapping in its place. */
const ONE_VALUE = /will not do\. (?!Write,? (keys|say))/;

function faultsIn(issues: readonly Issue[], at: SettingPath): SettingError[] {
  const misspelt = issues.filter(({ code }) => code === 'unrecognized_keys');
  // A misspelt key also shows as a missing one, and the spelling is the better lead.
  const isEcho = ({ path, message }: Issue): boolean =>
    message.startsWith(MISSING) &&
    misspelt.some((own) => String(own.path) === String(path.slice(0, -1)));
  const faults = issues
    .filter((issue) => !isEcho(issue))
    .flatMap((issue) => {
      const path = [...at, ...(issue.path as SettingPath)];
      if (issue.code === 'unrecognized_keys')
        return issue.message
          .split('\0')
          .map((message, key) => new SettingError([...path, issue.keys[key]], message));
      if (issue.code === 'invalid_union') {
        const likeliest = issue.errors.toSorted((one, other) => fit(other) - fit(one)).at(0);
        if (likeliest && (fit(likeliest) > 0 || issue.message === NO_FORM_FITS))
          return faultsIn(likeliest, path);
      }
      return [new SettingError(path, issue.message)];
    });
  return [...groupBy(faults, ({ path }) => JSON.stringify(path)).values()].map(([first]) => first);
}

/** How likely it is that the user meant the form of a setting that has these faults. */
function fit(issues: readonly Issue[]): number {
  const [{ code, path }] = issues;
  // An entry under `indexes` is a module only if it says so.
  if (issues.some((issue) => issue.path[0] === 'module' && issue.code === 'invalid_type')) return 0;
  if (code === 'invalid_union' && path[0] === 'index') return 1.5;
  if (path.length > 0 || code === 'unrecognized_keys' || code === 'invalid_union')
    return 2 + 1 / issues.length;
  return code === 'invalid_type' ? 0 : 1;
}

const MISSING = 'it is missing';
const NO_FORM_FITS = 'no form of this setting fits';

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  const { input } = issue;
  switch (issue.code) {
    case 'unrecognized_keys': {
      // One issue has all the keys, so it gets a message for each.
      return issue.keys
        .map((key) => `there is no such key. ${explainKey(key, shapeOf(issue.inst))}`)
        .join('\0');
    }
    case 'invalid_type': {
      const example = (issue.inst as z.ZodType | undefined)?.meta()?.examples as
        unknown[] | undefined;
      if (example) return `${describe(input)}. Write, say, ${JSON.stringify(example[0])}.`;
      return `${describe(input)}. Write ${TYPE_NAMES[issue.expected] ?? issue.expected}.`;
    }
    case 'invalid_value':
      return explainChoice(input, issue.values);
    case 'invalid_union': {
      const { discriminator, options } = issue as { discriminator?: string; options?: unknown[] };
      if (discriminator === undefined) return NO_FORM_FITS;
      return explainChoice((input as Record<string, unknown>)[discriminator], options ?? []);
    }
    case 'too_small':
      if (typeof input !== 'number') return 'it is empty. Fill it in, or remove it.';
      return `${input} is too small. Write ${issue.minimum} or more.`;
    case 'too_big':
      return `${quote(input)} is too large. Write ${issue.maximum} or less.`;
    default:
      return undefined;
  }
}

/** The keys of a mapping, through any defaults and transforms around it. */
function shapeOf(schema: unknown): z.ZodRawShape {
  if (schema instanceof z.ZodObject) return schema.shape;
  const { innerType, in: input } =
    (schema as { def?: Record<string, unknown> } | undefined)?.def ?? {};
  return (innerType ?? input) ? shapeOf(innerType ?? input) : {};
}

function explainKey(key: string, shape: z.ZodRawShape): string {
  if (key.includes(':')) return 'Put a space after the colon.';
  const owner = Object.keys(shape).find((other) => Object.hasOwn(shapeOf(shape[other]), key));
  return owner === undefined || nearest(key, Object.keys(shape), 1)
    ? suggest(key, Object.keys(shape))
    : `Did you mean "${owner}.${key}"?`;
}

function describe(input: unknown): string {
  if (input === undefined) return MISSING;
  return input === null ? 'it is empty' : `${quote(input)} will not do`;
}

function explainChoice(input: unknown, choices: readonly unknown[]): string {
  return `${describe(input)}. ${suggestName(typeof input === 'string' ? input : '', choices.map(String))}`;
}
