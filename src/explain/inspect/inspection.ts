/** What one operation did to one index. All is plain data, since it comes from a worker thread. */

/** A page that the operation touched. It counts once if read, and once more if written. */
export interface Visit {
  readonly page: number;
  readonly role: string;
  readonly part?: string;
  readonly isRead: boolean;
  readonly isWritten: boolean;
  /** For a query: the oids that it holds, and those of the answer that no earlier page held. */
  readonly oids: number;
  readonly useful: number;
  /** Sentences: why the operation came here, and what it found or did. */
  readonly reason?: string;
  readonly outcome?: string;
}

export interface Inspection {
  readonly operation: string;
  /** Absent for an update. */
  readonly results?: number;
  /** How the answer is wrong, if it is. */
  readonly fault?: string;
  readonly visits: readonly Visit[];
  /** A sentence for each split, merge or move, and for each other page that is new or freed. */
  readonly events: readonly string[];
  /** One for a query; before and after for an update. None unless they were asked for. */
  readonly pictures: readonly Picture[];
}

export interface Picture {
  readonly pageCount: number;
  readonly boxes: readonly Box[];
  readonly arrows: readonly Arrow[];
}

/** A page, or a fold that stands for several. */
export interface Box {
  /** The same before and after an update, for a box with visits. */
  readonly name: string;
  readonly heading: string;
  readonly part?: string;
  readonly lane?: number;
  readonly pages: number;
  readonly isFold: boolean;
  /** Places among the operation's visits. */
  readonly visits: readonly number[];
  readonly cells: readonly (readonly BoxLine[])[];
}

export interface BoxLine {
  readonly text: string;
  /** `gap` stands for what is left out. */
  readonly mark?: 'answer' | 'changed' | 'gap';
}

export interface Arrow {
  readonly from: string;
  /** Absent for a pointer of the header. */
  readonly cell?: number;
  readonly to: string;
  readonly way?: 'next' | 'link';
  /** The places of the visits that came by this pointer. */
  readonly visits: readonly number[];
}

/** How a worker says that the workload ended first. Only an error's message reaches the main thread. */
export const TOO_FEW_OPERATIONS = 'the workload has too few operations';
