/** A table as SQL names it. Each kind adds its columns. */
import { basename } from 'node:path';
import { identifier } from '../../engines/postgres/sql.js';
import { InputError } from '../../input/errors.js';
import { quote } from '../../input/messages.js';
import { TABLE_NAME_FIX, tableNameParts } from '../../kinds/classes/table-name.js';
import type { Column, Design, Level, Step } from './designs.js';

/** Its schema, if it has one, and its own name. A part that is not in quotes is taken letter for letter. */
function partsOf(name: string): string[] {
  const parts = tableNameParts(name);
  if (!parts) throw new InputError('--table', `${quote(name)} will not do. ${TABLE_NAME_FIX}`);
  return parts.map(({ text }) => text);
}

export abstract class SqlTable {
  /** Quoted, with any schema. */
  readonly name: string;
  /** Not quoted, and without the schema. */
  readonly ownName: string;
  private readonly schema: readonly string[];

  /** A `given` name may start with a schema and a dot. Without one, it is named after its file. */
  constructor(given: string | undefined, dataPath = '') {
    const parts =
      given === undefined ? [basename(dataPath).split('.')[0] || 'objects'] : partsOf(given);
    this.schema = parts.slice(0, -1);
    this.ownName = parts[parts.length - 1];
    this.name = this.beside(this.ownName);
  }

  /** Names something in the table's schema. */
  beside(name: string): string {
    return [...this.schema, name].map(identifier).join('.');
  }

  /** A quoted name, or an expression in brackets. */
  abstract sqlOf(column: Column | Level): string;
  /** For an index's name and comment. */
  abstract wordFor(column: Column | Level): string;
  /** The rows of a partial index, as a condition and in words. */
  partOf?(classes: readonly number[]): { readonly condition: string; readonly words: string };
  /** What a design needs before its indexes. */
  preparation?(design: Design): Step[];
}
