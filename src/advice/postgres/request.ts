/** A spec as a request for advice on PostgreSQL's pages. */
import { eachText } from '../../collections/packed-texts.js';
import { sumOf } from '../../collections/sum.js';
import { InputError } from '../../input/errors.js';
import type { TextFile } from '../../input/text/text-file.js';
import type { ClassScenario } from '../../kinds/classes/scenario.js';
import type { PlanOptions } from '../../plan/plan.js';
import { storageSchema } from '../../spec/schema.js';
import { poolPages } from '../../input/values/quantities.js';
import { valueAt } from '../../spec/settings-tree.js';
import { SpecSource } from '../../spec/spec-source.js';
import { DEFAULT_LAYOUT, POSTGRES_STORAGE } from '../../storage/layout.js';
import { planRequest, type AdviceRequest } from '../request.js';

export interface PostgresRequest extends AdviceRequest {
  /** In PostgreSQL's pages, if the spec gives a pool. Without one, all is taken to be in memory. */
  readonly statedPoolPages?: number;
}

export function planPostgresRequest(file: TextFile, options: PlanOptions): PostgresRequest {
  const { pageSize } = POSTGRES_STORAGE;
  let pool = 0;
  const request = planRequest(file, options, {
    pageSize,
    storageFor({ builds: [{ kind, scenario }] }, { layout, bufferPool }) {
      if (kind !== 'classes' && kind !== 'intervals')
        throw new InputError(
          '--for',
          `it advises on classes and intervals, and the spec is about ${kind}. To compare a B-tree with GiST on points, run bench with "--set method=postgres".`,
        );
      pool = poolPages(bufferPool, pageSize);
      if (kind === 'intervals') return storageSchema.parse({ pageSize });
      const given = layout.key;
      const key = given === DEFAULT_LAYOUT.key ? keyBytesOf(scenario as ClassScenario) : given;
      return storageSchema.parse({ profile: 'postgres', layout: { key } });
    },
  });
  const { settings } = new SpecSource(file, options.overrides ?? []);
  const isStated =
    pool !== request.poolPages || valueAt(settings, ['storage', 'bufferPool']) !== undefined;
  return { ...request, statedPoolPages: isStated ? pool : undefined };
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** What a file's keys would take: 4 bytes as integers or dates, 8 as other numbers or times, 16 as UUIDs. */
function keyBytesOf({ data }: ClassScenario): number {
  if (data.source !== 'file' || data.keyTexts.length === 0) return 4;
  const [keyTexts, keyType] = [[...eachText(data.keyTexts)], data.keyType];
  const isNarrow = (text: string): boolean =>
    keyType === 'date' ? !text.includes(':') : (Number(text) | 0) === Number(text);
  if (keyType !== 'text') return keyTexts.every(isNarrow) ? 4 : 8;
  if (keyTexts.every((text) => UUID.test(text))) return 16;
  return Math.ceil(sumOf(keyTexts.map((text) => Buffer.byteLength(text))) / keyTexts.length) || 1;
}
