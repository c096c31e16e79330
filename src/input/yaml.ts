/** Reads YAML, and so JSON, within limits and without losing how a name was written. */
import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  parseDocument,
  Parser,
  type Document,
  type LineCounter,
  type Node,
  type Scalar,
  type YAMLSeq,
} from 'yaml';
import { causeOf, InputError } from './errors.js';
import { quote } from './messages.js';
import { MOST_YAML_ALIASES, MOST_YAML_DEPTH, MOST_YAML_VALUES } from './limits.js';

type Fail = (offset: number | undefined, problem: string) => never;

const TOO_DEEP = `it is nested over ${MOST_YAML_DEPTH} deep, which is the limit. A deeper hierarchy goes in a file.`;

/**
 * In `value`, what YAML would change, such as 007 or 1.50, stays text, since only the schema knows
 * whether it is a name. `plain` is the same tree as YAML reads it. `placeOf` words an offset for a
 * message.
 */
export function parseYaml(
  text: string,
  lineCounter: LineCounter,
  placeOf: (offset: number) => string,
): { document: Document; value: unknown; plain: unknown } {
  const fail: Fail = (offset, problem) => {
    throw new InputError(placeOf(offset ?? 0), problem);
  };
  lineCounter.addNewLine(0);
  // The lexer and parser need no stack, unlike what follows them.
  const parser = new Parser(lineCounter.addNewLine);
  for (const lexeme of new Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    if (parser.stack.length > MOST_YAML_DEPTH + 2) fail(parser.offset, TOO_DEEP);
  }
  // The library's own test for repeated keys is quadratic.
  const options = { stringKeys: true, prettyErrors: false, merge: true, uniqueKeys: false };
  const document = parseDocument(text, options);
  const fault = document.errors.at(0) ?? document.warnings.at(0);
  if (fault) fail(fault.pos[0], `this is not valid YAML: ${fault.message}. Correct the line.`);
  const changed = inspect(document.contents, fail);
  try {
    const expand = (): unknown => document.toJS({ maxAliasCount: -1 });
    const plain = expand();
    for (const scalar of changed) scalar.value = scalar.source;
    return { document, value: changed.length > 0 ? expand() : plain, plain };
  } catch (error) {
    return fail(0, `this YAML cannot be expanded: ${causeOf(error)}. Simplify it.`);
  }
}

/** The size of a node, with its aliases expanded. */
interface Extent {
  readonly values: number;
  readonly depth: number;
}

/** Holds the document to the limits, and returns the scalars whose spelling YAML has changed. */
function inspect(top: Node | null, fail: Fail): Scalar[] {
  const changed: Scalar[] = [];
  const anchors = new Map<string, Extent | undefined>();
  let aliases = 0;

  function measure(node: Node | null): Extent {
    const at = node?.range?.[0];
    if (isAlias(node)) {
      if (++aliases > MOST_YAML_ALIASES)
        fail(at, `it has over ${MOST_YAML_ALIASES} aliases, which is the limit. Use a sweep.`);
      const problem = `*${node.source} names no anchor that ends before it. Define one above.`;
      return anchors.get(node.source) ?? fail(at, problem);
    }
    if (node?.anchor) anchors.set(node.anchor, undefined);
    let parts: Extent[] = [];
    if (isScalar(node) && isChanged(node)) changed.push(node);
    if (isSeq<Node>(node)) {
      refuseSplitNumber(node, fail);
      parts = node.items.map((item) => measure(item));
    } else if (isMap<Scalar, Node>(node)) {
      refuseBadKeys(
        node.items.map(({ key }) => key),
        fail,
      );
      parts = node.items.map(({ value }) => measure(value));
    }
    const extent = {
      values: parts.reduce((sum, { values }) => sum + values, 1),
      depth: parts.reduce((most, { depth }) => Math.max(most, depth + 1), 0),
    };
    if (extent.depth > MOST_YAML_DEPTH) fail(at, TOO_DEEP);
    if (extent.values > MOST_YAML_VALUES) {
      fail(
        at,
        `it expands to ${extent.values} values, and the limit is ${MOST_YAML_VALUES}. Use fewer aliases.`,
      );
    }
    if (node?.anchor) anchors.set(node.anchor, extent);
    return extent;
  }
  measure(top);
  return changed;
}

function isChanged({ value, source }: Scalar): boolean {
  return (typeof value === 'number' || typeof value === 'boolean') && String(value) !== source;
}

function refuseBadKeys(keys: readonly Scalar[], fail: Fail): void {
  const seen = new Set<unknown>();
  for (const { value, range } of keys) {
    // An object would drop this key in silence.
    if (value === '__proto__') fail(range?.[0], '__proto__ is reserved. Use another name.');
    if (seen.has(value)) fail(range?.[0], `the key ${quote(value)} is given twice. Keep one.`);
    seen.add(value);
  }
}

/** To YAML, [1,000] is two values. */
function refuseSplitNumber({ items }: YAMLSeq<Node>, fail: Fail): void {
  items.forEach((item, at) => {
    const before = items[at - 1];
    if (!isScalar(item) || !isScalar(before) || item.range?.[0] !== (before.range?.[1] ?? 0) + 1)
      return;
    const written = `${before.source},${item.source}`;
    if (item.type === 'PLAIN' && /^[1-9]\d{0,2},0\d\d$/.test(written)) {
      fail(
        item.range[0],
        `the comma in ${written} starts another value. Write 1_000 for a thousand, or put a space after the comma.`,
      );
    }
  });
}
