import { InputError } from '../../input/errors.js';

/** No message quotes the URL, since it may hold a password. */
export function checkServerUrl(url: string): void {
  const parts = /^postgres(?:ql)?:\/\/([^/?#]*)(.*)$/is.exec(url);
  if (!parts)
    throw new InputError(
      '--postgres',
      'write a URL such as postgres://user@host/database, or just postgres:// to use the PG variables.',
    );
  const [, authority, rest] = parts;
  // A bare / ? or # in a password would make its rest a host or a database, which errors name.
  const isCut = authority.includes(':') && rest.includes('@');
  if (isCut || !URL.canParse(`postgres://${authority.replace(/(^|@)(:\d+)?$/, '$1host$2')}`))
    throw new InputError(
      '--postgres',
      'the URL cannot be read. Percent-encode any / ? # or @ in the password, or set PGPASSWORD.',
    );
}
