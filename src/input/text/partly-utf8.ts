/**
 * Tells Windows-1252 from UTF-8 that is damaged or mixed with it. Either may have bytes that are
 * valid UTF-8: "é", a no-break space and "»" make 頻. So what counts is whether those bytes would
 * be natural text in Windows-1252. All patterns are of bytes, read as Latin-1.
 */

/** A character of several bytes in UTF-8, or else a stray byte that can be no part of one. */
const BEYOND_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|(?!\xe0[\x80-\x9f]|\xed[\xa0-\xbf])[\xe0-\xef][\x80-\xbf]{2}|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{2}|[\x80-\xff]/g;

/** What follows a word's last letter: … ‹ ‘ ’ “ ” • – — ™ ›, a no-break space, © « ® ° ² ³ ´ · ¹ ». */
const MARK = String.raw`[\x85\x8b\x91-\x97\x99\x9b\xa0\xa9\xab\xae\xb0\xb2-\xb4\xb7\xb9\xbb]`;
/** ’ – —, a soft hyphen, ´ and ·, after which a letter may come at once. */
const JOINER = String.raw`[\x92\x96\x97\xad\xb4\xb7]`;
/** Marks, with no letter next unless the last is a space, joins words or opens a quotation. */
const ENDING = String.raw`${MARK}*(?:\xa0[\x80-\xbf]*|${JOINER}|[\xab\x93]|${MARK}(?![A-Za-z]))`;

function sticky(...alternatives: string[]): RegExp {
  return new RegExp(`(?:${alternatives.join('|')})`, 'y');
}

/** Each is tried where a character of UTF-8 starts, and must cover it. */
const NATURAL = sticky(
  // A small letter that ends a word, or is one: café », à … Vietnamese letters start as á» does.
  String.raw`(?!\xe1\xbb)(?:(?<=[A-Za-z\xc0-\xff])[\xe0-\xf3]|\xe0)${ENDING}`,
  // Czech and Finnish have š and ž beside other accents.
  String.raw`(?<=[A-Za-z])[\xe1\xe4\xe9\xed](?:[\x9a\x9e]{2}|[\x9a\x9e]${MARK})`,
  // A capital that ends a word of capitals, or is one: CAFÉ :, È »
  String.raw`(?:(?<=[A-Z\xc0-\xde])[\xc6-\xde]|(?<![a-z])[\xc8\xc9])${ENDING}`,
  // Gruß“ and 2 × 3.
  String.raw`\xdf${ENDING}|\xd7\xa0`,
);
/** Ã, Ä and Å end words too, but they also start most accented letters of UTF-8. */
const DOUBTFUL = sticky(
  String.raw`(?<=[A-Z\xc0-\xde])[\xc3-\xc5]${ENDING}`,
  // A word of one letter, or a Chinese character.
  String.raw`[\xe0-\xf3]${ENDING}`,
  // One letter of another script, unless it is a capital in the midst of small letters.
  String.raw`(?<![a-z])[\xc6-\xdf][\x80-\xbf]`,
  String.raw`[\xd7\xdf][\x80-\xbf]`,
);
/** Two letters of Greek, Cyrillic, Hebrew or Arabic. */
const OTHER_SCRIPT = sticky(String.raw`(?:[\xce-\xd1\xd7-\xdb][\x80-\xbf]){2}`);

/** How far back from a block's end a break between words is looked for. */
const LONGEST_WORD = 256;

/** For bytes that are not valid UTF-8 as a whole. Doubtful characters are weighed against strays. */
export function isPartlyUtf8(blocks: Iterable<Buffer>): boolean {
  let [strays, doubtful] = [0, 0];
  for (const text of inWholeWords(blocks)) {
    for (const { 0: bytes, index } of text.matchAll(BEYOND_ASCII)) {
      const fits = (pattern: RegExp): boolean => {
        pattern.lastIndex = index;
        return pattern.test(text) && pattern.lastIndex >= index + bytes.length;
      };
      if (bytes.length === 1) strays++;
      else if (fits(OTHER_SCRIPT)) return true;
      else if (fits(NATURAL)) continue;
      else if (fits(DOUBTFUL)) doubtful++;
      else return true;
    }
  }
  return doubtful >= strays;
}

function* inWholeWords(blocks: Iterable<Buffer>): Generator<string> {
  let rest = '';
  for (const block of blocks) {
    const text = rest + block.toString('latin1');
    rest = /[A-Za-z\x80-\xff]*$/.exec(text.slice(-LONGEST_WORD))?.[0] ?? '';
    yield text.slice(0, text.length - rest.length);
  }
  yield rest;
}
