// Pages for tests. A test fails if a page asks for anything but our own files and Office.js, breaks its security
// policy, throws, logs an error, or makes a call that the stand-in does not know.
import { afterAll, onTestFinished } from 'vitest';
import { browserWorkbook, closePages, excelPane } from './pages.ts';

afterAll(closePages);

function checked(opened) {
  onTestFinished(async () => {
    await opened.context.close();
    const problems = [...opened.problems, ...(opened.excel?.unknownCalls ?? [])];
    if (problems.length > 0) throw new Error(problems.join('\n'));
  });
  return opened;
}

export const openExcelPane: typeof excelPane = async (options) => checked(await excelPane(options));

export const openBrowserWorkbook: typeof browserWorkbook = async (options) =>
  checked(await browserWorkbook(options));
