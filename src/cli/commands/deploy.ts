import { existsSync } from 'node:fs';
import { cp, readdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { HeadroomError, messageOf } from '../../common/errors.ts';
import { checkedManifestVersion, manifestVersionOf, staleVersionWarning } from '../manifest-version.ts';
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

/** Gives a warning, if there is cause for one. */
async function deploy(url: string, folder: string, version: string): Promise<string | undefined> {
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
  const manifest = join(folder, 'manifest.xml');
  const earlier = present.length > 0 ? await readFile(manifest, 'utf8') : '';
  // The earlier chunks stay: a workbook that is open goes on asking for them.
  await cp(site, folder, { recursive: true });
  await writeManifest(manifest, { url, version, isPaneOnly: false });
  await writeManifest(join(folder, 'manifest-pane-only.xml'), { url, version, isPaneOnly: true });
  return staleVersionWarning(earlier, await readFile(manifest, 'utf8'));
}

export function addDeployCommand(program: Command, terminal: Terminal): void {
  program
    .command('deploy')
    .description("write the add-in's static site and its manifests; nothing is uploaded")
    .requiredOption('--url <address>', 'the HTTPS address that the site will have')
    .option('--out <folder>', 'a new or empty folder, or an earlier deployment', 'site')
    .option(
      '--manifest-version <version>',
      "such as 1.2.0.1; a changed manifest needs a higher one (default: Headroom's own)",
    )
    .action(async (flags: { url: string; out: string; manifestVersion?: string }) => {
      const [url, folder] = [siteUrl(flags.url), resolve(flags.out)];
      const version = checkedManifestVersion(flags.manifestVersion ?? manifestVersionOf(program.version()!));
      const warning = await deploy(url, folder, version).catch((error: unknown) => {
        if (!(error instanceof Error && 'syscall' in error)) throw error;
        throw new HeadroomError('host', `Could not write ${folder} (${messageOf(error)}).`);
      });
      terminal.note(`Wrote ${folder}. Publish it at ${url}, then give its manifest.xml to Excel.`);
      if (warning) terminal.note(`warning: ${warning}`);
    });
}
