import { HeadroomError } from '../common/errors.ts';
import { formatNumber } from '../common/text.ts';

const MEGABYTE = 2 ** 20;
const GIGABYTE = 2 ** 30;

/** Each is well above what real exports need. docs/input-formats.md states them. */
export const LIMITS = {
  fileBytes: 16 * GIGABYTE,
  /** A .zip or .xlsx is held in memory, because its table of contents comes last. */
  zipBytes: GIGABYTE,
  unpackedBytes: 32 * GIGABYTE,
  /** Real exports pack about 5 to 50 times. */
  packingRatio: 250,
  /** Up to this size any ratio passes, since runs of empty rows pack extremely well. */
  ratioFreeBytes: 128 * MEGABYTE,
  archiveDepth: 4,
  /** In one folder or archive. A day of 15-minute files from 5,000 nodes. */
  files: 500_000,
  xmlDepth: 32,
  /** Of one line of text, or one XML tag with its text. */
  lineCharacters: 4 * MEGABYTE,
  columns: 16_384,
  /** Distinct names, or distinct times, in one table. */
  distinctRows: 4_000_000,
  /** Nine years at 5 minutes. */
  gridLength: 1_000_000,
  /** Series times grid length. */
  datasetPoints: 1_000_000_000,
  /** Past this many points, a dataset must have a value in at least one of `sparseness`. */
  sparseFreePoints: 50_000_000,
  sparseness: 50,
} as const;

export function formatBytes(bytes: number): string {
  return bytes >= GIGABYTE ? `${formatNumber(bytes / GIGABYTE)} GB` : `${formatNumber(bytes / MEGABYTE)} MB`;
}

export function limitError(message: string): HeadroomError {
  return new HeadroomError('input', message, 'limit');
}
