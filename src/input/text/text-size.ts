/** Holds a file to its limits while it is read, so that a small gzip file cannot cost much. */
import { InputError } from '../errors.js';
import { describeBytes } from '../messages.js';
import { EXPANSION, MOST_CSV_LINES, MOST_ROW_CHARACTERS } from '../limits.js';

const [LF, CR] = [0x0a, 0x0d];
/** The most that a character takes in any encoding. */
const MOST_CHARACTER_BYTES = 4;

/** The size of a file's text, after any gzip is expanded. */
export class TextSize {
  private bytes = 0;
  private lineFeeds = 0;
  private returns = 0;
  /** The bytes in the latest run of blocks without a line end. */
  private unbrokenBytes = 0;

  get lineCount(): number {
    return Math.max(this.lineFeeds, this.returns);
  }

  add(block: Buffer): void {
    const [lineFeeds, returns] = [countOf(LF, block), countOf(CR, block)];
    this.bytes += block.length;
    this.lineFeeds += lineFeeds;
    this.returns += returns;
    this.unbrokenBytes = lineFeeds + returns > 0 ? 0 : this.unbrokenBytes + block.length;
  }

  /** For text that has come of `packedBytes` of gzip so far. */
  refuseExpansion(path: string, packedBytes: number, mostBytes: number): void {
    const refuse = (excess: string, fix: string): never => {
      throw new InputError(path, `it expands to over ${excess}, which is the limit. ${fix}`);
    };
    if (this.bytes > mostBytes) refuse(describeBytes(mostBytes), 'Check its name, or shorten it.');
    if (this.lineCount > MOST_CSV_LINES) refuse(`${MOST_CSV_LINES} lines`, 'Use a sample.');
    if (this.unbrokenBytes > MOST_CHARACTER_BYTES * MOST_ROW_CHARACTERS)
      refuse(`${MOST_ROW_CHARACTERS} characters in a row`, 'Check that it holds a table.');
    if (this.bytes > Math.max(EXPANSION.freeBytes, EXPANSION.mostTimes * packedBytes)) {
      refuse(
        `${describeBytes(EXPANSION.freeBytes)} and ${EXPANSION.mostTimes} times its size`,
        'If you trust it, unpack it with "gunzip".',
      );
    }
  }
}

function countOf(byte: number, block: Buffer): number {
  let count = 0;
  for (let at = block.indexOf(byte); at >= 0; at = block.indexOf(byte, at + 1)) count++;
  return count;
}
