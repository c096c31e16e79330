/** Millions of short texts, joined into a few long ones. That spares each a header and a pointer. */
import { IntList } from './int-list.js';

/** Few enough that the longest cells, joined, still make a legal string. */
const CHUNK_BITS = 6;
const IN_CHUNK = 2 ** CHUNK_BITS;

/** Plain data, which goes to a worker in a few copies. */
export interface PackedTexts {
  readonly length: number;
  readonly chunks: readonly string[];
  /** Where each text ends in its chunk. */
  readonly ends: Int32Array;
  /** Which of the texts stands at each place. */
  readonly order: Int32Array;
}

export function textAt({ chunks, ends, order }: PackedTexts, place: number): string | undefined {
  if (!(place in order)) return undefined;
  const at = order[place];
  return chunks[at >> CHUNK_BITS].slice(at % IN_CHUNK === 0 ? 0 : ends[at - 1], ends[at]);
}

export function* eachText(texts: PackedTexts): Generator<string> {
  for (let place = 0; place < texts.length; place++) yield textAt(texts, place) ?? '';
}

export function packTexts(texts: readonly (string | undefined)[]): PackedTexts {
  const list = new TextList();
  for (const text of texts) list.push(text ?? '');
  return list.packed(Int32Array.from(texts.keys()));
}

export class TextList {
  private readonly chunks: string[] = [];
  private readonly ends = new IntList();
  private unjoined: string[] = [];

  get length(): number {
    return this.ends.length;
  }

  push(text: string): void {
    const { ends, unjoined } = this;
    ends.push((unjoined.length === 0 ? 0 : ends.at(ends.length - 1)) + text.length);
    if (unjoined.push(text) < IN_CHUNK) return;
    this.chunks.push(unjoined.join(''));
    this.unjoined = [];
  }

  at(place: number): string {
    const { chunks, ends } = this;
    const [chunk, within] = [place >> CHUNK_BITS, place % IN_CHUNK];
    if (chunk === chunks.length) return this.unjoined[within];
    return chunks[chunk].slice(within === 0 ? 0 : ends.at(place - 1), ends.at(place));
  }

  /** The place of the first that passes, or -1. */
  findIndex(passes: (text: string, place: number) => boolean): number {
    for (let place = 0; place < this.length; place++)
      if (passes(this.at(place), place)) return place;
    return -1;
  }

  /** Those at some places, in that order. */
  packed(order: Int32Array): PackedTexts {
    const chunks = [...this.chunks, this.unjoined.join('')];
    return { length: order.length, chunks, ends: this.ends.toArray(), order };
  }
}
