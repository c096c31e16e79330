/** Settles a case's list of indexes from the spec, its baseline and `--index`. */
import { resolve } from 'node:path';
import * as z from 'zod';
import { labelOf, type IndexChoice, type IndexDescription } from '../indexes/contract.js';
import { InputError, SettingError } from '../input/errors.js';
import { quote } from '../input/messages.js';
import { respelt } from '../input/names.js';
import type { Kind } from '../kinds/kind.js';
import { isOwn } from '../kinds/own-index/own-index.js';
import { MODULE_PATH, moduleChoice } from './module-paths.js';
import type { CaseSettings } from './schema.js';
import { suggestName } from './suggest-name.js';

export function atDefaults({ name, options }: IndexDescription): IndexChoice {
  return { index: name, ...z.object(options).parse({}) };
}

export function chooseIndexes(
  kind: Kind,
  { indexes, baseline: written }: CaseSettings,
  specFolder: string,
  requested?: readonly string[],
): Pick<CaseSettings, 'indexes' | 'baseline'> {
  const labels = indexes.map(labelOf);
  const repeat = labels.findIndex((label, at) => labels.indexOf(label) < at);
  if (repeat >= 0) {
    const problem = `${quote(labels[repeat])} is listed twice. Give one of the two a "label".`;
    throw new SettingError(['indexes', repeat], problem);
  }

  const known = [...new Set([...labels, ...kind.indexes.map(({ name }) => name)])];

  /** The entry with that label or module, or else that index with its defaults. A path starts at `folder`. */
  function find(name: string, folder: string, refusal: (problem: string) => Error): IndexChoice {
    if (labels.includes(name)) return indexes[labels.indexOf(name)];
    const type = kind.indexes.find((other) => other.name === name);
    if (type) return atDefaults(type);
    const isEntry = (choice: IndexChoice): boolean =>
      isOwn(choice) && resolve(specFolder, choice.module) === resolve(folder, name);
    if (MODULE_PATH.test(name)) return indexes.find(isEntry) ?? moduleChoice(name);
    throw refusal(`there is no index ${quote(name)}. ${suggestName(name, known)}`);
  }

  const selected = [
    ...new Set(rejoined(requested ?? [], labels).map((name) => respelt(name, known) ?? name)),
  ].flatMap((name) => {
    const variants = labels.includes(name) ? [] : indexes.filter(({ index }) => index === name);
    return variants.length > 0
      ? variants
      : find(name, '.', (problem) => new InputError('--index', problem));
  });
  const chosen = requested ? [...new Set(selected)] : indexes;
  const twice = chosen.map(labelOf).find((label, at, all) => all.indexOf(label) < at);
  if (twice !== undefined)
    throw new InputError(
      '--index',
      `two of these are named ${quote(twice)}. Rename the module's file.`,
    );
  if (written === undefined) return { indexes: chosen };
  const baseline = respelt(written, known) ?? written;
  const chosenLabels = chosen.map(labelOf);
  if (chosenLabels.includes(baseline)) return { indexes: chosen, baseline };
  const found = find(baseline, specFolder, (problem) => new SettingError(['baseline'], problem));
  const isChosen = chosenLabels.includes(labelOf(found));
  return { indexes: isChosen ? chosen : [...chosen, found], baseline: labelOf(found) };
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
