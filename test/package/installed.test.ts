// What users get: the package as npm packs and installs it, with none of the checkout's sources or tools.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../../scripts/root.js';
import { scratchFile } from '../cli/run-cli.ts';
import { LAST_MONTH, THIS_MONTH } from '../plans/next-month.ts';
import { rounded, SAMPLE_COMMANDS, sampleArguments } from '../snapshots/sample-commands.ts';
import { installPackage } from './install.ts';
import { keyPaths, RELEASES, tablesIn } from './interface.ts';

let home, app, command;
beforeAll(() => {
  ({ home, app } = installPackage());
  command = join(app, 'node_modules/headroom/dist/cli/main.js');
});
afterAll(() => rmSync(home, { recursive: true }));

function succeed(program, args, options = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: app,
    encoding: 'utf8',
    maxBuffer: 1 << 26,
    ...options,
  });
  expect(status, stdout.slice(0, 2000) + stderr).toBe(0);
  return stdout;
}
const headroom = (...args) => succeed(process.execPath, [command, ...args]);

function written(name, ...args) {
  const out = scratchFile(name);
  headroom(...args, '--out', out);
  return readFileSync(out);
}

describe.each(Object.keys(SAMPLE_COMMANDS))('%s', (name) => {
  const promised = (part) => RELEASES.flatMap((release) => release[part]?.[name] ?? []);

  test('gives the CSV that the sources give', async () => {
    const text = written('out.csv', ...(await sampleArguments(name))).toString();
    expect(rounded(text)).toBe(readFileSync(fromRoot(`test/snapshots/${name}.csv`), 'utf8'));
  });

  test('gives JSON with every field that was released', async () => {
    const present = keyPaths(JSON.parse(written('out.json', ...(await sampleArguments(name)))));
    expect(present.length).toBeGreaterThan(1);
    expect(promised('fields').filter((field) => !present.includes(field))).toEqual([]);
  });

  test('gives a workbook with every Table and column that was released', async () => {
    const tables = tablesIn(written('out.xlsx', ...(await sampleArguments(name))));
    expect(Object.keys(tables)).not.toHaveLength(0);
    for (const [table, columns] of promised('tables').flatMap(Object.entries))
      expect(tables[table], table).toEqual(expect.arrayContaining(columns));
  });
});

test('every command is run here', () => {
  const listed = [
    ...headroom('--help')
      .split('Commands:')[1]
      .matchAll(/^ {2}(\w+)/gm),
  ].map(([, name]) => name);
  const onData = Object.values(SAMPLE_COMMANDS).map(([name]) => name);
  expect(new Set(listed)).toEqual(new Set([...onData, 'sample', 'serve', 'deploy', 'help']));
});

test.each(['lte', 'rnc'])('the %s sample is the same as text, a file and a workbook', (network) => {
  const csv = written('sample.csv', 'sample', network);
  expect(headroom('sample', network)).toBe(csv.toString());
  const xlsx = scratchFile('sample.xlsx', written('sample.xlsx', 'sample', network));
  const monthly = (...input) => headroom('read', ...input, '--aggregate', 'month:max');
  expect(monthly(xlsx, '--sheet', 'Data')).toBe(monthly(scratchFile('sample.csv', csv)));
});

test('serve gives the browser workbook and its script', async () => {
  const server = spawn(process.execPath, [command, 'serve', '--port', '0']);
  onTestFinished(() => void server.kill());
  const [url] = /http\S+/.exec(await once(server.stdout, 'data'));
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
  expect((await fetch(new URL(script, url))).headers.get('content-type')).toContain('javascript');
});

test('deploy gives the site and its manifest', () => {
  const site = scratchFile('site');
  headroom('deploy', '--url', 'https://headroom.example/', '--out', site);
  expect(readFileSync(join(site, 'manifest.xml'), 'utf8')).toContain(
    'https://headroom.example/taskpane.html',
  );
  expect(existsSync(join(site, 'taskpane.html'))).toBe(true);
});

/** A folder beside the installed package, with the files that the manual's examples name. */
function exampleFolder() {
  const folder = mkdtempSync(join(app, 'example-'));
  writeFileSync(join(folder, 'traffic.csv'), LAST_MONTH);
  writeFileSync(join(folder, 'next.csv'), THIS_MONTH);
  return folder;
}

function blocksOf(page, language) {
  const fence = new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms');
  return [...readFileSync(fromRoot(page), 'utf8').matchAll(fence)].map(([, code]) => code);
}

test.skipIf(process.platform === 'win32').each(['README.md', 'docs/command-line.md'])(
  'the commands in %s run as they are written',
  (page) => {
    const cwd = exampleFolder();
    symlinkSync(join(app, 'node_modules/headroom/dist'), join(cwd, 'dist'));
    const env = { ...process.env, PATH: join(app, 'node_modules/.bin') + delimiter + process.env.PATH };
    const lines = blocksOf(page, 'sh').flatMap((block) => block.trim().split(/(?<!\\)\n/));
    const calls = lines.filter((line) => !line.startsWith('npm '));
    expect(calls).not.toHaveLength(0);
    for (const call of calls) {
      succeed('sh', ['-c', call], { cwd, env });
      for (const [, file] of call.matchAll(/--(?:out|save) (\S+)/g))
        expect(readFileSync(join(cwd, file)).length).toBeGreaterThan(0);
    }
  },
);

test("the manual's example of the library runs as it is written", () => {
  const [example] = blocksOf('docs/command-line.md', 'js');
  const cwd = exampleFolder();
  writeFileSync(
    join(cwd, 'example.js'),
    `${example}\nconsole.log(ahead.forecast.length, orders.length, changes.length);`,
  );
  expect(succeed(process.execPath, ['example.js'], { cwd })).toMatch(/^90 [1-9] 8\n$/);
});

test('the library has every export, and gives every field, that was released', () => {
  const cwd = exampleFolder();
  const calls = new URL('library-calls.js', import.meta.url);
  writeFileSync(
    join(cwd, 'calls.js'),
    `import * as headroom from 'headroom';
    import { libraryResults } from '${calls}';
    const results = await libraryResults(headroom, 'traffic.csv', 'next.csv');
    console.log(JSON.stringify({ exports: Object.keys(headroom), results }, (_, value) => value ?? null));`,
  );
  const { exports, results } = JSON.parse(succeed(process.execPath, ['calls.js'], { cwd }));
  expect(exports).toEqual(expect.arrayContaining(RELEASES.flatMap((release) => release.exports ?? [])));
  expect(keyPaths(results)).toEqual(
    expect.arrayContaining(RELEASES.flatMap((release) => release.results ?? [])),
  );
});

test('a typed program that was written against a release still compiles', () => {
  const cwd = exampleFolder();
  const types = RELEASES.flatMap((release) => release.types ?? []);
  writeFileSync(
    join(cwd, 'program.ts'),
    `import { plan, type ${types.join(', type ')} } from 'headroom';
    const options: PlanOptions = { upgrades: ['a:volume=+10%:5'], budget: 5, chance: 0.4, seasons: [7] };
    export const cost: number = (await plan('traffic.csv', options)).orders[0].cost;
    // @ts-expect-error A horizon is not a list, and types that had become \`any\` would allow it.
    await plan('traffic.csv', { ...options, horizon: [] });`,
  );
  const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2022'];
  succeed(process.execPath, [fromRoot('node_modules/typescript/bin/tsc'), ...flags, 'program.ts'], { cwd });
});
