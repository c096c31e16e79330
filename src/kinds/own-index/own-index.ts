/** Runs a user's own index behind the same pager, workloads and oracle as the built-in ones. */
import { inspect } from 'node:util';
import type { Index, IndexChoice, Operation } from '../../indexes/contract.js';
import type { ValueSink } from '../../indexes/parts/records/selection.js';
import { SettingError } from '../../input/errors.js';
import type { PageId } from '../../storage/page.js';
import type { Pager } from '../../storage/pager.js';
import type { Kind, Outline } from '../kind.js';
import { loadModule } from './load-module.js';
import { checkAnswerSource, checkedSize, LiveItems } from './module-audit.js';
import { describeLoadFault, inModule } from './module-errors.js';
import { withOutputAside } from './module-output.js';
import { moduleView } from './module-view.js';
import type { CreateIndex, OwnIndex, Pages } from './types.js';

export type OwnChoice = IndexChoice & {
  readonly module: string;
  readonly options?: Record<string, unknown>;
};

export function isOwn(choice: IndexChoice): choice is OwnChoice {
  return 'module' in choice;
}

/** The kind, with the index in a module, if any, as its only one. Loading the module runs its code. */
export function withOwnIndex(kind: Kind, path: string | undefined, isAudited = false): Kind {
  if (path === undefined) return kind;
  return {
    ...kind,
    createIndex(scenario, choice, pager) {
      const seen = isAudited ? new Set<object>() : undefined;
      try {
        const schema = kind.plain.schema(scenario) as Parameters<CreateIndex>[0]['schema'];
        const { options = {} } = choice as OwnChoice;
        const context = { pages: pagesOf(pager, seen), schema, options };
        const index = withOutputAside(() => create(path, context));
        requireMethods(index, kind.outline(scenario));
        const adapted = adapt(kind, index, pager, seen);
        return kind.plain.complete?.(adapted, scenario) ?? adapted;
      } catch (error) {
        throw new SettingError(
          ['module'],
          `${describeLoadFault(error, path)}. See docs/extending.md.`,
        );
      }
    },
  };
}

function create(path: string, context: Parameters<CreateIndex>[0]): OwnIndex {
  const loaded = loadModule(path) as { default?: unknown };
  const factory: unknown = loaded.default ?? loaded;
  if (typeof factory !== 'function') throw new Error('its default export is not a function');
  const index = (factory as CreateIndex)(context) as Partial<OwnIndex> | undefined;
  if (index instanceof Promise) throw new Error('its default export must not be async');
  if (typeof index?.query !== 'function')
    throw new Error('the index that it returns has no "query"');
  return index as OwnIndex;
}

/** `seen` is for an audit, and gathers the pages that are read. */
function pagesOf(pager: Pager, seen?: Set<object>): Pages {
  const { pageSize, layout } = pager.settings;
  function lend(page: object): never {
    seen?.add(page);
    return page as never;
  }
  return {
    pageSize,
    layout: { ...layout },
    allocate(page, sizeOf) {
      if (!seen) return pager.allocate(page, sizeOf);
      if (typeof sizeOf !== 'function')
        throw new Error('allocate needs a sizeOf function after the page');
      const audited = checkedSize((own: typeof page) => inModule(() => sizeOf(own)));
      return pager.allocate(page, audited);
    },
    read: (id) => lend(pager.read(id as PageId)),
    write: (id) => lend(pager.write(id as PageId)),
    free: (id) => {
      pager.free(id as PageId);
    },
  };
}

function requireMethods(index: OwnIndex, { load, steps }: Outline): void {
  const isUsed = (op: 'insert' | 'delete'): boolean =>
    steps.some(({ counts }) => Boolean(counts[op]) || Boolean(counts.update));
  if (!index.insert && (isUsed('insert') || (load > 0 && !index.load)))
    throw new Error('the spec inserts, and the index has no "insert"');
  if (!index.delete && isUsed('delete'))
    throw new Error('the spec deletes, and the index has no "delete"');
}

function adapt(kind: Kind, index: OwnIndex, pager: Pager, seen?: Set<object>): Index<Operation> {
  const live = seen && new LiveItems();

  function loadAll(operations: readonly Operation[]): void {
    const items = operations.flatMap((operation) =>
      kind.plain.calls(operation).map(([, item]) => item as never),
    );
    if (live) for (const item of items) live.insert(item);
    inModule(() => index.load?.(items));
  }

  function ask(query: object, answer: ValueSink): void {
    const oids: number[] = [];
    function emit(oid: number): void {
      if (!Number.isInteger(oid))
        throw new Error(`the index emitted ${inspect(oid)}, which is no oid`);
      oids.push(oid);
    }
    inModule(() => (index.query as (...given: unknown[]) => unknown)(query, emit));
    if (seen) checkAnswerSource(oids, seen, pager.settings.pageSize);
    answer.addRun(oids, 0, oids.length, 1);
  }

  return {
    load: 'load' in index ? loadAll : undefined,
    apply(operation, answer) {
      seen?.clear();
      for (const [method, argument] of kind.plain.calls(operation)) {
        if (method === 'query') {
          ask(argument, answer);
          continue;
        }
        live?.[method](argument);
        inModule(() => index[method]?.(argument as never));
      }
    },
    height() {
      const height: unknown = index.height ? inModule(() => index.height?.()) : 0;
      if (typeof height === 'number' && Number.isFinite(height) && height >= 0) return height;
      throw new Error(`the index's height is ${inspect(height)}. Return a number from 0`);
    },
    check(census) {
      if (index.check) inModule(() => index.check?.((id) => census.claim(id as PageId) as never));
      else census.waive();
      live?.checkAgainst(pager);
    },
    view: () => inModule(() => moduleView(pager, index.describe?.bind(index))),
  };
}
