import { jsonSchema } from '../../spec/schema.js';
import { FAMILIES } from '../../kinds/all.js';
import { print } from '../terminal.js';

export function schema(): void {
  print(`${JSON.stringify(jsonSchema(FAMILIES), null, 2)}\n`);
}
