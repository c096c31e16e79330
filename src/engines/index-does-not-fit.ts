import { SettingError, type SettingPath } from '../input/errors.js';

/** An index that this case has no room for. If the spec did not name it, it is left out. */
export class IndexDoesNotFit extends SettingError {
  /** `where` goes on from "it is left out". */
  constructor(
    path: SettingPath,
    problem: string,
    readonly where: string,
  ) {
    super(path, problem);
  }
}
