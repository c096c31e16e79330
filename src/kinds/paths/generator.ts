import { NULL, stepsBetween } from '../../indexes/paths/path.js';
import { SettingError } from '../../input/errors.js';
import { Random, sequence } from '../../sampling/random.js';
import { MOST_OBJECTS } from '../data/settings.js';
import type { References, StepStatistics } from './scenario.js';
import type { GeneratedSetting } from './settings.js';

const USUAL_LENGTH = 3;
const PER_STEP = ['sharing', 'setSize', 'nulls', 'unreferenced'] as const;

/** D(i) is N(i) / K(i), rounded up, and N(i + 1) is D(i) with the unreferenced objects added. */
export function planStatistics(setting: GeneratedSetting, named?: number): StepStatistics[] {
  const listed = PER_STEP.map((key) => setting[key]).find((value) => Array.isArray(value));
  const length = named ?? setting.length ?? listed?.length ?? USUAL_LENGTH;
  if (length !== (setting.length ?? length)) {
    throw new SettingError(['data', 'length'], `"path" names ${length} steps. Make the two agree.`);
  }
  let objects = setting.objects;
  return stepsBetween(1, length).map((step) => {
    const [sharing, setSize, nulls, unreferenced] = PER_STEP.map((key) => {
      const value = setting[key];
      if (!Array.isArray(value)) return value;
      if (value.length === length) return value[step - 1];
      throw new SettingError(
        ['data', key],
        `the path has ${length} steps. Give one value, or ${length}.`,
      );
    });
    if (objects * setSize > MOST_OBJECTS) {
      throw new SettingError(
        ['data'],
        `step ${step} would have over ${MOST_OBJECTS} references. Use fewer objects.`,
      );
    }
    const referrers = Math.max(1, Math.round(objects * (1 - nulls)));
    const values = Math.max(setSize, Math.ceil(referrers / sharing));
    const statistics = { objects, referrers, values, sharing, setSize };
    objects = Math.round(values / (1 - unreferenced));
    return statistics;
  });
}

/**
 * As the model assumes, each of D(i) sets of values belongs to K(i) objects. A set is m(i)
 * neighbours on a ring of the values, so that each value is in m(i) sets. Ids count from 1.
 */
export function generate(statistics: readonly StepStatistics[], seed: number): References[] {
  return statistics.map(({ objects, referrers, values, setSize }, at) => {
    const random = new Random(seed, 'references', String(at + 1));
    const [ring, turns] = [
      sequence(statistics.at(at + 1)?.objects ?? values, 1),
      sequence(objects),
    ];
    random.shuffle(ring);
    random.shuffle(turns);
    const rows: References = { objects: [], values: [] };
    turns.forEach((turn, place) => {
      for (let member = 0; member < (turn < referrers ? setSize : 1); member++) {
        rows.objects.push(place + 1);
        rows.values.push(turn < referrers ? ring[(turn + member) % values] : NULL);
      }
    });
    return rows;
  });
}
