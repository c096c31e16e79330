import { getOrCreate } from '../../collections/maps.js';
import { textAt } from '../../collections/packed-texts.js';
import { Hierarchy } from '../../indexes/classes/hierarchy.js';
import { TagSet } from '../../indexes/parts/records/selection.js';
import { listOf, quote, quoteKey } from '../../input/messages.js';
import { apportion } from '../../sampling/apportion.js';
import { Random, sequence } from '../../sampling/random.js';
import { WeightedSampler } from '../../sampling/samplers.js';
import { LiveObjects, type Member } from '../workloads/live-objects.js';
import { HotKeys } from '../workloads/skew.js';
import { drawPhases, type Phase } from '../workloads/steps.js';
import { fileDataSet, type DataSet } from './data-set.js';
import { generate } from './generator.js';
import { KeyDomain } from './key-domain.js';
import type {
  ClassOperation,
  Coverage,
  FileStep,
  MigrationStep,
  Part,
  ClassScenario,
  Targets,
} from './scenario.js';

/** The operations of a scenario, the same on every pass. Steps must be taken in order. */
export class OperationSource {
  readonly hierarchy: Hierarchy;
  private readonly data: DataSet;
  private readonly keys: KeyDomain;
  private readonly samplers = new Map<Targets, WeightedSampler>();
  private updated?: LiveObjects;

  constructor(private readonly scenario: ClassScenario) {
    const { data, seed } = scenario;
    this.hierarchy = new Hierarchy(scenario.hierarchy);
    this.data = data.source === 'file' ? fileDataSet(data, seed) : generate(data, seed);
    // A file's keys are ranks, among which are those that only its operations name.
    this.keys = new KeyDomain(
      this.data,
      data.source === 'file' ? data.keyTexts.length - 1 : data.keys,
    );
  }

  *load(): Generator<ClassOperation> {
    const { classes, keys, oids } = this.data.objects;
    for (let at = 0; at < oids.length; at++) {
      yield { op: 'insert', classId: classes[at], key: keys[at], oid: oids[at] };
    }
  }

  operations(stepNumber: number): Generator<ClassOperation> {
    const step = this.scenario.steps[stepNumber];
    if (step.source === 'migration') return this.migrate(step);
    if (step.source === 'file') return this.replay(step);
    return drawPhases(step, this.scenario.seed, (phase) => this.draw(phase));
  }

  describe(operation: ClassOperation): string {
    const { names } = this.hierarchy;
    if (operation.op !== 'query') {
      const { op, oid, classId, key } = operation;
      const change = operation.op === 'update' ? ` to ${this.keyText(operation.newKey)}` : '';
      return `${op} oid ${oid} of ${names[classId]} with key ${this.keyText(key)}${change}`;
    }
    const { wanted, low, high, limit, isDescending, fetch } = operation;
    const listed = limit === undefined ? '' : `, the ${isDescending ? 'last' : 'first'} ${limit}`;
    const keys = low === high ? this.keyText(low) : `${this.keyText(low)} to ${this.keyText(high)}`;
    return `query ${listOf(wanted.tags.map((classId) => names[classId]))} for ${keys}${listed}${fetch ? ', with rows' : ''}`;
  }

  /** Made on the first update, so that a read-only run does without. */
  private get live(): LiveObjects {
    const { data } = this.scenario;
    const highestOid = data.source === 'file' ? data.highestOid : data.objects;
    const { classes, keys, oids } = this.data.objects;
    return (this.updated ??= new LiveObjects([classes, keys, oids], highestOid));
  }

  private keyText(key: number): string {
    const { data } = this.scenario;
    if (!Number.isFinite(key)) return key < 0 ? 'the lowest key' : 'the highest key';
    return quoteKey(data.source === 'file' ? (textAt(data.keyTexts, key) ?? key) : key);
  }

  private *draw({ turns, randomFor }: Phase<Part>): Generator<ClassOperation> {
    const [forPlaces, forClasses, forUpdates, forWidths, forLimits] = [
      'keys',
      'classes',
      'updates',
      'widths',
      'limits',
    ].map(randomFor);
    const hotKeys = new HotKeys(this.scenario.seed);
    const { data, keys } = this;
    for (const part of turns(() => this.live.size === 0)) {
      if (part.op === 'query') {
        const { low, high } = keys.drawRange(part, { forPlaces, forWidths, hotKeys });
        const classes = this.drawClasses(part.coverage, forClasses);
        const [group] = classes;
        const { isDescending, fetch } = part;
        const limit =
          part.limit && part.isLimitDrawn ? 1 + forLimits.below(part.limit) : part.limit;
        yield {
          op: 'query',
          wanted: this.classSet(classes),
          low,
          high,
          group,
          limit,
          isDescending,
          fetch,
        };
      } else if (part.op === 'insert') {
        const { classId, key: usual } = data.drawObject(forUpdates);
        const key = part.isRising ? keys.rise() : usual;
        yield { op: 'insert', classId, key, oid: this.live.add(classId, key) };
      } else if (part.op === 'update') {
        const { size } = this.live;
        // Drawn among as many as were loaded, so that an insert does not change which are hot.
        const place =
          part.skew === undefined
            ? forUpdates.below(size)
            : hotKeys.draw('objects', data.objects.oids.length || size, part.skew, forUpdates) %
              size;
        yield this.rekey(
          place,
          part.isRising ? keys.rise() : data.drawKey(this.live.at(place)[0], forUpdates),
        );
      } else {
        yield deletion(this.live.removeAny(forUpdates));
      }
    }
  }

  private rekey(place: number, newKey: number): ClassOperation {
    const [classId, key, oid] = this.live.at(place);
    this.live.setSecond(place, newKey);
    return { op: 'update', classId, key, oid, newKey };
  }

  /** An object keeps its oid and key. Its move is a delete and then an insert. */
  private *migrate({ stream, coverage }: MigrationStep): Generator<ClassOperation> {
    const random = new Random(this.scenario.seed, 'workload', stream, 'migration');
    const targets = this.classSet(this.drawClasses(coverage, random));
    const weights = this.hierarchy.names.map((_, classId) => Number(targets.has(classId)));
    const { live } = this;
    const places = sequence(live.size);
    const room = apportion(live.size, weights);
    for (const place of places) room[live.at(place)[0]]--;
    const vacancies = room.flatMap((count, classId) =>
      Array<number>(Math.max(0, count)).fill(classId),
    );
    random.shuffle(vacancies);
    random.shuffle(places);
    let filled = 0;
    for (const place of places) {
      const [from, key, oid] = live.at(place);
      if (room[from]++ >= 0) continue;
      const to = vacancies[filled++];
      live.setFirst(place, to);
      yield deletion([from, key, oid]);
      yield { op: 'insert', classId: to, key, oid };
    }
  }

  /** Where the coverage has a target class, that is the first one returned. */
  private drawClasses(coverage: Coverage, random: Random): Iterable<number> {
    switch (coverage.pick) {
      case 'all':
        return coverage.among;
      case 'class':
        return [this.drawTarget(coverage, random)];
      case 'subtree':
        return this.hierarchy.extent(this.drawTarget(coverage, random));
      case 'sample': {
        const classes = sequence(this.hierarchy.classCount);
        random.shuffle(classes, coverage.count);
        return classes.subarray(0, coverage.count);
      }
    }
  }

  private drawTarget(targets: Targets, random: Random): number {
    const { among, weights } = targets;
    if (!weights) return random.pick(among);
    const sampler = getOrCreate(
      this.samplers,
      targets,
      () => new WeightedSampler(Float64Array.from(weights)),
    );
    return among[sampler.draw(random)];
  }

  private *replay({ path, rows }: FileStep): Generator<ClassOperation> {
    const describe = ([classId, key]: Member): string =>
      `class ${quote(this.hierarchy.names[classId])} and key ${this.keyText(key)}`;
    for (const row of rows) {
      const listing = { where: `${path}:${row.line}`, oidName: row.oidName };
      if (row.op === 'query') {
        const { classId, key: low, keyHigh: high, limit, isDescending, fetch } = row;
        const wanted = this.classSet(row.isSubtree ? this.hierarchy.extent(classId) : [classId]);
        yield { op: 'query', wanted, low, high, limit, isDescending, fetch };
      } else if (row.op === 'delete') {
        yield deletion(this.live.removeListed(listing, [row.classId, row.key, row.oid], describe));
      } else if (row.op === 'update') {
        this.keys.stayAbove(row.key);
        yield this.rekey(
          this.live.findListed(listing, [row.classId, undefined, row.oid], describe),
          row.key,
        );
      } else {
        const { classId, key, oid } = row;
        this.keys.stayAbove(key);
        yield { op: 'insert', classId, key, oid: this.live.addListed(listing, classId, key, oid) };
      }
    }
  }

  private classSet(classes: Iterable<number>): TagSet {
    return new TagSet(classes, this.hierarchy.classCount);
  }
}

function deletion([classId, key, oid]: Member): ClassOperation {
  return { op: 'delete', classId, key, oid };
}
