// JSON fields, Tables and the library are held to the releases in installed.test.ts, which runs them anyway.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fromRoot } from '../../scripts/root.js';
import * as library from '../../src/index.ts';
import { runCli } from '../cli/run-cli.ts';
import { flagsIn, RELEASES, signatures } from './interface.ts';

const read = (path) => readFileSync(fromRoot(path), 'utf8');

describe.each(RELEASES)('since release $version', (release) => {
  test.each(Object.entries(release.flags))('%s still takes every flag', async (command, flags) => {
    expect(flagsIn((await runCli(command, '--help')).out)).toEqual(expect.arrayContaining(flags));
  });

  test.each(Object.entries(release.headers))('the columns of %s start as they did', (name, header) => {
    const [now] = read(`test/snapshots/${name}.csv`).split('\n');
    expect(now.split(',').slice(0, header.split(',').length).join()).toBe(header);
  });

  test('cell functions keep their arguments, and any new one is optional', () => {
    const now = signatures(JSON.parse(read('src/functions/functions.json')));
    for (const [id, parameters] of Object.entries(release.functions)) {
      expect(now[id].slice(0, parameters.length)).toEqual(parameters);
      expect(now[id].slice(parameters.length).filter((name) => !name.startsWith('['))).toEqual([]);
    }
  });
});

test('the library keeps its exports', () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(RELEASES[1].exports));
});
