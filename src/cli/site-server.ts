import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import { createServer as createSecureServer, type ServerOptions } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { HeadroomError, messageOf } from '../common/errors.ts';

// This file is two folders below the package, both as source and once built.
export const SITE_FOLDER = fileURLToPath(new URL('../../dist/web', import.meta.url));

const LOOPBACK = '127.0.0.1';
/** A page carries its own policy, but a worker takes its policy from the headers of its script. */
const WORKER_POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'";

export interface SiteOptions {
  folder?: string;
  /** 0 takes any free port. */
  port: number;
  /** A certificate for localhost, to serve over HTTPS. */
  tls?: ServerOptions;
}

function siteListener(folder: string): RequestListener {
  // With `dev`, sirv looks in the folder for each request, so a rebuild or an upgrade does not break the server.
  const sendFile = sirv(folder, { dev: true, etag: true });
  return (request, response) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    if (request.url?.startsWith('/app/')) response.setHeader('Content-Security-Policy', WORKER_POLICY);
    // Office drops the ribbon's icons unless it may cache them.
    if (request.url?.startsWith('/assets/')) response.setHeader('Cache-Control', 'max-age=86400');
    // Excel on the web fetches this list from its own page.
    if (request.url?.startsWith('/functions.json')) response.setHeader('Access-Control-Allow-Origin', '*');
    if (request.method === 'GET' || request.method === 'HEAD') sendFile(request, response);
    else response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  };
}

/** Gives the folder, or throws if the site has not been built into it. */
export function builtSite(folder = SITE_FOLDER): string {
  if (existsSync(join(folder, 'index.html'))) return folder;
  throw new HeadroomError(
    'host',
    'The browser workbook has not been built. Run `npm run build`, then try again.',
  );
}

/** Serves the built site to this machine only. */
export async function serveSite({
  port,
  tls,
  ...options
}: SiteOptions): Promise<{ server: Server; url: string }> {
  const folder = builtSite(options.folder);
  const server = tls ? createSecureServer(tls, siteListener(folder)) : createServer(siteListener(folder));
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${messageOf(error)})`;
    throw new HeadroomError(
      'host',
      `Port ${port} ${cause}. Stop what uses it, or choose another port.`,
      code,
    );
  }
  const taken = (server.address() as AddressInfo).port;
  return { server, url: tls ? `https://localhost:${taken}/` : `http://${LOOPBACK}:${taken}/` };
}
