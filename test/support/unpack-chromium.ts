import { launchChromium } from './chromium.ts';

/** The packaged Chromium unpacks itself on first use. A test file that started meanwhile would find half of it. */
export async function setup(): Promise<void> {
  await (await launchChromium()).close();
}
