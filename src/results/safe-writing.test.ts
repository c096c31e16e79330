import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../input/files.test-kit.js';
import { replaceFiles } from './safe-writing.js';

function folder(files) {
  const root = folderWith(files);
  const at = (name) => join(root, name);
  return { at, read: (name) => fs.readFileSync(at(name), 'utf8') };
}

test('a file keeps its mode, and a link stays one even if its file is yet to be made', async () => {
  const { at, read } = folder({ private: 'old', shared: 'old' });
  fs.chmodSync(at('private'), 0o600);
  fs.chmodSync(at('shared'), 0o666);
  fs.symlinkSync('shared', at('link'));
  fs.symlinkSync('absent', at('dangling'));
  await replaceFiles(
    ['private', 'link', 'dangling'].map((name) => ({ path: at(name), content: [name] })),
  );
  expect(['private', 'shared', 'absent'].map(read)).toEqual(['private', 'link', 'dangling']);
  const modes = ['private', 'shared'].map((name) => fs.statSync(at(name)).mode & 0o777);
  expect(modes).toEqual([0o600, 0o666]);
  expect(fs.readlinkSync(at('link'))).toBe('shared');
});

test('a rename that fails is named, and those before it are undone', async () => {
  const { at, read } = folder({ first: 'old' });
  function* obstructed() {
    fs.mkdirSync(at('last'));
    yield 'new';
  }
  const replacing = replaceFiles([
    { path: at('first'), content: ['new'] },
    { path: at('fresh'), content: ['new'] },
    { path: at('last'), content: obstructed() },
  ]);
  await expect(replacing).rejects.toThrow(
    `cannot write ${at('last')}: it is a folder. ${at('first')} is unchanged.`,
  );
  expect(read('first')).toBe('old');
  expect(fs.readdirSync(at('')).sort()).toEqual(['first', 'last']);
});
