import { createRandom } from '../../src/numeric/random.ts';
import { formatTime, HOUR } from '../../src/series/time.ts';

const DAYS = 28;
const START = Date.UTC(2025, 2, 3);
const TIMES = Array.from({ length: DAYS * 24 }, (_, hour) => formatTime(START + hour * HOUR, true));
const KPIS = Array.from({ length: 10 }, (_, kpi) => `kpi${kpi + 1}`);
const MISSING_SHARE = 0.01;

/** With these, about a tenth of the sectors are hot. */
export const RULE_FLAGS = KPIS.flatMap((kpi) => ['--rule', `${kpi}>80`]);

/** Each KPI follows the sector's load, which has a daily and a weekly season and wanders. Some hours are missing. */
function sectorLines(sector: number): string[] {
  const random = createRandom(sector);
  const name = `sector${String(sector).padStart(5, '0')}`;
  const size = 45 * Math.exp(0.5 * random.normal());
  const [peakHour, weekend] = [12 + 9 * random.uniform(), 0.6 + 0.7 * random.uniform()];
  const shares = KPIS.map(() => Math.exp(0.2 * random.normal()));
  let wander = 0;
  return TIMES.flatMap((time, hour) => {
    wander += 0.012 * random.normal();
    const season =
      (1 + 0.5 * Math.cos((2 * Math.PI * (hour - peakHour)) / 24)) * (hour % 168 >= 120 ? weekend : 1);
    const values = shares.map((share) =>
      (size * share * season * Math.exp(wander + 0.2 * random.normal())).toFixed(1),
    );
    return random.uniform() < MISSING_SHARE ? [] : [`${time},${name},${values.join(',')}\n`];
  });
}

/** Four weeks of ten hourly KPIs. */
export function* sectorsCsv(sectors: number): Generator<string> {
  yield `time,element,${KPIS.join(',')}\n`;
  for (let sector = 1; sector <= sectors; sector++) yield sectorLines(sector).join('');
}
