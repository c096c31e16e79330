import type { Command } from 'commander';
import { InputError } from '../input/errors.js';
import { quote } from '../input/messages.js';

/** The error for a value that a flag cannot take. `wanted` tells the user what would do. */
export function badValue(flag: string, text: string, wanted: string): InputError {
  return new InputError(flag, `${quote(text)} will not do. Write ${wanted}.`);
}

/** Matches a flag, but neither a negative number nor a lone dash. */
const FLAG = /^-[-a-z]/i;

/** Commander takes whatever follows a flag as its value, so `--out --dry-run` would run for real. */
export function refuseMissingValues(program: Command, args: readonly string[]): void {
  const name = args.find((arg) => !FLAG.test(arg));
  const options = program.commands.find((command) => command.name() === name)?.options ?? [];
  for (const [at, arg] of args.entries()) {
    if (arg === '--') return;
    const next = args.at(at + 1) ?? '';
    if (FLAG.test(next) && options.some(({ long, required }) => required && long === arg)) {
      throw new InputError(
        arg,
        `it needs a value, and ${quote(next)} looks like a flag. Give the value, or write ${arg}=${next} if that is it.`,
      );
    }
  }
}
