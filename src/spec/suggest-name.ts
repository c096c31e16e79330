import { quote, suggest } from '../input/messages.js';

/** People ask for a B-tree, and the nearest spelling is the H-tree. */
const B_TREE = /^b[-+_ ]*(plus)?[-_ ]?trees?$/i;
const PLAIN_TREES = ['single-index', 'sc-index', 'multiindex', 'endpoint-btree', 'x-btree'];

/** As `suggest`, for a name that may be an index's. */
export function suggestName(name: string, known: readonly string[]): string {
  const plain = B_TREE.test(name) ? PLAIN_TREES.filter((own) => known.includes(own)) : [];
  return plain.length > 0 ? `Did you mean ${plain.map(quote).join(' or ')}?` : suggest(name, known);
}
