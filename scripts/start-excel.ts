// Serves the pane over HTTPS on this machine, and puts the add-in into desktop Excel.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { getHttpsServerOptions } from 'office-addin-dev-certs';
import { DEVELOPMENT_URL } from '../src/cli/manifest.ts';
import { serveSite } from '../src/cli/site-server.ts';
import { fromRoot } from './root.js';

const BY_HAND = `In Excel on the web, choose Home > Add-ins > More Settings > Upload My Add-in, and pick
${fromRoot('manifest.xml')}`;

/** The tool is large and only this command needs it, so npx fetches it on first use. */
async function sideloadTool(command: string): Promise<boolean> {
  const tool = spawn(`npx --yes office-addin-debugging@7 ${command}`, {
    cwd: fromRoot(),
    shell: true,
    stdio: 'inherit',
  });
  const [status] = await once(tool, 'exit');
  return status === 0;
}

// The first time, this asks for leave to trust a certificate for localhost.
const tls = await getHttpsServerOptions();
const { url } = await serveSite({ port: Number(new URL(DEVELOPMENT_URL).port), tls });
console.log(`Serving the pane at ${url}taskpane.html. Press Ctrl+C to stop.`);

const hasDesktopExcel = process.platform === 'win32' || process.platform === 'darwin';
if (
  hasDesktopExcel &&
  (await sideloadTool('start manifest.xml desktop --app excel --no-debug --no-live-reload'))
) {
  process.once('SIGINT', async () => {
    await sideloadTool('stop manifest.xml');
    process.exit();
  });
} else {
  console.log(`Headroom was not put into a desktop Excel. ${BY_HAND}`);
}
