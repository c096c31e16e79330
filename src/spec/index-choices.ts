/** Settles a case's list of indexes from the spec, its baseline and `--index`. */
import * as z from 'zod';
import { labelOf, type IndexChoice, type IndexDescription } from '../indexes/contract.js';
import { InputError, SettingError } from '../input/errors.js';
import { quote } from '../input/messages.js';
import { respelt } from '../input/names.js';
import type { Kind } from '../kinds/kind.js';
import type { CaseSettings } from './schema.js';
import { suggestName } from './suggest-name.js';

export function atDefaults({ name, options }: IndexDescription): IndexChoice {
  return { index: name, ...z.object(options).parse({}) };
}

export function chooseIndexes(
  kind: Kind,
  { indexes, baseline: written }: CaseSettings,
  requested?: readonly string[],
): Pick<CaseSettings, 'indexes' | 'baseline'> {
  const labels = indexes.map(labelOf);
  const repeat = labels.findIndex((label, at) => labels.indexOf(label) < at);
  if (repeat >= 0) {
    const problem = `${quote(labels[repeat])} is listed twice. Give one of the two a "label".`;
    throw new SettingError(['indexes', repeat], problem);
  }

  const known = [...new Set([...labels, ...kind.indexes.map(({ name }) => name)])];

  /** The entry with that label, or else the index of that name with its defaults. */
  function find(name: string, refusal: (problem: string) => Error): IndexChoice {
    if (labels.includes(name)) return indexes[labels.indexOf(name)];
    const type = kind.indexes.find((other) => other.name === name);
    if (type) return atDefaults(type);
    throw refusal(`there is no index ${quote(name)}. ${suggestName(name, known)}`);
  }

  const selected = [
    ...new Set(rejoined(requested ?? [], labels).map((name) => respelt(name, known) ?? name)),
  ].flatMap((name) => {
    const variants = labels.includes(name) ? [] : indexes.filter(({ index }) => index === name);
    return variants.length > 0
      ? variants
      : find(name, (problem) => new InputError('--index', problem));
  });
  const chosen = requested ? [...new Set(selected)] : indexes;
  if (written === undefined) return { indexes: chosen };
  const baseline = respelt(written, known) ?? written;
  if (chosen.map(labelOf).includes(baseline)) return { indexes: chosen, baseline };
  const added = find(baseline, (problem) => new SettingError(['baseline'], problem));
  return { indexes: [...chosen, added], baseline };
}

/** `--index` is cut at commas, which a label may hold too. */
function rejoined(pieces: readonly string[], labels: readonly string[]): string[] {
  const piecesOf = (label: string): string[] => label.split(',').map((piece) => piece.trim());
  const withCommas = labels.filter((label) => label.includes(','));
  const names: string[] = [];
  for (let at = 0; at < pieces.length;) {
    const whole = withCommas.find((label) =>
      piecesOf(label).every((piece, next) => piece === pieces[at + next]),
    );
    names.push(whole ?? pieces[at]);
    at += whole === undefined ? 1 : piecesOf(whole).length;
  }
  return names;
}
