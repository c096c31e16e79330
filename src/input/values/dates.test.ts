import { describe, expect, test } from 'vitest';
import { dateReadings, resemblesDate, zoneProblem } from './dates.js';
import { readIn } from './notation.js';

/** Equal for one instant, however many zeros end its fraction. */
const instant = (text) => Number(readIn(0, dateReadings(text)));

describe.each([
  [
    '2020-01-25T12:00:00Z',
    [
      '25/Jan/2020:13:00:00 +0100',
      '[25/Jan/2020:07:00:00 -0500]',
      '[25/Jan/2020 12:00:00]',
      '[Sat Jan 25 12:00:00.000000 2020]',
      '2020-01-25 12:00:00 +0000 UTC',
      '2020-01-25 13:00:00 +0100 CET m=+0.000012',
      '2020-01-25 17:30:00 +0530 IST',
      '2020-01-25 17:45:00 +0545 +0545',
      '2020-01-25 17:30:00 IST +05:30',
      '2020-01-25T13:00+01:00[Europe/Paris]',
      '2020-01-25T13:00+01:00[Europe/Paris][u-ca=hebrew]',
      '2020-01-25T12:00Z[UTC]',
      '2020-01-25T13:00[Europe/Paris]',
      '2020-01-25 07:00 America/New_York',
      '2020-01-25 9:00 AM America/Argentina/Buenos_Aires',
      '2020-01-25 21:00 Japan',
      '2020-01-25 11:00 Etc/GMT+1',
      '2020-01-25 17:30 GMT+5:30',
      'Sat Jan 25 2020 13:00:00 GMT+0100 (Mitteleuropäische Normalzeit)',
      'Sat Jan 25 12:00:00 2020',
      'Sat Jan 25 13:00:00 CET 2020',
      'Sat Jan 25 01:00:00 PM CET 2020',
      'Sat 25 Jan 15:00:00 +03 2020',
      'Sat 25 Jan 2020 04:00:00 AM PST',
      'Sat Jan 25 13:00:00 2020 +0100',
      'Sat, 25 Jan 2020 06:00:00 -0600 (CST)',
      'Sat, 25 Jan 2020 07:00:00 EST',
      '25 Jan 2020 12:00 UT',
      '2020-01-25 13:00:00+01',
      '01/25/2020 13:00:00.00 CET',
      '25.01.2020 21:00:00 JST',
      'Sat 25 Jan 13:00:00 2020 CET',
    ],
  ],
  ['2020-07-05T12:00:00Z', ['Sun Jul  5 14:00:00 CEST 2020', '2020-07-05 14:00 Europe/Paris']],
  ['1900-01-01T12:00:00Z', ['1900-01-01 12:09:21+00:09:21', '1900-01-01 12:09:21 Europe/Paris']],
  // Paris went from 02:00 to 03:00 on 29 March, and from 03:00 to 02:00 on 25 October.
  ['2020-03-29T00:59:59Z', ['2020-03-29 01:59:59 Europe/Paris']],
  ['2020-03-29T01:00:00Z', ['2020-03-29 03:00 Europe/Paris']],
  ['2020-10-25T01:30:00Z', ['2020-10-25T02:30+01:00[Europe/Paris]']],
  ['2020-10-25T02:00:00Z', ['2020-10-25 03:00 Europe/Paris']],
  ['2012-01-01T08:00:00Z', ['2012-01-01 12:00 MSK']],
  ['0000-12-31T12:00:00Z', ['0001-12-31 12:00:00+00 BC']],
])('%s', (utc, spellings) => {
  test.each(spellings)('is %s', (text) => {
    expect(instant(text) - instant('1970-01-01')).toBe(Date.parse(utc) / 1000);
    expect(zoneProblem(text, 0)).toBeUndefined();
  });
});

test.each([
  ['2020-01-25 12:00 IST', /"IST", which may mean India, Ireland or Israel/],
  ['Sat Jan 25 12:00:00 CST 2020', /"CST", which may mean/],
  ['25/01/2020 12:00:00 bst', /"bst", which may mean/],
  ['1800-01-25 12:00 LMT', /"LMT", which may mean/],
  ['2020-01-25 12:00 NET', /unknown time zone "NET"/],
  ['2020-01-25 12:00 Europe/Pariss', /unknown time zone "Europe\/Pariss"/],
  ['2020-03-29 02:00 Europe/Paris', /clocks in Europe\/Paris skipped/],
  ['2011-12-30 12:00 Pacific/Apia', /skipped/],
  ['2020-10-25 02:00 Europe/Paris', /came twice in Europe\/Paris/],
  ['2020-11-01 01:59 America/New_York', /came twice/],
])('%s names no one instant', (text, problem) => {
  expect(zoneProblem(text, 0)).toMatch(problem);
});

test('a skipped hour does not show whether the day or the month is first', () => {
  const text = '03/08/2020 02:30 America/New_York';
  expect(dateReadings(text)).not.toContain(undefined);
  expect([0, 1].map((way) => zoneProblem(text, way) !== undefined)).toEqual([false, true]);
});

test.each([
  'Jan 25 12:00:00',
  '[25/Jan/2020:25:00:00 +0000]',
  'Sat 25 Jan 12:00:00',
  '2020-01-25 12:00 +01:75',
  '2020-01-25 12:00 Central European Time',
])('%s is no date, and no plain text either', (text) => {
  expect([dateReadings(text)[0], resemblesDate(text)]).toEqual([undefined, true]);
});
