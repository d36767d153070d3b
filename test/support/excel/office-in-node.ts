import { readFileSync } from 'node:fs';
import { createContext, runInContext } from 'node:vm';
import { onTestFinished } from 'vitest';
import { installExternal } from './external.js';
import type { ExcelHost } from './host.ts';
import { HOSTED_OFFICE_JS, localOfficeFile } from './office-files.ts';

/** Just enough of a page for Office.js to load its other scripts. */
function createPage() {
  const ignore = () => {};
  const address = `${HOSTED_OFFICE_JS}office.js`;
  const page = createContext({
    console,
    performance,
    history: {},
    setTimeout,
    clearTimeout,
    setInterval,
    clearInterval,
    addEventListener: ignore,
    navigator: { userAgent: '' },
    location: new URL('https://localhost/taskpane.html'),
  });
  const run = (src: string) =>
    runInContext(readFileSync(localOfficeFile(src), 'utf8'), page, { filename: src });
  const appendChild = (script) =>
    setTimeout(() => {
      run(script.src);
      script.onload();
    });
  page.document = {
    readyState: 'complete',
    addEventListener: ignore,
    createElement: () => ({ setAttribute: ignore }),
    getElementsByTagName: (tag: string) => (tag === 'script' ? [{ src: address }] : [{ appendChild }]),
  };
  runInContext('window = self = top = parent = globalThis', page);
  return { page, start: () => run(address) };
}

/** Loads the real Office.js against the stand-in, with no browser, and makes it this test's global one. */
export async function loadOffice(host: ExcelHost): Promise<void> {
  const { page, start } = createPage();
  page.excelHost = async (method: string, ...values) => host[method](...values);
  const setup = host.connect((entry) => setTimeout(() => page.excelEvent(entry)));
  runInContext(`(${installExternal})(${JSON.stringify(setup)})`, page);
  start();
  await page.Office.onReady();
  Object.assign(globalThis, {
    Office: page.Office,
    Excel: page.Excel,
    OfficeExtension: page.OfficeExtension,
  });
  onTestFinished(() => {
    if (host.unknownCalls.length > 0) throw new Error(host.unknownCalls.join('\n'));
  });
}
