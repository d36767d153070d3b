import type { Cell } from '../../import/cells.ts';
import type { Random } from '../../numeric/random.ts';
import type { Story } from './stories.ts';
import type { HourOfTraffic } from './traffic.ts';

/** What the counters of one hour are made from. */
interface Load {
  kbitPerSecond: number;
  erlang: number;
  users: number;
  /** Percentage points by which each plane is past the load at which it starts to refuse work. */
  controlExcess: number;
  userExcess: number;
}

const SECONDS = 3600;
// The shares of link time in active sets of one, two and three cells, and the links per user that they give.
const ACTIVE_SET_SHARES = [0.5, 0.34, 0.16];
const LINKS_PER_USER = 1 / (0.5 + 0.34 / 2 + 0.16 / 3);

type Counter = [header: string, value: (load: Load) => number];

function activeSetTimes(kind: string, firstId: number, links: (load: Load) => number): Counter[] {
  return ACTIVE_SET_SHARES.map((share, i) => [
    `${kind} active set of ${i + 1} (M1007C${firstId + i})`,
    (load) => share * links(load) * SECONDS * 10,
  ]);
}

function attempts(kind: 'CS' | 'PS', prefix: string, firstId: number, rates: number[]): Counter[] {
  return rates.map((rate, i) => [
    `${kind} call attempts ${i + 1} (${prefix}${firstId + i})`,
    (load) => rate * (kind === 'CS' ? load.erlang : load.users),
  ]);
}

const COUNTERS: Counter[] = [
  ['Iu-PS throughput (M802C8)', (load) => load.kbitPerSecond],
  ['RRC users, average (M802C17)', (load) => 0.9 * load.users],
  ['RRC users, peak (M802C18)', (load) => load.users],
  ['HSDPA data received (M5000C126)', (load) => 0.88 * load.kbitPerSecond * SECONDS],
  ['AMR time, serving RNC (M1002C49)', (load) => 0.93 * load.erlang * LINKS_PER_USER * SECONDS * 100],
  ['AMR time, drift RNC (M1002C285)', (load) => 0.07 * load.erlang * LINKS_PER_USER * SECONDS * 100],
  ...activeSetTimes('RT', 0, (load) => load.erlang * LINKS_PER_USER),
  ...activeSetTimes('NRT', 19, (load) => 0.02 * load.users),
  ['Users in Cell-DCH (M802C19)', (load) => 0.16 * load.users],
  ['Users in Cell-FACH (M802C20)', (load) => 0.11 * load.users],
  ['Users in Cell-PCH (M802C21)', (load) => 0.54 * load.users],
  ['Users in URA-PCH (M802C22)', (load) => 0.09 * load.users],
  ...attempts('CS', 'M1001C', 66, [22, 16, 2]),
  ...attempts('PS', 'M1022C', 3, [4, 3, 2, 1.5, 1, 0.5]),
  ['WAC requests (M594C0)', (load) => 14 * load.users],
  ['WAC rejects (M594C1)', (load) => 40 * Math.max(0, load.controlExcess - 8)],
  ['DSP allocation failures (M609C3)', (load) => 3 * load.userExcess],
  ['DSP modification failures (M609C4)', (load) => load.userExcess],
  ['RRC rejects, RSMU overload (M1006C205)', (load) => 2 * Math.max(0, load.controlExcess - 8)],
  ['RRC rejects, ICSU overload (M1006C206)', (load) => 9 * load.controlExcess],
  ['Pagings deleted (M1003C47)', (load) => 25 * load.controlExcess],
];

export const COUNTER_HEADERS = ['Time', 'RNC', 'Region', ...COUNTERS.map(([header]) => header)];

export function counterRow(story: Story, hour: HourOfTraffic, random: Random): Cell[] {
  const load: Load = {
    kbitPerSecond: 1000 * story.data.peak * hour.data,
    erlang: story.voice.peak * hour.voice,
    users: story.users.peak * hour.users,
    controlExcess: Math.max(0, story.controlPlane * hour.users - 62),
    userExcess: Math.max(0, story.userPlane * hour.data - 56),
  };
  const values = COUNTERS.map(([, value]) => Math.round(value(load) * (1 + 0.004 * random.normal())));
  return [{ kind: 'time', time: hour.time }, story.name, story.region, ...values];
}
