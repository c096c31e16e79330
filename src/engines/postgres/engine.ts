/** `method: postgres`. What runs a build is loaded only when one runs, since that takes time. */
import { isDeepStrictEqual } from 'node:util';
import { labelOf } from '../../indexes/contract.js';
import { NO_INTEGER_KEYS } from '../../indexes/nbtree/tuples.js';
import { listOf } from '../../input/messages.js';
import { unmetNeeds } from '../../kinds/kind.js';
import { DEFAULT_LAYOUT, POSTGRES_STORAGE } from '../../storage/layout.js';
import type { OpenBuild, RunningEngine, Target } from '../engine.js';
import { IndexDoesNotFit } from '../index-does-not-fit.js';
import { simulator } from '../simulator/engine.js';
import { designOf, isPlannerChoice } from './designs.js';

/** A query locks every index of its table, and a server has only some thousands of locks. */
const MOST_INDEXES = 1000;

const ENDPOINT_REWRITE =
  'endpoint-btree asks for "low BETWEEN a - longest AND b AND high >= a", with the greatest length so far. The plain "low <= b AND high >= a" reads the index from its start';

export const postgres: RunningEngine = {
  name: 'postgres',
  title: 'PostgreSQL',
  // It does not say what it wrote, and what it read from disk depends on a cache of its own.
  columns: [
    'operations',
    'results',
    'page_accesses',
    'page_accesses_ci95',
    'page_accesses_max',
    'lower_bound',
    'index_pages',
    'heap_fetches',
  ],
  startBytes: 2 ** 30,
  has: (type, choice) => type?.isInPostgres ?? isPlannerChoice(choice),
  inability: (_, steps) => unmetNeeds([NO_INTEGER_KEYS], steps),

  storageFor: ({ layout, fill }) => ({
    pageSize: POSTGRES_STORAGE.pageSize,
    split: 'half',
    layout: { ...POSTGRES_STORAGE.layout, key: layout.key },
    fill: fill ?? POSTGRES_STORAGE.fill,
    profile: 'postgres',
  }),

  notesOn({ pageSize, split, layout, profile }, _, baseline) {
    const usual = profile ? POSTGRES_STORAGE : { pageSize: 4096, layout: DEFAULT_LAYOUT };
    const changed = Object.entries({
      'storage.pageSize': ![usual.pageSize, POSTGRES_STORAGE.pageSize].includes(pageSize),
      'storage.split': split !== 'half',
      'storage.layout (but for key)': !isDeepStrictEqual(layout, {
        ...usual.layout,
        key: layout.key,
      }),
      baseline: baseline !== undefined,
    }).flatMap(([setting, isChanged]) => (isChanged ? [setting] : []));
    const note = `PostgreSQL has its own pages of 8KiB and its own cache, and does not heed ${listOf(changed)}`;
    return changed.length > 0 ? [note] : [];
  },

  tryOut(target, note) {
    const { indexes, rows } = designOf(target);
    if (target.choice.index === 'endpoint-btree') note(ENDPOINT_REWRITE);
    const count = indexes.length;
    const columns = rows ? ['table_accesses', 'object_pages'] : [];
    // The simulator's profile has the same entries, so it knows their number and whether they fit.
    const likeness = isPlannerChoice(target.choice) ? undefined : simulator.tryOut(target, note);
    if (count <= MOST_INDEXES) return { copies: likeness?.copies ?? 1, columns };
    throw new IndexDoesNotFit(
      `${labelOf(target.choice)} would take ${count} indexes in PostgreSQL, and the limit is ${MOST_INDEXES}. Remove it.`,
      `of PostgreSQL, where it would take over ${MOST_INDEXES} indexes`,
    );
  },

  async open(target) {
    const [{ openOn }, { embeddedSession }] = await Promise.all([
      import('./open-build.js'),
      import('./embedded.js'),
    ]);
    return openOn(await embeddedSession(), target);
  },

  async connect(url, warn, note) {
    const { openOn } = await import('./open-build.js');
    const server = await (await import('./server.js')).Server.reach(url, warn, note);
    return {
      inTurn: (work) =>
        server.inTurn(async (session) => {
          let build: OpenBuild | undefined;
          const open = async (target: Target): Promise<OpenBuild> =>
            (build = await openOn(session, target));
          const result = await work({ ...postgres, open });
          // An audit asks its queries after the last phase, and their transaction is still open.
          await build?.endPhase();
          return result;
        }),
      close: () => server.close(),
    };
  },
};
