// 2G and 3G cells, which share exports with LTE cells but not their limits.
import { memoised } from '../../common/memoised.ts';
import { listed, warning } from '../../common/text.ts';
import { valueOfProperty } from '../../network/properties.ts';
import { hasLimit, type ElementRule } from '../limits.ts';
import { termsOf, type Term } from '../meaning/terms.ts';
import type { MeasuredElement } from '../measured-elements.ts';
import { labelOf, type KpiDefinition } from '../pack.ts';
import { hasLteLimit } from '../packs/lte-nr.ts';
import type { PreparedElement } from '../prepare-network.ts';

const OLDER =
  /^([23]g|gsm|geran|dcs|e?gprs|umts|w-?cdma|utran?|hsd?pa\+?|td-?scdma|cdma)(?![a-z])[ _-]?(\d*|cell|fdd)$/i;
const NEWER = /^([45]g|([ft]dd?[ _-]?)?lte|nr|e-?utran?)(?![a-z])[ _-]?(\d*|cell|[ft]dd|n?sa)$/i;
/** G900 and U2100. */
const OLDER_BAND = /^[gu]\d{3,4}$/i;

const termsOnce = memoised(termsOf);

function says(term: Term): (header: string) => boolean {
  return (header) => termsOnce(header).has(term);
}

function saysOlder(header: string): boolean {
  return says('olderRadio')(header) && !says('newerRadio')(header);
}

/** By an attribute that states its technology, or else by the columns that it fills. */
function isOlderRadio(element: MeasuredElement): boolean {
  const { attributes, series } = element;
  const texts = Object.values(attributes);
  const [isOlder, isNewer] = [OLDER, NEWER].map((pattern) => texts.some((text) => pattern.test(text)));
  if (isOlder !== isNewer) return isOlder;
  if (OLDER_BAND.test(String(valueOfProperty(element, 'band')))) return true;
  const labels = Object.keys(attributes);
  if (!labels.some(saysOlder) && !series.some(({ kpi }) => saysOlder(kpi))) return false;
  // A mixed export may fill the other technology's columns with zeros.
  const kpis = series.filter(({ values }) => values.some((value) => value > 0)).map(({ kpi }) => kpi);
  const speeds = kpis.filter(says('throughput'));
  if (speeds.length > 0 && speeds.every(saysOlder)) return true;
  const headers = [...labels, ...kpis];
  return headers.some(saysOlder) && !headers.some((one) => says('newerRadio')(one) || says('prb')(one));
}

/** The rules that free an element from the pack's limits for LTE and NR. */
export function waiversFor(element: MeasuredElement, kpis: readonly KpiDefinition[]): ElementRule[] {
  const own = kpis.filter(hasLteLimit);
  return own.length > 0 && isOlderRadio(element)
    ? own.map(({ id }) => ({ kpi: id, waivesPackLimit: true }))
    : [];
}

/** Names the elements that a waiver leaves with no limit. */
export function waiverNotes(elements: readonly PreparedElement[], kpis: readonly KpiDefinition[]): string[] {
  return kpis.flatMap((kpi) => {
    const names = elements
      .filter(({ limits }) => hasLteLimit(kpi) && !hasLimit(kpi, limits))
      .map(({ name }) => name);
    if (names.length === 0) return [];
    return warning(
      `Taken for 2G or 3G, and not held to the ${kpi.limit} ${kpi.unit} of LTE and NR: ${listed(names, 3)}. ` +
        `To rank their ${labelOf(kpi)}, give them a limit of their own.`,
    );
  });
}
