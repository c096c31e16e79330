import { unescape } from 'node:querystring';
import { InputError } from '../../input/errors.js';

/** Values for libpq's keywords, such as `host` and `dbname`. None is empty. */
export type Keywords = Readonly<Record<string, string | undefined>>;

/** No message quotes the URL, since it may hold a password. */
export function readServerUrl(url: string): Keywords {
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
  const [, user, password, host, port] =
    /^(?:([^:]*)(?::(.*))?@)?(.*?)(?::(\d*))?$/s.exec(authority) ?? [];
  const [, dbname, query] = /^\/?([^?#]*)\??([^#]*)/.exec(rest) ?? [];
  const named: Keywords = { user, password, host: host.replace(/^\[(.*)\]$/, '$1'), port, dbname };
  const entries = [
    ...Object.entries(named).map(([keyword, text = '']) => [keyword, unescape(text)] as const),
    ...new URLSearchParams(query),
  ];
  return Object.fromEntries(entries.filter(([, value]) => value !== ''));
}
