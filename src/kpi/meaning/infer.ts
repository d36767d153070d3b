import type { KpiMeaning } from '../../series/meaning.ts';
import type { Column } from './column.ts';

/** What a rule finds. The unit, the floor and whatever else it leaves out follow from the column. */
type Reading = Pick<KpiMeaning, 'kind'> & Partial<KpiMeaning>;

/** Mbit/s. No radio gives its users this much on average. */
const FASTEST_USER = 3000;

function isShare(column: Column): boolean {
  if (column.unit) return column.isIn('share');
  return column.says('share', 'utilisation', 'successRate', 'failureRate') && column.staysUnder(100);
}

/** A wrong ceiling hides an overload, so the values must bear it out. */
function ceilingOfShare(column: Column, mayBeFraction = true): number {
  const whole = column.isIn('share') ? 100 / column.unit!.size : 100;
  if (column.says('unbounded') || !column.staysUnder(whole)) return Infinity;
  return mayBeFraction && !column.unit && column.highest <= 1 ? 1 : whole;
}

function isPinnedHigh(column: Column): boolean {
  return column.highest <= 100 && column.shareAbove(95) >= 0.75;
}

function failures(column: Column): Reading {
  // A drop rate of 0.5 is half a percent.
  if (isShare(column)) return { kind: 'quality', bad: 'above', max: ceilingOfShare(column, false) };
  const isLevel = column.says('share', 'mean') || column.isIn('decibel') || /loss/i.test(column.name);
  return { kind: isLevel ? 'quality' : 'count', bad: 'above' };
}

function signal(column: Column): Reading {
  // In "Ratio of SINR < -3 dB" the unit is the threshold's.
  const isShareOfReports = column.says('share') && /[<>]/.test(column.name);
  if (isShareOfReports || (isShare(column) && !/signal.to/i.test(column.name))) {
    const isOfPoorOnes = /<|poor|bad|weak|low|弱|差/i.test(column.name);
    const isOfGoodOnes = />|good|coverage|efficiency|优|覆盖率/i.test(column.name);
    const bad = isOfPoorOnes ? 'above' : isOfGoodOnes ? 'below' : undefined;
    return { kind: 'quality', bad, max: ceilingOfShare(column) };
  }
  const top = /cqi/i.test(column.name) ? 15 : /mcs/i.test(column.name) ? 31 : Infinity;
  // Values beyond the scale count reports.
  if (!column.staysUnder(top)) return { kind: 'count' };
  const isDecibel = column.isIn('decibel') || /sinr|snr/i.test(column.name);
  return { kind: 'quality', bad: 'below', max: top, ...(isDecibel && { min: -Infinity }) };
}

function load(column: Column): Reading | undefined {
  if (column.isIn('data', 'bit rate', 'erlang')) return undefined;
  const isResource = column.says('prb', 'control', 'processor');
  const isPercent = isShare(column) || (isResource && !column.says('stock') && column.staysUnder(100));
  const countsUsed = /used|number|(?<![a-z])(num|nbr)(?![a-z])|数/i.test(column.name) && !isShare(column);
  if (
    isResource ? isPercent && !countsUsed : isPercent && column.says('utilisation', 'load', 'used', 'stock')
  )
    return { kind: 'load', max: ceilingOfShare(column, isShare(column) || column.says('prb')) };
  if (column.says('utilisation') || /fill/i.test(column.name)) return { kind: 'load' };
  if (column.says('load'))
    return isResource || column.staysUnder(100) ? { kind: 'load' } : { kind: 'volume', overTime: 'mean' };
  return isResource ? { kind: 'volume' } : undefined;
}

/** What one user gets is a quality. What a pipe carries for all of them is demand. */
function throughput(column: Column, isRadio: boolean): Reading {
  const carried: Reading = { kind: 'volume', overTime: 'mean' };
  const got: Reading = { kind: 'quality', bad: column.says('peak') ? undefined : 'below' };
  if (column.says('perUser') || (column.says('ofUser') && !column.says('ofLink'))) return got;
  const isTooFast =
    column.unit && (column.unit.size >= 1000 || column.shareAbove(FASTEST_USER / column.unit.size) > 0.5);
  if (column.says('ofLink', 'traffic') || isTooFast)
    return column.says('ofUser') && !isTooFast ? got : carried;
  if (isRadio || column.says('ofCell', 'downlink', 'uplink')) return got;
  return column.says('peak')
    ? carried
    : { kind: 'unknown', bad: 'below', overTime: 'mean', overElements: 'mean' };
}

function demand(column: Column): Reading | undefined {
  if (column.says('perUser')) return { kind: 'volume', overElements: 'mean' };
  if (column.isIn('bit rate', 'erlang') || column.says('stock') || /bandwidth/i.test(column.name))
    return { kind: 'volume', overTime: 'mean' };
  if (column.isIn('data')) return { kind: 'volume' };
  const isLevel = column.says('mean', 'peak', 'active') || /concurrent|simultaneous/i.test(column.name);
  if (column.says('attempts') && !(isLevel && column.says('users', 'connected')))
    return isLevel && /session|call/i.test(column.name) ? { kind: 'users' } : { kind: 'volume' };
  // Huawei files its users under "L.Traffic".
  if (column.says('users') && !/vol|payload|user.?(data|traffic)|流量/i.test(column.name))
    return { kind: 'users' };
  if (column.says('traffic', 'success', 'used')) return { kind: 'volume' };
  return column.says('connected') ? { kind: 'users' } : undefined;
}

function fromValuesAlone(column: Column): Reading {
  const bad = isPinnedHigh(column) ? 'below' : undefined;
  if (isShare(column)) {
    const max = column.unit ? ceilingOfShare(column) : Infinity;
    return { kind: 'unknown', bad, max, overTime: 'mean', overElements: 'mean' };
  }
  if (column.unitName || column.highest > 100) return { kind: 'unknown' };
  const sitsAt100 = column.shareAbove(100 - 1e-9) * column.count > Math.max(2.5, 0.02 * column.count);
  const pressesOn100 = column.count >= 12 && column.highest >= 99 && column.shareAbove(96) >= 0.25;
  return sitsAt100 || pressesOn100
    ? { kind: 'unknown', bad, max: 100, isMaxGuessed: true }
    : { kind: 'unknown', bad };
}

/** The order matters: "RRC user drop rate" is about drops, and "PRB available" is no load. */
function read(column: Column, isRadio: boolean): Reading {
  const isPercent = isShare(column);
  if (column.says('bin', 'samples') && !column.isIn('share') && !(isPercent && column.says('share')))
    return { kind: 'count' };
  if (column.says('failure', 'failureRate')) return failures(column);
  if (column.says('goodSignal')) return signal(column);
  if (column.says('delay', 'badSignal')) return { kind: 'quality', bad: 'above' };
  if (column.says('criterion')) return isPercent ? { kind: 'quality' } : { kind: 'count' };
  const isInUse = column.says('utilisation', 'used', 'load');
  const isAvailability = /avail/i.test(column.name) && !isInUse && !column.says('prb', 'control', 'stock');
  if (column.says('success', 'successRate') || isAvailability) {
    if (isPercent || (column.highest <= 100 && column.shareAbove(80) > 0.75))
      return { kind: 'quality', bad: 'below', max: ceilingOfShare(column) };
  }
  if (column.isIn('time') || (column.says('time') && !column.unit && !isPercent))
    return column.says('mean') ? { kind: 'quality' } : { kind: 'count' };
  if (column.says('spare') && !isInUse)
    return { kind: isPercent ? 'quality' : 'count', bad: 'below', overTime: 'mean' };
  if (column.says('capacity') && !isInUse && !isPercent) return { kind: 'count' };
  // "Total PRBs" is a cell's size in one export, and its load in another.
  if (column.says('prb') && column.says('total') && !isInUse && !isPercent && column.isConstant)
    return { kind: 'count' };
  const asLoad = load(column);
  if (asLoad) return asLoad;
  if (column.says('throughput') && !column.isIn('data', 'share') && !/vol/i.test(column.name))
    return throughput(column, isRadio);
  if (column.isIn('bit rate') && column.says('ofUser', 'perUser') && !column.says('traffic'))
    return throughput(column, isRadio);
  if (column.says('condition') || column.isIn('decibel')) return { kind: 'quality' };
  return (isPercent ? undefined : demand(column)) ?? fromValuesAlone(column);
}

/** Whether a table is about radio cells, where a bare "throughput" is what users get. */
export function isRadioTable(columns: readonly Column[]): boolean {
  return columns.some((column) => column.says('prb', 'control', 'goodSignal', 'connected', 'users'));
}

/** What a column measures, by its header and its values. */
export function inferMeaning(column: Column, isRadio = false): KpiMeaning {
  const reading = read(column, isRadio);
  const isDemand = reading.kind === 'volume' || reading.kind === 'users' || reading.kind === 'load';
  const overTime = column.says('peak')
    ? 'max'
    : column.says('least')
      ? 'min'
      : column.says('mean')
        ? 'mean'
        : undefined;
  return {
    unit: column.unitName ?? (reading.max === 100 && !reading.isMaxGuessed ? '%' : undefined),
    min: column.lowest < 0 ? -Infinity : 0,
    max: Infinity,
    bad: isDemand ? 'above' : undefined,
    ...reading,
    ...(overTime && { overTime }),
  };
}
