/** Reads dates and times as people, spreadsheets, databases and logs write them. */
import type { Readings, Way } from './notation.js';
import { offsetOf } from './time-zones.js';

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const NAME = String.raw`(?<month>[a-z]{3,9})\.?`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|\.)?`;
const YEAR = String.raw`(?<year>\d{4}|\d\d)`;
const WEEKDAY = String.raw`(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?`;
const CLOCK =
  String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?` +
  // America/Lima does not start with AM.
  String.raw`(?: ?(?<half>[ap]m)(?=Z$|UTC|GMT|[^a-z]|$))?`;
const ZONE = '(?: ?(?<zone>[a-z[+-].*))?';
/** Web servers put a colon before the time. */
const TIME = String.raw`(?:(?:T|,? |(?<=/\d{4}):)${CLOCK}${ZONE})?`;

function form(date: string): RegExp {
  return new RegExp(`^${WEEKDAY}${date}${TIME}$`, 'i');
}

/** As from `date` and ctime, with a zone on either side of the year. */
function formWithYearLast(date: string): RegExp {
  const year = String.raw`(?: (?<earlyZone>\S+))? (?<year>\d{4})`;
  return new RegExp(`^${WEEKDAY}${date} ${CLOCK}${year}${ZONE}$`, 'i');
}

/** Where dots part the numbers, the day always comes before the month. */
const CLEAR_FORMS = [
  form(String.raw`(?<year>\d{4})(?<mark>[-/.])(?<month>\d\d?)\k<mark>(?<day>\d\d?)`),
  form(String.raw`(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?${YEAR}`),
  form(`${DAY}[ /-]?${NAME},?[ /-]?${YEAR}`),
  form(`${NAME}[ -]${DAY},?[ -]${YEAR}`),
  formWithYearLast(`${NAME} ${DAY}`),
  formWithYearLast(`${DAY} ${NAME}`),
];
const EITHER_WAY = form(String.raw`(?<day>\d\d?)(?<mark>[-/])(?<month>\d\d?)\k<mark>${YEAR}`);

/** Years of two digits stand for 1969 to 2068, as in POSIX. */
export const FIRST_SHORT_YEAR = 1969;
/** Added to the seconds since 1970, so that none is negative and a fraction can simply follow. */
const EPOCH = 1e12;

type Fields = Partial<Record<string, string>>;

/** A log's brackets, the monotonic clock that Go appends, and PostgreSQL's era. */
const SURROUNDINGS = /^\[(?<bracketed>.*)\]$|^(?<bare>.*?)(?: m=[+-][\d.]+| (?<era>BC))$/;

function fieldsOf(text: string): { fields: Fields; isClear: boolean } | undefined {
  // Every form has a year, and spares most words the patterns.
  if (!/\d\d/.test(text)) return undefined;
  const spaced = text.replace(/\s+/g, ' ');
  const { bracketed, bare, era } = (SURROUNDINGS.exec(spaced)?.groups ?? {}) as Fields;
  for (const pattern of [...CLEAR_FORMS, EITHER_WAY]) {
    const fields = pattern.exec(bracketed ?? bare ?? spaced)?.groups;
    if (fields)
      return { fields: era ? { ...fields, era } : fields, isClear: pattern !== EITHER_WAY };
  }
  return undefined;
}

interface Instant {
  readonly seconds: string;
  readonly problem?: string;
}

/** With the day first, and with the month first. */
function instantsOf(text: string): (Instant | undefined)[] {
  const { fields, isClear } = fieldsOf(text) ?? {};
  if (!fields) return [];
  const dayFirst = instantOf(fields);
  return [
    dayFirst,
    isClear ? dayFirst : instantOf({ ...fields, day: fields.month, month: fields.day }),
  ];
}

/**
 * A count of seconds, with the day first and with the month first. Without a zone it is UTC.
 * A time with a `zoneProblem` still reads as a date, but its count must not be used.
 */
export function dateReadings(text: string): Readings {
  const [dayFirst, monthFirst] = instantsOf(text);
  return [dayFirst?.seconds, monthFirst?.seconds];
}

/** Why a date's zone leaves its instant open, as the rest of a sentence, and the fix. */
export function zoneProblem(text: string, way: Way): string | undefined {
  // Only a named zone can be unclear, and most keys have none.
  if (!/:\d\d.*[a-y]/i.test(text)) return undefined;
  const instants = instantsOf(text);
  return (instants[way] ?? instants[1 - way])?.problem;
}

export function hasShortYear(text: string): boolean {
  return !/^\d{4}[-/.]/.test(text) && fieldsOf(text)?.fields.year?.length === 2;
}

function fullYear({ year = '', era }: Fields): number {
  // 1 BC is the year 0.
  if (era) return 1 - Number(year);
  return year.length > 2
    ? Number(year)
    : FIRST_SHORT_YEAR + ((Number(year) + 2000 - FIRST_SHORT_YEAR) % 100);
}

function instantOf(fields: Fields): Instant | undefined {
  const { month = '', fraction = '0', half, earlyZone, zone = earlyZone } = fields;
  const [day, hour, minute, second] = [fields.day, fields.hour, fields.minute, fields.second].map(
    (field) => Number(field ?? 0),
  );
  const monthIndex = /\d/.test(month)
    ? Number(month) - 1
    : MONTHS.findIndex((name) => name.startsWith(month.toLowerCase()));
  const date = new Date(0);
  date.setUTCFullYear(fullYear(fields), monthIndex, day);
  // A Date rolls 30 February over into March.
  if (date.getUTCMonth() !== monthIndex) return undefined;
  if (hour > (half ? 12 : 23) || Math.max(minute, second) > 59) return undefined;
  const hours = half ? (hour % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  const clock = date.getTime() / 1000 + 60 * (60 * hours + minute) + second;
  const offset = zone === undefined ? { seconds: 0 } : offsetOf(zone, clock);
  if (!offset) return undefined;
  return { seconds: `${EPOCH + clock - offset.seconds}.${fraction}`, problem: offset.problem };
}

const MONTH = `(${MONTHS.flatMap((name) => [name, name.slice(0, 3)]).join('|')}|sept)`;
const OTHER_DATE = new RegExp(
  String.raw`^(\[?${WEEKDAY}(\d{1,4}[./-]\d\d?[./-]\d{1,4}(\b|T)|\d\d?[ /-]${MONTH}[ ,/-]+\d{2,4}\b|${MONTH}\.? +\d\d?,? .*(\d{4}\b|\d:\d\d))|${MONTH}[ -]\d{2,4}$|\d\d?-${MONTH}$|\d\d?/\d{4}$|\d\d?:\d\d\b)`,
  'i',
);

/** Whether text seems a date or a time in some other spelling, which would sort wrongly. */
export function resemblesDate(text: string): boolean {
  return OTHER_DATE.test(text);
}
