import { quote, suggest } from '../../input/messages.js';
import { parseNumber } from '../../input/values/numbers.js';

export function defaultNames(length: number): string[] {
  return Array.from({ length }, (_, at) => `C${at + 1}.A${at + 1}`);
}

/** The step that a number, a class or an attribute names. `fail` hears of one that is unknown. */
export function findStep(
  written: string | number,
  names: readonly string[],
  fail: (problem: string) => never,
): number {
  const text = String(written).normalize();
  const step = parseNumber(text);
  if (step !== undefined) {
    return Number.isInteger(step) && step >= 1 && step <= names.length
      ? step
      : fail(`the path has no step ${step}. Write one from 1 to ${names.length}.`);
  }
  const spellings = names.map((name) => [name.normalize(), ...name.normalize().split('.')]);
  const found = spellings.flatMap((own, at) => (own.includes(text) ? [at + 1] : []));
  if (found.length === 1) return found[0];
  if (found.length > 1)
    return fail(`${quote(text)} names the steps ${found.join(' and ')}. Write the number.`);
  return fail(
    `the path has no step ${quote(text)}. ${suggest(
      text,
      spellings.flatMap((own) => own.slice(1)),
    )}`,
  );
}

export function classOf(names: readonly string[], step: number): string {
  return names[step - 1].split('.')[0];
}
