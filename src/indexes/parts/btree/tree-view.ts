import { pointerTo, rangeLabel, type Cell, type PageView, type Pointer } from '../../page-view.js';
import { recordsView, type RecordLook } from '../records/record-view.js';
import { isInner, type NodeId, type TreeNode } from './nodes.js';

/** Describes a B+-tree, as the part of that name. `extend` adds what a `NodeExtension` keeps. */
export function treeView<Extra>(
  root: NodeId<Extra>,
  part: string | undefined,
  look: RecordLook,
  extend: (view: PageView, node: TreeNode<Extra>) => PageView = (view) => view,
): Pointer {
  function nodeView(node: TreeNode<Extra>): PageView {
    if (!isInner(node)) return extend(recordsView(node, look), node);
    const { keys, children } = node;
    const cells = children.map((child, slot): Cell => ({
      lines: [rangeLabel(slot, keys.length, (at) => look.key(keys[at]))],
      pointers: [pointerTo(child, nodeView)],
      guide: { type: 'child', from: keys[slot - 1] ?? -Infinity, below: keys[slot] ?? Infinity },
    }));
    return extend({ role: 'inner node', cells }, node);
  }
  return pointerTo(root, nodeView, { part });
}
