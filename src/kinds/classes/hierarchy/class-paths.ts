/** Classes whose names are paths from the root, such as "Tools > Saws > Bow". */
import { getOrCreate } from '../../../collections/maps.js';
import { MOST_CLASSES, MOST_LEVELS } from '../settings.js';
import type { Declaration, Declared, Mention } from './declarations.js';

interface PathNode {
  readonly name: string;
  readonly below: Map<string, PathNode>;
}

/**
 * Every beginning of a path is a class, and its name is that text as first written. It is also
 * found with other spacing, by its id, and by its last part.
 */
export function declarePaths(
  paths: readonly (Mention & { readonly id?: string })[],
  separator: string,
): Declared {
  const mark = separator.normalize().trim() || separator;
  // " - " must not cut a hyphenated word, while " > " is also meant where the spaces are missing.
  const cut = /^[-\p{L}\p{N}]+$/u.test(mark) ? separator.normalize() : mark;
  const top: PathNode = { name: '', below: new Map() };
  const declarations: Declaration[] = [];
  const byLastPart = new Map<string, string[]>();
  const byId = new Map<string, string[]>();

  for (const path of paths) {
    const written = path.name.normalize();
    const pieces = path.parts?.map((part) => part.normalize()) ?? written.split(cut);
    const between = (path.parts ? separator.normalize() : cut).length;
    if (pieces.length > MOST_LEVELS)
      path.fail(`the path has over ${MOST_LEVELS} levels, which is the limit. Shorten it.`);
    let node = top;
    let end = -between;
    for (const piece of pieces) {
      end += between + piece.length;
      const [part, parent] = [piece.trim(), node];
      if (part === '') continue;
      node = getOrCreate(parent.below, part, () => {
        const name = written.slice(0, end).trim();
        if (declarations.push({ name, parent: parent.name, fail: path.fail }) > MOST_CLASSES)
          path.fail(`the limit is ${MOST_CLASSES} classes. Use fewer.`);
        getOrCreate(byLastPart, part, () => []).push(name);
        return { name, below: new Map() };
      });
    }
    if (node === top) path.fail('a class has no name. Give it one.');
    if (path.id) getOrCreate(byId, path.id, () => []).push(node.name);
  }

  function othersNamed(name: string): readonly string[] {
    const parts = name.split(cut).flatMap((piece) => piece.trim() || []);
    const found = parts.reduce<PathNode | undefined>((node, part) => node?.below.get(part), top);
    if (found && found !== top) return [found.name];
    return [...new Set(byId.get(name) ?? byLastPart.get(name))];
  }
  return { declarations, othersNamed };
}
