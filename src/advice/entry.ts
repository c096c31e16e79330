/** A candidate as it is written under `indexes`. */
import { stringify } from 'yaml';
import * as z from 'zod';
import type { IndexChoice } from '../indexes/contract.js';
import { kindNamed } from '../kinds/all.js';

const LINE_WIDTH = 100;

/** Without its label, and the options that are at their defaults. */
export function entryOf(kind: string, choice: IndexChoice): object | string {
  const type = kindNamed(kind).indexes.find(({ name }) => name === choice.index);
  const defaults: Record<string, unknown> = z.object(type?.options ?? {}).parse({});
  const own = Object.entries(choice).filter(
    ([key, value]) => key !== 'label' && value !== defaults[key],
  );
  return own.length === 1 ? choice.index : Object.fromEntries(own);
}

/** A list fills its lines, so that a plan of many trees takes few. */
export function entryLines(entry: object | string): string {
  if (typeof entry === 'string') return `indexes: [${entry}]\n`;
  const lines = Object.entries(entry).flatMap(([key, value], at) =>
    filled(`${at === 0 ? '  - ' : '    '}${key}:`, piecesOf(value)),
  );
  return ['indexes:', ...lines, ''].join('\n');
}

/** In YAML's flow style, cut where a line may break. */
function piecesOf(value: unknown): string[] {
  if (!Array.isArray(value) || value.length === 0) {
    const options = {
      collectionStyle: 'flow',
      flowCollectionPadding: false,
      lineWidth: 0,
      doubleQuotedAsJSON: true,
    } as const;
    const text = stringify([value], options).trim();
    // A name with a control character in it is safe only in JSON's quotes.
    return [/\p{Cc}/u.test(text) ? JSON.stringify(value) : text.slice(1, -1)];
  }
  const pieces = value.flatMap((item, at) => {
    const own = piecesOf(item);
    return own.with(-1, `${own[own.length - 1]}${at < value.length - 1 ? ',' : ']'}`);
  });
  return pieces.with(0, `[${pieces[0]}`);
}

function filled(start: string, pieces: readonly string[]): string[] {
  const lines = [start];
  for (const piece of pieces) {
    const last = lines[lines.length - 1];
    if (last !== start && last.length + piece.length >= LINE_WIDTH) lines.push(`      ${piece}`);
    else lines[lines.length - 1] = `${last} ${piece}`;
  }
  return lines;
}
