/**
 * Runs statements with the planner held to indexes. Searches of one form share a plan.
 *
 * On a server, its settings and prepared statements exist only within one transaction, so a pooler
 * shows them to no other client. If we fail or are killed in it, the pooler closes that backend.
 */
import type { Search } from './design.js';
import type { Session } from './session.js';

/** Listings on random classes hardly repeat a statement, and each plan takes the session's memory. */
const MOST_PREPARED_SCANS = 5000;
/** Then the transaction ends, so that a pool's other clients get a turn. Planning again costs little by now. */
const MOST_CALLS_PER_PLAN = 200;

const BEGIN = [
  'BEGIN ISOLATION LEVEL READ COMMITTED',
  'SET LOCAL enable_seqscan = off',
  'SET LOCAL enable_bitmapscan = off',
  'SET LOCAL enable_sort = off',
  'SET LOCAL max_parallel_workers_per_gather = 0',
  'SET LOCAL jit = off',
  'SET LOCAL plan_cache_mode = force_generic_plan',
];

export class Steering {
  /** The names of the prepared statements, by their text. */
  private readonly prepared = new Map<string, string>();
  private preparedScans = 0;
  private calls = 0;
  /** They go with the next batch. */
  private unsent: string[] = [];
  private isOpen = false;

  constructor(private readonly session: Session) {}

  /** A statement for the next batch, which runs `text` with the search's values. */
  callOf(text: string, { scans, values }: Search): string {
    let name = this.prepared.get(text);
    if (name === undefined) {
      this.prepared.set(text, (name = `${this.session.schema}_${this.prepared.size}`));
      this.preparedScans += scans.length;
      this.unsent.push(`PREPARE ${name} AS ${text}`);
    }
    this.calls++;
    return `EXECUTE ${name} (${values.join(', ')})`;
  }

  /** A write is committed at once, since that decides when the rows that it leaves dead may go. */
  async batch(statements: readonly string[], isWrite: boolean): Promise<unknown[]> {
    const before = [...(this.isOpen ? [] : BEGIN), ...this.unsent.splice(0)];
    const isSpent =
      this.preparedScans > MOST_PREPARED_SCANS ||
      this.calls > MOST_CALLS_PER_PLAN * this.prepared.size;
    const after = [
      ...(isSpent || (isWrite && !this.session.isPrivate) ? this.forgetPlans() : []),
      ...(isSpent || isWrite ? ['COMMIT'] : []),
    ];
    this.isOpen = after.length === 0;
    const results = await this.session.batch([...before, ...statements, ...after]);
    return results.slice(before.length, before.length + statements.length);
  }

  /** Leaves the session as it was. */
  async release(): Promise<void> {
    const statements = [...this.forgetPlans(), ...(this.isOpen ? ['COMMIT'] : [])];
    this.isOpen = false;
    if (statements.length > 0) await this.session.batch(statements);
  }

  private forgetPlans(): string[] {
    // One by one, since DEALLOCATE ALL would take those of a pool's other clients too.
    const statements = [...this.prepared.values()].map((name) => `DEALLOCATE ${name}`);
    this.prepared.clear();
    this.preparedScans = this.calls = 0;
    return statements;
  }
}
