import { memoised } from '../../common/memoised.ts';
import { keyOfName, keysOfHeader } from '../find-column.ts';
import type { CounterDefinition, Vendor, VendorFormula } from '../pack.ts';
import { countersIn, writeOut, type WrittenFormula } from './templates.ts';

export interface KnownCounter extends CounterDefinition {
  /** It means nothing alone: a formula needs it together with others. */
  isPart?: boolean;
}

/** A vendor's counters, listed or only named in a formula, under the key of each id, name and alias. */
const counterIndex = memoised((vendor: Vendor): Map<string, KnownCounter> => {
  const index = new Map<string, KnownCounter>();
  for (const listed of vendor.counters ?? []) {
    const counter = { ...listed };
    for (const name of [counter.id, counter.name ?? [], counter.aliases ?? []].flat())
      index.set(keyOfName(name), counter);
  }
  for (const formula of vendor.formulas) {
    const names = countersIn(writeOut(formula, () => true)?.text ?? '0');
    for (const id of names) {
      const counter = index.get(keyOfName(id)) ?? { id };
      counter.isPart ||= names.length > 1;
      index.set(keyOfName(id), counter);
    }
  }
  return index;
});

/** The counter that a header names, by id or by name. */
export function knownCounter(vendors: readonly Vendor[], header: string): KnownCounter | undefined {
  for (const key of keysOfHeader(header)) {
    for (const vendor of vendors) if (counterIndex(vendor).has(key)) return counterIndex(vendor).get(key);
  }
  return undefined;
}

export interface FoundFormula extends WrittenFormula {
  vendor: string;
  definition: VendorFormula;
  /** The header of a counter in the text, and what is known of it. */
  find(name: string): { header: string; counter: KnownCounter };
}

/** The vendors' formulas that these headers have the counters for, in the order of their files. */
export function formulasFor(vendors: readonly Vendor[], headers: readonly string[]): FoundFormula[] {
  // Of two headers for one counter, the one that adds least to its name is the counter itself.
  const plainestFirst = headers.toSorted((a, b) => a.length - b.length || (a < b ? -1 : 1));
  const named = plainestFirst.map((header) => ({ header, keys: keysOfHeader(header) }));
  return vendors.flatMap((vendor) => {
    const index = counterIndex(vendor);
    const headerOf = new Map<KnownCounter, string>();
    for (const { header, keys } of named) {
      const counter = keys.map((key) => index.get(key)).find(Boolean);
      if (counter && !headerOf.has(counter)) headerOf.set(counter, header);
    }
    if (headerOf.size === 0) return [];
    const counterOf = (name: string): KnownCounter => index.get(keyOfName(name))!;
    const find: FoundFormula['find'] = (name) => ({
      header: headerOf.get(counterOf(name))!,
      counter: counterOf(name),
    });
    return vendor.formulas.flatMap((definition) => {
      const written = writeOut(definition, (name) => headerOf.has(counterOf(name)));
      return written ? { ...written, vendor: vendor.name, definition, find } : [];
    });
  });
}
