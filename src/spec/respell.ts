/** Rewrites settings as their schema spells them: 1_500_000 as a number, H-Tree as h-tree. */
import * as z from 'zod';
import { respelt } from '../input/names.js';
import { parseTypedNumber } from '../input/values/numbers.js';
import { isTree, valueAt, type SettingsTree } from './settings-tree.js';

const TRUTHS = new Map(
  Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }),
);

/** What cannot be mended stays as it is, for the schema to refuse. */
export function respell(schema: z.core.$ZodType, value: unknown): unknown {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case 'optional':
    case 'nullable':
    case 'default':
    case 'prefault':
      return respell(def.innerType, value);
    case 'pipe':
      return respell(def.in, value);
    case 'object':
      return mapValues(value, (key) => valueAt(def.shape, [key]) as z.ZodType | undefined);
    case 'record':
      return mapValues(value, () => def.valueType);
    case 'array':
      return Array.isArray(value) ? value.map((item) => respell(def.element, item)) : value;
    case 'tuple':
      return Array.isArray(value)
        ? value.map((item, at) => respell(def.items.at(at) ?? z.unknown(), item))
        : value;
    case 'union':
      return respellAsOneOf(def.options, value);
    case 'enum':
      return respellWord(value, Object.values(def.entries));
    case 'literal':
      return respellWord(value, def.values);
    case 'number':
      return typeof value === 'string' ? (parseTypedNumber(value) ?? value) : value;
    case 'boolean':
      return typeof value === 'string' ? (TRUTHS.get(value.toLowerCase()) ?? value) : value;
    case 'string':
      return typeof value === 'number' || typeof value === 'boolean' ? String(value) : value;
    default:
      return value;
  }
}

function mapValues(
  value: unknown,
  schemaOf: (key: string) => z.core.$ZodType | undefined,
): unknown {
  if (!isTree(value) || Array.isArray(value)) return value;
  const entries = Object.entries(value).map(([key, own]) => {
    const schema = schemaOf(key);
    return [key, schema ? respell(schema, own) : own];
  });
  return Object.fromEntries(entries) as SettingsTree;
}

function respellWord(value: unknown, words: readonly unknown[]): unknown {
  if (typeof value !== 'string') return value;
  const meant = respelt(value, words.map(String));
  return words.find((word) => word === meant || word === parseTypedNumber(value)) ?? value;
}

/** The form that fits as it is; or else the one with the fewest faults once it is mended. */
function respellAsOneOf(forms: readonly z.core.$ZodType[], value: unknown): unknown {
  if (forms.some((form) => z.safeParse(form, value).success)) return value;
  const attempts = forms.map((form) => {
    const mended = respell(form, value);
    const issues = z.safeParse(form, mended).error?.issues ?? [];
    // A wrong type or word at the top means that another form was meant.
    const isAmiss = issues.some(
      ({ code, path }) =>
        path.length <= 1 && code === (path.length ? 'invalid_value' : 'invalid_type'),
    );
    return { mended, faults: issues.length + (isAmiss ? 100 : 0) };
  });
  return attempts.reduce((best, other) => (other.faults < best.faults ? other : best)).mended;
}
