// What a program can see of the command line and the cell functions.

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
