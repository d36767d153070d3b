import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import Papa from 'papaparse';
import { onTestFinished } from 'vitest';
import { runProgram } from '../../src/cli/program.ts';
import { createTerminal } from '../../src/cli/terminal.ts';

/** Runs a command in this process. Workers need the built package, so it uses none. */
export async function runCli(...args) {
  const text = { out: '', errors: '' };
  const collecting = (name) =>
    new Writable({
      write(chunk, _encoding, done) {
        text[name] += chunk;
        done();
      },
    });
  const code = await runProgram(
    args[0] === 'sample' ? args : [...args, '--workers', '1'],
    createTerminal(collecting('out'), collecting('errors')),
  );
  return { code, ...text, rows: Papa.parse(text.out, { header: true, skipEmptyLines: true }).data };
}

/** A path in a folder that is removed after the test; with `content`, a file. */
export function scratchFile(name, content?) {
  const folder = mkdtempSync(join(tmpdir(), 'headroom-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  if (content !== undefined) writeFileSync(join(folder, name), content);
  return join(folder, name);
}
