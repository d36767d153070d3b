import { HeadroomError } from '../common/errors.ts';

const PARTS = 4;

/** Office takes numbers only, so a suffix such as "-beta.1" goes. */
export function manifestVersionOf(packageVersion: string): string {
  return `${/^\d+\.\d+\.\d+/.exec(packageVersion)![0]}.0`;
}

/** Throws unless the manifest's schema allows it. */
export function checkedManifestVersion(text: string): string {
  if (/^\d{1,5}(\.\d{1,5}){0,3}$/.test(text)) return text;
  throw new HeadroomError(
    'usage',
    `"${text}" is not a manifest version. Give --manifest-version one to four numbers of up to five digits, such as 1.2.0.1.`,
  );
}

function partsOf(version: string): number[] {
  const parts = version.split('.');
  return Array.from({ length: PARTS }, (_, i) => Number(parts[i] ?? 0));
}

export function isHigherVersion(version: string, than: string): boolean {
  const others = partsOf(than);
  const steps = partsOf(version).map((part, i) => part - others[i]);
  return (steps.find((step) => step !== 0) ?? 0) > 0;
}

export function versionIn(manifest: string): string | undefined {
  return /<Version>([\d.]+)<\/Version>/.exec(manifest)?.[1];
}

/** Office takes a changed manifest only under a higher version. */
export function staleVersionWarning(earlier: string, manifest: string): string | undefined {
  const [before, now] = [versionIn(earlier), versionIn(manifest)];
  if (earlier === manifest || !before || !now || isHigherVersion(now, before)) return undefined;
  const next = partsOf(before).map((part, i) => (i === PARTS - 1 ? part + 1 : part));
  return `The manifest has changed, but its version, ${now}, is no higher than the ${before} that was in the folder, so Office will not take it as an update. Deploy again with --manifest-version ${next.join('.')}.`;
}
