/** Reads dates and times as people and spreadsheets write them. */
import type { Readings } from './notation.js';

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const NAME = String.raw`(?<month>[a-z]{3,9})\.?`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|\.)?`;
const YEAR = String.raw`(?<year>\d{4}|\d\d)`;
const WEEKDAY = String.raw`(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?`;
const TIME =
  String.raw`(?:(?:T|,? )(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?` +
  String.raw` ?(?<half>[ap]m)? ?(?:Z|UTC|GMT)?(?:(?<sign>[+-])(?<zoneHours>\d\d)(?::?(?<zoneMinutes>\d\d))?)?)?`;

function form(date: string): RegExp {
  return new RegExp(`^${WEEKDAY}${date}${TIME}$`, 'i');
}

/** Where dots part the numbers, the day always comes before the month. */
const CLEAR_FORMS = [
  form(String.raw`(?<year>\d{4})(?<mark>[-/.])(?<month>\d\d?)\k<mark>(?<day>\d\d?)`),
  form(String.raw`(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?${YEAR}`),
  form(`${DAY}[ /-]?${NAME},?[ /-]?${YEAR}`),
  form(`${NAME}[ -]${DAY},?[ -]${YEAR}`),
];
const EITHER_WAY = form(String.raw`(?<day>\d\d?)(?<mark>[-/])(?<month>\d\d?)\k<mark>${YEAR}`);

/** As POSIX has it. */
export const FIRST_SHORT_YEAR = 1969;
/** Added to the seconds since 1970, so that none is negative and a fraction can simply follow. */
const EPOCH = 1e11;

type Fields = Partial<Record<string, string>>;

function fieldsOf(text: string): { fields: Fields; isClear: boolean } | undefined {
  const spaced = text.replace(/\s+/g, ' ');
  for (const pattern of [...CLEAR_FORMS, EITHER_WAY]) {
    const fields = pattern.exec(spaced)?.groups;
    if (fields) return { fields, isClear: pattern !== EITHER_WAY };
  }
  return undefined;
}

/** A count of seconds, with the day first and with the month first. Without a zone it is UTC. */
export function dateReadings(text: string): Readings {
  const { fields, isClear } = fieldsOf(text) ?? {};
  if (!fields) return [undefined, undefined];
  const dayFirst = secondsOf(fields);
  return [
    dayFirst,
    isClear ? dayFirst : secondsOf({ ...fields, day: fields.month, month: fields.day }),
  ];
}

export function hasShortYear(text: string): boolean {
  return fieldsOf(text)?.fields.year?.length === 2;
}

function secondsOf(fields: Fields): string | undefined {
  const { year = '', month = '', fraction = '0', half, sign } = fields;
  const [day, hour, minute, second, zoneHours, zoneMinutes] = [
    fields.day,
    fields.hour,
    fields.minute,
    fields.second,
    fields.zoneHours,
    fields.zoneMinutes,
  ].map((field) => Number(field ?? 0));
  const monthIndex = /\d/.test(month)
    ? Number(month) - 1
    : MONTHS.findIndex((name) => name.startsWith(month.toLowerCase()));
  const date = new Date(0);
  date.setUTCFullYear(
    year.length > 2
      ? Number(year)
      : FIRST_SHORT_YEAR + ((Number(year) + 2000 - FIRST_SHORT_YEAR) % 100),
    monthIndex,
    day,
  );
  // A Date rolls 30 February over into March.
  if (date.getUTCMonth() !== monthIndex) return undefined;
  if (hour > (half ? 12 : 23) || Math.max(minute, second, zoneMinutes) > 59) return undefined;
  const hours = half ? (hour % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  const zone = (sign === '-' ? -1 : 1) * (60 * zoneHours + zoneMinutes);
  const seconds = date.getTime() / 1000 + 60 * (60 * hours + minute - zone) + second;
  return `${EPOCH + seconds}.${fraction}`;
}

const MONTH = `(${MONTHS.flatMap((name) => [name, name.slice(0, 3)]).join('|')}|sept)`;
const OTHER_DATE = new RegExp(
  String.raw`^(${WEEKDAY}(\d{1,4}[./-]\d\d?[./-]\d{1,4}(\b|T)|\d\d?[ -]${MONTH}[ ,-]+\d{2,4}\b|${MONTH}\.? \d\d?,? .*\d{4}\b)|${MONTH}[ -]\d{2,4}$|\d\d?-${MONTH}$|\d\d?/\d{4}$|\d\d?:\d\d\b)`,
  'i',
);

/** Whether text seems a date or a time in some other spelling, which would sort wrongly. */
export function resemblesDate(text: string): boolean {
  return OTHER_DATE.test(text);
}
