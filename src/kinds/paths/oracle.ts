/** The right answers, by walking maps of referrers. It shares no code with the indexes. */
import { getOrCreate } from '../../collections/maps.js';
import { NULL, type PathOperation, type Query } from '../../indexes/paths/path.js';
import { fingerprint, type Digest } from '../answer.js';

const MOST_DIGESTS = 10_000;

export class Oracle {
  /** For each step, the objects that hold each value. */
  private readonly referrers: Map<number, number[]>[] = [];
  /** Step, object, removed and added, for the changes since the last query. */
  private pending: number[] = [];
  /** For the queries since the last change. A path often ends in few values, so they recur. */
  private readonly digests = new Map<string, Digest>();

  expect(operation: PathOperation): Digest | undefined {
    if (operation.op !== 'query') {
      this.pending.push(operation.step, operation.object, operation.removed, operation.added);
      if (this.digests.size > 0) this.digests.clear();
      return undefined;
    }
    if (this.digests.size === MOST_DIGESTS) this.digests.clear();
    return getOrCreate(this.digests, JSON.stringify(operation.requests), () =>
      this.digestOf(operation),
    );
  }

  private digestOf(query: Query): Digest {
    const total = { count: 0, checksum: 0 };
    this.answer(query, (object) => {
      total.count++;
      total.checksum = (total.checksum + fingerprint(object)) | 0;
    });
    return total;
  }

  answer({ requests }: Query, found: (object: number, step: number) => void): void {
    this.catchUp();
    for (const { step, predicates } of requests) {
      const [first, ...others] = predicates.map(({ to, value }) => this.reaching(step, to, value));
      for (const object of first)
        if (others.every((objects) => objects.has(object))) found(object, step);
    }
  }

  private reaching(step: number, to: number, value: number): Set<number> {
    let reached = new Set([value]);
    for (let at = to; at >= step; at--) {
      const holders = (this.referrers[at] ??= new Map<number, number[]>());
      const targets = reached;
      reached = new Set();
      for (const target of targets)
        for (const object of holders.get(target) ?? []) reached.add(object);
    }
    return reached;
  }

  private catchUp(): void {
    const { pending } = this;
    for (let at = 0; at < pending.length; at += 4) {
      const [object, removed, added] = [pending[at + 1], pending[at + 2], pending[at + 3]];
      const holders = (this.referrers[pending[at]] ??= new Map<number, number[]>());
      const losing = removed === NULL ? undefined : holders.get(removed);
      losing?.splice(losing.indexOf(object), 1);
      if (added !== NULL && !holders.get(added)?.push(object)) holders.set(added, [object]);
    }
    this.pending = [];
  }
}
