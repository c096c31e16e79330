import { fileURLToPath } from 'node:url';

/** A path within the installed package. This file and the bundle that holds it both lie two folders down. */
export function packagePath(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}
