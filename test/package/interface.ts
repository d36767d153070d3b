// What a program can see of the command line, the library and the cell functions.
import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';

/** Each was taken from that release itself. Never regenerate one. */
export const RELEASES = ['1.0', '1.1'].map((version) => ({
  version,
  ...JSON.parse(readFileSync(new URL(`fixtures/release-${version}.json`, import.meta.url), 'utf8')),
}));

/** Such as `series[].fit.mape`. What lies under a method's parameters and tables is not promised. */
export function keyPaths(value, path = '') {
  if (Array.isArray(value)) {
    const records = value.filter((item) => typeof item === 'object');
    return [...new Set([path, ...records.flatMap((item) => keyPaths(item, `${path}[]`))])];
  }
  if (value === null || typeof value !== 'object' || /(parameters|tables\[\])$/.test(path)) return [path];
  return Object.entries(value).flatMap(([key, each]) => keyPaths(each, path ? `${path}.${key}` : key));
}

export function flagsIn(help) {
  return help.split('\n').flatMap((line) => /^ {2}(-[\w-]+(?:, -[\w-]+)*)/.exec(line)?.[1].split(', ') ?? []);
}

export function signatures({ functions }) {
  return Object.fromEntries(
    functions.map(({ id, parameters }) => [
      id,
      parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)),
    ]),
  );
}

/** The columns of each Excel Table in a workbook, by the Table's name: the planner's formulas point at these. */
export function tablesIn(bytes) {
  const parts = unzipSync(bytes, { filter: ({ name }) => /^xl\/tables\/[^/]+\.xml$/.test(name) });
  return Object.fromEntries(
    Object.values(parts).map((part) => {
      const xml = strFromU8(part);
      const columns = [...xml.matchAll(/<tableColumn [^>]*?\bname="([^"]*)"/g)].map(([, name]) => name);
      return [/ displayName="([^"]*)"/.exec(xml)[1], columns];
    }),
  );
}
