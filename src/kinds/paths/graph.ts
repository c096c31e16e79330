import { NULL } from '../../indexes/paths/path.js';
import type { Random } from '../../sampling/random.js';
import type { References } from './scenario.js';

/** One step's references as updates come and go, so that an operation can name real ones. */
export class StepGraph {
  /** By object. Ids mostly count from 1, and then an array is several times as quick as a map. */
  private readonly sets: (number[] | undefined)[] = [];
  private readonly ids: number[] = [];
  private referenceCount = 0;

  constructor({ objects, values }: References) {
    objects.forEach((object, row) => {
      this.change(object, NULL, values[row]);
    });
  }

  get hasReferences(): boolean {
    return this.referenceCount > 0;
  }

  valuesOf(object: number): readonly number[] | undefined {
    return this.sets[object];
  }

  /** An object that `accepts`, if there is one. Tries some at random before it looks at all. */
  draw(random: Random, accepts: (values: readonly number[]) => boolean): number | undefined {
    const isFit = (object: number): boolean => accepts(this.sets[object] ?? []);
    for (let tries = 0; tries < 32; tries++) {
      const object = random.pick(this.ids);
      if (isFit(object)) return object;
    }
    const fit = this.ids.filter(isFit);
    return fit.length > 0 ? random.pick(fit) : undefined;
  }

  change(object: number, removed: number, added: number): void {
    const values = this.sets[object];
    if (values) {
      if (removed !== NULL) values.splice(values.indexOf(removed), 1);
      if (added !== NULL) values.push(added);
    } else {
      this.sets[object] = added === NULL ? [] : [added];
      this.ids.push(object);
    }
    this.referenceCount += Number(added !== NULL) - Number(removed !== NULL);
  }
}
