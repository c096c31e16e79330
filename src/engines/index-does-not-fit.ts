import type { SettingPath } from '../input/errors.js';

/** An index that this case has no room for. If the spec did not name it, it is left out. */
export class IndexDoesNotFit extends Error {
  /** `where` goes on from "it is left out". Without a `setting`, the index's entry is at fault. */
  constructor(
    problem: string,
    readonly where: string,
    readonly setting?: SettingPath,
  ) {
    super(problem);
  }
}
