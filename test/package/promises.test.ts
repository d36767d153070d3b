// The fixture was taken from release 1.0 itself. Never regenerate it.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runCli, scratchFile } from '../cli/run-cli.ts';
import { sampleArguments } from '../snapshots/sample-commands.ts';
import { flagsIn, keyPaths, signatures } from './interface.ts';

const readJson = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));
const RELEASED = readJson('fixtures/release-1.0.json');

test.each(Object.entries(RELEASED.flags))(
  '%s still takes every flag that it took',
  async (command, flags) => {
    expect(flagsIn((await runCli(command, '--help')).out)).toEqual(expect.arrayContaining(flags));
  },
);

test.each(Object.entries(RELEASED.headers))('the columns of %s start as they did', (name, header) => {
  const snapshot = readFileSync(new URL(`../snapshots/${name}.csv`, import.meta.url), 'utf8');
  expect(snapshot.split('\n')[0].split(',').slice(0, header.split(',').length).join()).toBe(header);
});

test.each(Object.entries(RELEASED.fields))(
  'the JSON of %s has every field that it had',
  async (name, fields) => {
    const out = scratchFile('out.json');
    await runCli(...sampleArguments(name), '--out', out);
    const present = keyPaths(JSON.parse(readFileSync(out, 'utf8')));
    expect(fields.filter((field) => !present.includes(field))).toEqual([]);
  },
);

test('cell functions keep their arguments, and any new one is optional', () => {
  const now = signatures(readJson('../../src/functions/functions.json'));
  for (const [id, parameters] of Object.entries(RELEASED.functions)) {
    expect(now[id].slice(0, parameters.length)).toEqual(parameters);
    expect(now[id].slice(parameters.length).filter((name) => !name.startsWith('['))).toEqual([]);
  }
});
