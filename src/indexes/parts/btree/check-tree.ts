import { isStrictlyAscending } from '../../../collections/sorted.js';
import { invariant, type Census } from '../../../storage/census.js';
import { NO_PAGE, type PageId } from '../../../storage/page.js';
import type { WholeRecord } from '../records/long-form.js';
import type { BTree } from './btree.js';
import { isInner, type NodeId } from './nodes.js';

/** Checks the invariants in `nodes.ts`, claims the tree's pages and shows `visit` each record. */
export function checkTree<Extra extends object>(
  tree: BTree<Extra>,
  census: Census,
  visit?: (record: WholeRecord) => void,
): void {
  const minChildren = tree.pager.settings.split === 'half' ? tree.minChildren : 2;
  let nextLeaf: PageId | undefined;

  /** The node's keys must lie from `low` up to, but not including, `high`. */
  function checkNode(id: NodeId<Extra>, level: number, low: number, high: number): void {
    const node = census.claim(id);
    const isRoot = id === tree.root;
    invariant(node.level === level, 'a child is one level below its parent');
    const records = isInner(node) ? [] : tree.records.check(node, census);
    const keys = isInner(node) ? node.keys : records.map(({ key }) => key);
    invariant(
      keys.every((key) => low <= key && key < high),
      'keys lie between the separators above them',
    );
    if (isInner(node)) {
      const count = node.children.length;
      invariant(isStrictlyAscending(node.keys), 'separators ascend');
      invariant(count === node.keys.length + 1, 'a separator stands between each two children');
      invariant(count >= (isRoot ? 2 : minChildren), 'an inner node is full enough');
      invariant(count <= tree.extension.maxChildren, 'an inner node fits its page');
      const bounds = [low, ...node.keys, high];
      for (const [slot, child] of node.children.entries())
        checkNode(child, level - 1, bounds[slot], bounds[slot + 1]);
    } else {
      invariant(isRoot || records.length > 0, 'only a root leaf is empty');
      invariant((nextLeaf ?? id) === id, 'leaves are chained in key order');
      nextLeaf = node.next;
      for (const record of records) visit?.(record);
    }
  }

  checkNode(tree.root, tree.height() - 1, -Infinity, Infinity);
  invariant(nextLeaf === NO_PAGE, 'the chain ends at the last leaf');
}
