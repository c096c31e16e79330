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
import { drawRun, interleave } from '../workloads/workloads.js';
import { fileDataSet, type DataSet } from './data-set.js';
import { generate } from './generator.js';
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
  private readonly samplers = new Map<Targets, WeightedSampler>();
  private updated?: LiveObjects;

  constructor(private readonly scenario: ClassScenario) {
    const { data, seed } = scenario;
    this.hierarchy = new Hierarchy(scenario.hierarchy);
    this.data = data.source === 'file' ? fileDataSet(data, seed) : generate(data, seed);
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
      return `${op} oid ${oid} of ${names[classId]} with key ${this.keyText(key)}`;
    }
    const { wanted, low, high } = operation;
    const keys = low === high ? this.keyText(low) : `${this.keyText(low)} to ${this.keyText(high)}`;
    return `query ${listOf(wanted.tags.map((classId) => names[classId]))} for ${keys}`;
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
    return quoteKey(data.source === 'file' ? (textAt(data.keyTexts, key) ?? key) : key);
  }

  private *draw({ parts, randomFor }: Phase<Part>): Generator<ClassOperation> {
    const [forParts, forPlaces, forClasses, forUpdates, forWidths] = [
      'parts',
      'keys',
      'classes',
      'updates',
      'widths',
    ].map(randomFor);
    const streams = { forPlaces, forWidths, hotKeys: new HotKeys(this.scenario.seed) };
    const { data } = this;
    for (const part of interleave(parts, forParts, () => this.live.size === 0)) {
      if (part.op === 'query') {
        const { first, length } = drawRun(part.range, data.keyCount, streams, part.skew);
        const classes = this.drawClasses(part.coverage, forClasses);
        const [group] = classes;
        const wanted = this.classSet(classes);
        const [low, high] = [data.keyAt(first), data.keyAt(first + length - 1)];
        yield { op: 'query', wanted, low, high, group };
      } else if (part.op === 'insert') {
        const { classId, key } = data.drawObject(forUpdates);
        yield { op: 'insert', classId, key, oid: this.live.add(classId, key) };
      } else {
        yield deletion(this.live.removeAny(forUpdates));
      }
    }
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
    for (const row of rows) {
      const listing = { where: `${path}:${row.line}`, oidName: row.oidName };
      if (row.op === 'query') {
        const classes = row.isSubtree ? this.hierarchy.extent(row.classId) : [row.classId];
        yield { op: 'query', wanted: this.classSet(classes), low: row.key, high: row.keyHigh };
      } else if (row.op === 'insert') {
        const { classId, key, oid } = row;
        yield {
          op: 'insert',
          classId,
          key,
          oid: this.live.addListed(listing, classId, key, oid),
        };
      } else {
        const describe = ([classId, key]: Member): string =>
          `class ${quote(this.hierarchy.names[classId])} and key ${this.keyText(key)}`;
        yield deletion(this.live.removeListed(listing, [row.classId, row.key, row.oid], describe));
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
