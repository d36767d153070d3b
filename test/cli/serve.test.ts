import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { serveSite } from '../../src/cli/site-server.ts';
import { buildSite } from '../support/site.ts';

const scratch = mkdtempSync(join(tmpdir(), 'headroom-serve-'));
const folder = join(scratch, 'web');
let server;

/** Unlike `fetch`, this sends the path as it is written. */
async function ask(path, method = 'GET') {
  const [response] = await once(
    request({ host: '127.0.0.1', port: server.address().port, path, method }).end(),
    'response',
  );
  response.resume();
  return response;
}

beforeAll(async () => {
  mkdirSync(join(folder, 'app'), { recursive: true });
  for (const file of ['web/index.html', 'web/app/worker.js', 'outside.txt', 'web.txt'])
    writeFileSync(join(scratch, file), file);
  ({ server } = await serveSite({ folder, port: 0 }));
});

afterAll(() => {
  server.close();
  rmSync(scratch, { recursive: true });
});

test('the server listens on loopback only', () => {
  expect(server.address().address).toBe('127.0.0.1');
});

test.each(['/../outside.txt', '/%2e%2e/outside.txt', '/../web.txt', '/app/', '/%00', '/%', '/missing'])(
  '%s is not found',
  async (path) => {
    expect((await ask(path)).statusCode).toBe(404);
    expect((await ask('/')).statusCode).toBe(200);
  },
);

test('it follows a rebuild of the site', async () => {
  writeFileSync(join(folder, 'new.js'), '');
  expect((await ask('/new.js')).statusCode).toBe(200);
  rmSync(join(folder, 'new.js'));
  expect((await ask('/new.js')).statusCode).toBe(404);
});

test('it takes no uploads', async () => {
  expect((await ask('/', 'POST')).statusCode).toBe(405);
});

test("the ribbon's icons may be cached, and the pages may not", async () => {
  mkdirSync(join(folder, 'assets'));
  writeFileSync(join(folder, 'assets/icon-16.png'), '');
  expect((await ask('/assets/icon-16.png')).headers['cache-control']).toMatch(/^max-age=[1-9]/);
  expect((await ask('/index.html')).headers['cache-control']).toBe('no-cache');
});

test('a worker gets a policy that lets it reach only the site', async () => {
  expect((await ask('/app/worker.js')).headers['content-security-policy']).toContain("default-src 'none'");
});

test('a port in use and a missing build are each explained', async () => {
  const { port } = server.address();
  await expect(serveSite({ folder, port })).rejects.toThrow(`Port ${port} is in use`);
  await expect(serveSite({ folder: scratch, port: 0 })).rejects.toThrow('npm run build');
});

test('headroom serve prints the address of the browser workbook', async () => {
  await buildSite();
  const child = spawn(process.execPath, ['--import', 'tsx', 'src/cli/main.ts', 'serve', '--port', '0']);
  onTestFinished(() => void child.kill());
  const [line] = await once(child.stdout, 'data');
  const page = await fetch(/http:\/\/127\.0\.0\.1:\d+\//.exec(line)[0]);
  expect(await page.text()).toContain('<title>Headroom</title>');
});
