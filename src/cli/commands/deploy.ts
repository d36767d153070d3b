import { existsSync } from 'node:fs';
import { cp, readdir, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { HeadroomError, messageOf } from '../../common/errors.ts';
import type { Terminal } from '../terminal.ts';

/** The address of the site's folder, with a closing slash. Throws if Excel could not load an add-in from it. */
function siteUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === 'https:' && !url.search && !url.hash && !url.username && !url.password)
    return url.origin + url.pathname.replace(/\/*$/, '/');
  throw new HeadroomError(
    'usage',
    `"${text}" is not a plain HTTPS address. Give one such as https://example.com/headroom.`,
  );
}

async function deploy(url: string, folder: string, version: string): Promise<void> {
  const [{ builtSite }, { writeManifest }] = await Promise.all([
    import('../site-server.ts'),
    import('../manifest.ts'),
  ]);
  const site = builtSite();
  const present = existsSync(folder) ? await readdir(folder) : [];
  if (
    present.length > 0 &&
    !['manifest.xml', 'taskpane.html', 'functions.json'].every((file) => present.includes(file))
  )
    throw new HeadroomError('usage', `${folder} holds other files. Give a new or empty folder.`);
  await rm(join(folder, 'app'), { recursive: true, force: true });
  await cp(site, folder, { recursive: true });
  await writeManifest(join(folder, 'manifest.xml'), { url, version, isPaneOnly: false });
  await writeManifest(join(folder, 'manifest-pane-only.xml'), { url, version, isPaneOnly: true });
}

export function addDeployCommand(program: Command, terminal: Terminal): void {
  program
    .command('deploy')
    .description("write the add-in's static site and its manifests; nothing is uploaded")
    .requiredOption('--url <address>', 'the HTTPS address that the site will have')
    .option('--out <folder>', 'a new or empty folder, or an earlier deployment', 'site')
    .action(async (flags: { url: string; out: string }) => {
      const [url, folder] = [siteUrl(flags.url), resolve(flags.out)];
      await deploy(url, folder, program.version()!).catch((error: unknown) => {
        if (!(error instanceof Error && 'syscall' in error)) throw error;
        throw new HeadroomError('host', `Could not write ${folder} (${messageOf(error)}).`);
      });
      terminal.note(`Wrote ${folder}. Publish it at ${url}, then give its manifest.xml to Excel.`);
    });
}
