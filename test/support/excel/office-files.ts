import { fileURLToPath } from 'node:url';

export const HOSTED_OFFICE_JS = 'https://appsforoffice.microsoft.com/lib/1/hosted/';

/** The pinned package's copy of a file that Microsoft hosts. */
export function localOfficeFile(address: string): string {
  const path = address.slice(HOSTED_OFFICE_JS.length).split('?')[0].toLowerCase();
  return fileURLToPath(new URL(`../../../node_modules/@microsoft/office-js/dist/${path}`, import.meta.url));
}
