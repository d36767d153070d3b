import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { serveSite, SITE_FOLDER } from '../../src/cli/site-server.ts';

/** Rebuilds dist/web if a source has changed. With SKIP_BUILD=1 the last build is used as it is. */
export async function buildSite(): Promise<string> {
  const script = fileURLToPath(new URL('../../scripts/build-web.js', import.meta.url));
  if (!process.env.SKIP_BUILD) await promisify(execFile)(process.execPath, [script]);
  return SITE_FOLDER;
}

/** Serves a copy of the built site on loopback, so that a later build cannot change it under a test. */
export async function startSite() {
  const folder = mkdtempSync(join(tmpdir(), 'headroom-site-'));
  cpSync(await buildSite(), folder, { recursive: true });
  const { server, url } = await serveSite({ folder, port: 0 });
  return {
    url,
    close() {
      server.close();
      server.closeAllConnections();
      rmSync(folder, { recursive: true });
    },
  };
}
