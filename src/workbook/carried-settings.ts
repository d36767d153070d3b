/** Where a downloaded workbook carries its settings: a custom XML part in this namespace. */
export const SETTINGS_NAMESPACE = 'urn:headroom:settings:1';
/** The key of the settings among an Office document's own. */
export const SETTINGS_KEY = 'headroom';

// Percent-encoded, so that no XML reader or writer on the way has anything to escape or normalise.
export function settingsXml(settings: string): string {
  return `<settings xmlns="${SETTINGS_NAMESPACE}">${encodeURIComponent(settings)}</settings>`;
}

/** Takes the text of the element that `settingsXml` writes. */
export function decodeSettings(encoded: string): string {
  try {
    return decodeURIComponent(encoded);
  } catch {
    // Whoever reads the settings reports that they are damaged.
    return encoded;
  }
}
