import { existsSync } from 'node:fs';
import { chromium, type Browser } from 'playwright-core';

const CHROMIUM_PATHS = [
  '/usr/bin/chromium',
  '/usr/bin/chromium-browser',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
];

/** An installed Chrome, Edge or Chromium; failing those, the Linux Chromium that comes in an npm package. */
export async function launchChromium(): Promise<Browser> {
  const paths = [process.env.CHROME_PATH, ...CHROMIUM_PATHS].filter((path) => path && existsSync(path));
  const installed = [
    ...paths.map((executablePath) => ({ executablePath })),
    { channel: 'chrome' },
    { channel: 'msedge' },
  ];
  for (const options of installed) {
    try {
      return await chromium.launch(options);
    } catch {
      continue;
    }
  }
  const { default: packaged } = await import('@sparticuz/chromium');
  // Its own list of flags turns web security off, which the tests of the security policy need.
  return chromium.launch({ executablePath: await packaged.executablePath(), args: ['--no-zygote'] });
}
