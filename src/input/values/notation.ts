/** 1,234 and 03/04/2020 can each be read in two ways. The rest of their file may show which. */
import { quote } from '../messages.js';

/** A value as a plain decimal, in each of the two ways. It is absent where that way makes no sense. */
export type Readings = readonly [string | undefined, string | undefined];
export type Way = 0 | 1;

export const DECIMALS = ['point', 'comma'] as const;
export const DATE_ORDERS = ['day-first', 'month-first'] as const;

/** The spec's `files`. */
export interface FileSettings {
  readonly decimal?: (typeof DECIMALS)[number];
  readonly dateOrder?: (typeof DATE_ORDERS)[number];
  readonly nulls?: readonly (string | null)[];
}

const WORDS = {
  number: { setting: 'decimal', ways: DECIMALS, has: ['a decimal point', 'a decimal comma'] },
  date: { setting: 'dateOrder', ways: DATE_ORDERS, has: ['the day first', 'the month first'] },
} as const;

interface Sighting {
  readonly text: string;
  readonly line: number;
}

/** How one file writes its numbers, or its dates. */
export class Notation {
  /** The first value that reads differently in the two ways. */
  doubtful?: Sighting;
  /** For each way, the first value that can be read in no other. */
  private readonly witnesses: (Sighting | undefined)[] = [undefined, undefined];

  constructor(
    private readonly type: keyof typeof WORDS,
    private readonly file: { fail(line: number, problem: string): never },
  ) {}

  observe([first, second]: Readings, text: string, line: number): void {
    if (first === second) return;
    if (first !== undefined && second !== undefined) this.doubtful ??= { text, line };
    else this.witnesses[first === undefined ? 1 : 0] ??= { text, line };
  }

  /** The way that the values so far have shown. */
  get shown(): Way | undefined {
    return this.witnesses[0] ? 0 : this.witnesses[1] && 1;
  }

  /** The way that the file shows, or else the one that is set. A contradiction is refused. */
  way(settings: FileSettings = {}): Way | undefined {
    const { setting, ways, has } = WORDS[this.type];
    const [first, second] = this.witnesses;
    if (first && second) {
      const [earlier, later] = first.line <= second.line ? [0, 1] : [1, 0];
      const seen = [first, second];
      this.file.fail(
        seen[later].line,
        `${quote(seen[later].text)} has ${has[later]}, but ${quote(seen[earlier].text)} on line ${seen[earlier].line} has ${has[earlier]}. Write them alike.`,
      );
    }
    const set = settings[setting] && (settings[setting] === ways[0] ? 0 : 1);
    const witness = first ?? second;
    if (!witness) return set;
    const shown = first ? 0 : 1;
    if (this.doubtful && set !== undefined && set !== shown) {
      this.file.fail(
        witness.line,
        `${quote(witness.text)} has ${has[shown]}, but files.${setting} is ${ways[set]}. Correct one of the two.`,
      );
    }
    return shown;
  }

  /** For a file that has a doubtful value and nothing to settle it. */
  refuse(fix?: string): never {
    const { setting, ways, has } = WORDS[this.type];
    const { text = '', line = 1 } = this.doubtful ?? {};
    return this.file.fail(
      line,
      `${quote(text)} is ambiguous: it may have ${has.join(' or ')}, and nothing in the file settles it. ` +
        (fix ?? `Set ${ways.map((way) => `"files.${setting}: ${way}"`).join(' or ')} in the spec.`),
    );
  }
}

export function readIn(way: Way, readings: Readings): string | undefined {
  return readings[way] ?? readings[1 - way];
}
