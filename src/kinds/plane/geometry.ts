import type * as z from 'zod';
import type { PlaneIndexType } from '../../indexes/plane/plane-index.js';
import type { KeyType } from '../../input/values/keys.js';
import type { ColumnSettings } from '../data/object-rows.js';
import type { GeneratedData, ItemLaw, Part, PlaneScenario } from './scenario.js';

export interface FileSetting {
  readonly file: string;
  readonly columns?: ColumnSettings;
  readonly keyType?: KeyType;
  readonly ends?: 'closed' | 'half-open';
  readonly order?: PlaneScenario['order'];
  /** Set if the rows are constraint tuples, to be projected on this variable. */
  readonly variable?: string;
}

export interface PlaneSettings<Recipe> {
  readonly data:
    | FileSetting
    | (Recipe & {
        readonly file?: undefined;
        readonly objects: number;
        readonly keys: number;
        readonly order: PlaneScenario['order'];
      });
}

/** All that tells intervals and points apart. */
export interface Geometry<PartSetting, Recipe> {
  readonly kind: string;
  /** An interval's two coordinates lie on one axis, and the first is not above the second. */
  readonly isInterval: boolean;
  /** The names of the two in users' files. */
  readonly columns: readonly [string, string];
  readonly settings: z.ZodRawShape;
  readonly workloads: readonly z.ZodObject[];
  readonly indexes: readonly PlaneIndexType[];
  readonly planPart: (setting: PartSetting) => Part;
  law(data: GeneratedData<Recipe>, seed: number): ItemLaw;
}
