// Builds dist/web if a source has changed. Test files call this at the same moment, so it takes a lock.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fromRoot } from './root.js';

const SOURCES = ['src', 'assets', 'webpack.config.js', 'package-lock.json'];
const CACHE = fromRoot('node_modules/.cache');
const STAMP = fromRoot('.web-build-started');
const LOCK = join(CACHE, 'web-build-lock');

function lastChange(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return 0;
  const children = stats.isDirectory() ? readdirSync(path) : [];
  return Math.max(stats.ctimeMs, ...children.map((child) => lastChange(join(path, child))));
}

function readNumber(path) {
  try {
    return Number(readFileSync(path, 'utf8'));
  } catch {
    return 0;
  }
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return error.code === 'EPERM';
  }
}

async function takeLock() {
  mkdirSync(CACHE, { recursive: true });
  for (;;) {
    try {
      return writeFileSync(LOCK, String(process.pid), { flag: 'wx' });
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
    }
    const holder = readNumber(LOCK);
    if (holder && !isRunning(holder)) rmSync(LOCK, { force: true });
    else await sleep(250);
  }
}

function build() {
  const started = Date.now();
  console.error('Building dist/web…');
  const webpack = fromRoot('node_modules/webpack/bin/webpack.js');
  const { status } = spawnSync(process.execPath, [webpack], { cwd: fromRoot(), stdio: ['ignore', 2, 2] });
  if (status === 0) writeFileSync(STAMP, String(started));
  else process.exitCode = 1;
}

const changed = Math.max(...SOURCES.map((source) => lastChange(fromRoot(source))));
const isFresh = () => existsSync(fromRoot('dist/web/index.html')) && readNumber(STAMP) > changed;

if (!isFresh()) {
  await takeLock();
  try {
    if (!isFresh()) build();
  } finally {
    rmSync(LOCK, { force: true });
  }
}
