/** Results go to standard output, and everything else to standard error. */
import { styleText } from 'node:util';
import { printable } from '../report/printable.js';

export const EXIT = {
  success: 0,
  failure: 1,
  badInput: 2,
  hungUp: 129,
  interrupted: 130,
  terminated: 143,
} as const;

/** Fixed off a terminal, so that redirected output is the same everywhere. */
const DEFAULT_WIDTH = 100;

export function print(text: string): void {
  process.stdout.write(text);
}

export function warn(message: string): void {
  process.stderr.write(`${printable(withoutPasswords(message))}\n`);
}

/** A mistyped command line is quoted in its error, and may hold a server's URL. */
export function withoutPasswords(text: string): string {
  return text
    .replace(/(postgres(?:ql)?:\/+[^:/\s]*:).*@/gi, '$1***@')
    .replace(/(password=)[^&\s]+/gi, '$1***');
}

export function outputWidth(): number {
  return (process.stdout.isTTY && process.stdout.columns) || DEFAULT_WIDTH;
}

export function bold(text: string): string {
  return process.stdout.isTTY && !process.env.NO_COLOR ? styleText('bold', text) : text;
}

export function handleClosedPipes(): void {
  // A reader such as `head` may leave early. The work goes on, since results also go to files.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE') return;
      if (stream === process.stdout)
        warn(`error: cannot write to standard output: ${error.message}`);
      process.exit(EXIT.failure);
    });
  }
}
