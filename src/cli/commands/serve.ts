import type { Command } from 'commander';
import { HeadroomError } from '../../common/errors.ts';
import { whole } from '../../study/kinds.ts';
import { parserOf } from '../flags.ts';
import type { Terminal } from '../terminal.ts';

/** The browser keeps the planner's work by address, so the port stays the same from day to day. */
const DEFAULT_PORT = 3000;

export function addServeCommand(program: Command, terminal: Terminal): void {
  program
    .command('serve')
    .description('serve the browser workbook to this machine only')
    .option(
      '--port <n>',
      `the port to listen on (default: ${DEFAULT_PORT}, or any if that is in use)`,
      parserOf(whole(0, 65_535)),
    )
    .action(async ({ port }: { port?: number }) => {
      const { serveSite } = await import('../site-server.ts');
      const { url } = await serveSite({ port: port ?? DEFAULT_PORT }).catch((error: unknown) => {
        if (port !== undefined || !(error instanceof HeadroomError) || error.code !== 'EADDRINUSE')
          throw error;
        terminal.note(
          `Port ${DEFAULT_PORT} is in use. Work that the browser kept there will not show on another port.`,
        );
        return serveSite({ port: 0 });
      });
      terminal.out.write(`Headroom is at ${url}\n`);
      terminal.note('Open that address in a browser. Press Ctrl+C to stop.');
    });
}
