import { KINDS } from '../../kinds/all.js';
import { jsonSchema } from '../../spec/schema.js';
import { print } from '../terminal.js';

export function schema(): void {
  print(`${JSON.stringify(jsonSchema(KINDS), null, 2)}\n`);
}
