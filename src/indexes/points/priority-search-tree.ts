import { NO_PAGE } from '../../storage/page.js';
import { BINARY_PATH } from '../bounds.js';
import { PrioritySearchTrees, type PstId } from '../parts/blocks/priority-search-tree.js';
import { laidOut } from '../parts/blocks/sorting.js';
import { BOXES, definePlaneIndex } from '../plane/plane-index.js';

export const prioritySearchTree = definePlaneIndex({
  name: 'priority-search-tree',
  summary: 'A static binary tree with a block in each node (Ramaswamy 1995, Lemma 5.1.1)',
  ignoresFill: 'wholly',
  options: {},
  spaceConstant: 1,
  lacks: () => ['insert', 'delete', BOXES],
  bounds: () => BINARY_PATH,
  create(blocks) {
    const trees = new PrioritySearchTrees(blocks);
    let root: PstId = NO_PAGE;
    return {
      load(points) {
        root = trees.write(laidOut(points));
      },
      search(window, sink) {
        trees.search(root, window, sink);
      },
      height: () => trees.height(root),
      view: (names) => [trees.view(names, root, { role: 'PST node' })],
      check: (census) => trees.check(root, census),
    };
  },
});
