/** Reads what follows a time of day: an offset from UTC, a zone's name, or both. */
import { getOrCreate } from '../../collections/maps.js';
import { quote } from '../messages.js';

export interface Offset {
  /** Ahead of UTC. Beside a problem it is only a stand-in. */
  readonly seconds: number;
  /** Why the time is no one instant, and the fix. */
  readonly problem?: string;
}

const [HOUR, DAY] = [3600, 86_400];

/** The abbreviations that have one meaning in common use, in hours ahead of UTC. */
// prettier-ignore
const HOURS_AHEAD: Readonly<Partial<Record<string, number>>> = {
  Z: 0, UT: 0, UTC: 0, GMT: 0,
  WET: 0, WEST: 1, CET: 1, CEST: 2, MET: 1, MEST: 2, MEZ: 1, MESZ: 2, EET: 2, EEST: 3, MSD: 4,
  WAT: 1, CAT: 2, SAST: 2, EAT: 3,
  IDT: 3, PKT: 5, WIB: 7, WITA: 8, WIT: 9, HKT: 8, SGT: 8, JST: 9, KST: 9,
  AWST: 8, AWDT: 9, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, CHST: 10, NZST: 12, NZDT: 13,
  HST: -10, HDT: -9, AKST: -9, AKDT: -8, PST: -8, PDT: -7, MST: -7, MDT: -6, EST: -5, EDT: -4,
  NST: -3.5, NDT: -2.5, BRT: -3, BRST: -2,
};
/** Moscow's standard time was an hour further ahead from 2011 to 2014. */
const ZONES: Readonly<Partial<Record<string, string>>> = { MSK: 'Europe/Moscow' };
const MEANINGS: Readonly<Partial<Record<string, string>>> = {
  ADT: 'Atlantic or Arabian summer time',
  AMT: 'the Amazon or Armenia',
  AST: 'Atlantic or Arabian time',
  BST: 'Britain, Bangladesh or Bougainville',
  CDT: 'central North America or Cuba',
  CST: 'central North America, China or Cuba',
  ECT: 'Ecuador or the eastern Caribbean',
  GST: 'the Gulf or South Georgia',
  IST: 'India, Ireland or Israel',
  LMT: 'the local mean time of any place',
  SST: 'Samoa or Singapore',
};

const NAME = String.raw`[a-z][\w/+-]*`;
const ABBREVIATION = '[a-z]{1,5}';
/** An hour of one digit needs UTC or GMT before it. */
const NUMERIC = String.raw`(?<sign>[+-])(?<hours>\d\d|(?<=(?:UTC|GMT).)\d)(?::?(?<minutes>[0-5]\d)(?::?(?<seconds>[0-5]\d))?)?`;
/** Go repeats the offset for a zone that has no abbreviation. */
const OFFSET = new RegExp(
  String.raw`^(?:Z|UTC|GMT|${ABBREVIATION} )?${NUMERIC}(?: (?:${ABBREVIATION}|[a-z]+/${NAME}|[+-]\d+))?$`,
  'i',
);
const NAME_ALONE = new RegExp(String.raw`^\[?(${NAME})\]?$`, 'i');
/** Java's [Europe/Paris], or a comment as in JavaScript and mail, after the zone proper. */
const REMARKS = /(?<=.)(?: ?\[[^[\]]*\])+$|(?<=.) ?\(.*\)$/;

/**
 * The offset of a zone at a time on its clocks, which is in seconds since 1970. A numeric offset
 * overrules a name beside it. Text that has the form of neither gives nothing.
 */
export function offsetOf(written: string, clock: number): Offset | undefined {
  const zone = written.replace(REMARKS, '');
  const seconds = numericOffset(zone);
  if (seconds !== undefined) return { seconds };
  const name = NAME_ALONE.exec(zone)?.[1];
  return name === undefined || /^(UTC|GMT)[+-]/i.test(name) ? undefined : namedOffset(name, clock);
}

function numericOffset(zone: string): number | undefined {
  const fields: Partial<Record<string, string>> | undefined = OFFSET.exec(zone)?.groups;
  if (!fields) return undefined;
  const { sign, hours, minutes = 0, seconds = 0 } = fields;
  return (sign === '-' ? -1 : 1) * (HOUR * Number(hours) + 60 * Number(minutes) + Number(seconds));
}

function namedOffset(name: string, clock: number): Offset {
  const capitals = name.toUpperCase();
  const hours = HOURS_AHEAD[capitals];
  if (hours !== undefined) return { seconds: HOUR * hours };
  const unclear = (problem: string): Offset => ({
    seconds: 0,
    problem: `${problem}. Write the offset, such as +05:30, or a name such as Asia/Kolkata.`,
  });
  const meanings = MEANINGS[capitals];
  if (meanings) return unclear(`has the ambiguous zone ${quote(name)}, which may mean ${meanings}`);
  const zone = zoneNamed(ZONES[capitals] ?? name);
  if (!zone) return unclear(`has the unknown time zone ${quote(name)}`);
  const offsets = zone.offsetsAt(clock);
  if (offsets.length === 1) return { seconds: offsets[0] };
  const fault = offsets.length === 0 ? `the clocks in ${name} skipped` : `came twice in ${name}`;
  return { seconds: 0, problem: `is a time that ${fault}. Write its offset, such as +01:00.` };
}

const zones = new Map<string, Zone | null>();

function zoneNamed(name: string): Zone | null {
  // Intl would take three letters for one of Java's old names, such as NET for Armenia.
  if (name.length <= 3) return null;
  return getOrCreate(zones, name, () => {
    try {
      return new Zone(name);
    } catch (error) {
      if (error instanceof RangeError) return null;
      throw error;
    }
  });
}

/** A zone of the IANA database. */
class Zone {
  private readonly format: Intl.DateTimeFormat;
  /** Intl is slow, so it is asked about each midnight in UTC, and further only near a change. */
  private readonly byDay = new Map<number, number>();

  constructor(timeZone: string) {
    this.format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  }

  /** None for a time that the clocks skipped, and two for one that they showed twice. */
  offsetsAt(clock: number): number[] {
    const today = Math.floor(clock / DAY);
    const near = new Set(
      [today - 1, today, today + 1, today + 2].map((day) =>
        getOrCreate(this.byDay, day, () => this.offsetAtInstant(day * DAY)),
      ),
    );
    return [...near].filter(
      (offset) => near.size === 1 || this.offsetAtInstant(clock - offset) === offset,
    );
  }

  private offsetAtInstant(seconds: number): number {
    const text = this.format.format(seconds * 1000);
    return numericOffset(text.slice(text.indexOf('GMT'))) ?? 0;
  }
}
