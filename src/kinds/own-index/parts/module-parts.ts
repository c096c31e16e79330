/** What a module builds with. Everything that it has made is known here, to be checked and drawn. */
import type { Structure } from '../../../indexes/contract.js';
import type { PageId } from '../../../storage/page.js';
import type { Pager } from '../../../storage/pager.js';
import type { Kind, Scenario } from '../../kind.js';
import { checkedSize } from '../module-audit.js';
import { inModule } from '../module-errors.js';
import type { CreateIndex, Pages } from '../types.js';
import { builtInPart } from './built-in-part.js';
import { merge, TreePart } from './tree-part.js';

type Context = Parameters<CreateIndex>[0];

export class ModuleParts {
  readonly structures: Structure[] = [];
  /** Those that the module has laid out itself. */
  readonly ownPages = new Set<PageId>();
  hasAskedForFill = false;

  constructor(
    readonly kind: Kind,
    readonly scenario: Scenario,
    readonly pager: Pager,
    readonly isAudited: boolean,
  ) {}

  context(): Pick<Context, 'pages' | 'btree' | 'merge' | 'builtIn'> {
    const { structures } = this;
    return {
      pages: this.pages(),
      merge,
      btree: (name: unknown = `tree ${structures.length + 1}`) => {
        const tree = new TreePart(this.pager, String(name));
        structures.push(tree);
        return tree.handle;
      },
      builtIn: (name, options) => {
        const { index, handle } = builtInPart(this, name, options);
        structures.push(index);
        return handle;
      },
    };
  }

  private pages(): Pages {
    const { pager, ownPages, isAudited } = this;
    const { pageSize, layout, fill } = pager.settings;
    const askForFill = (): number | undefined => {
      this.hasAskedForFill = true;
      return fill;
    };
    return {
      pageSize,
      get fill() {
        return askForFill();
      },
      layout: { ...layout },
      allocate(page, sizeOf) {
        if (isAudited && typeof sizeOf !== 'function')
          throw new Error('allocate needs a sizeOf function after the page');
        const id = pager.allocate(
          page,
          isAudited ? checkedSize((own: typeof page) => inModule(() => sizeOf(own))) : sizeOf,
        );
        ownPages.add(id);
        return id;
      },
      read: (id) => pager.read(id as PageId) as never,
      write: (id) => pager.write(id as PageId) as never,
      free(id) {
        pager.free(id as PageId);
        ownPages.delete(id as PageId);
      },
    };
  }
}
