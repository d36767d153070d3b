import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Column } from '../../src/kpi/meaning/column.ts';
import { inferMeaning } from '../../src/kpi/meaning/infer.ts';
import { unitIn } from '../../src/kpi/meaning/units.ts';
import { ruleOverElements, ruleOverTime } from '../../src/series/meaning.ts';

const around = (level) => Float64Array.from({ length: 40 }, (_, i) => level * (0.99 + (i % 5) / 400));
const infer = (header, level, isRadio = false) =>
  inferMeaning(new Column(header, [{ values: around(level) }]), isRadio);

/** Kind, bad side, rule over time and a usual value; then headers. */
const HEADERS = [
  [
    'volume above sum',
    5000,
    'traffic | volume | dl_volume | Payload (MB) | DataVol_DL_GB | Data usage GB | ifHCInOctets | L.Thrp.bits.DL (bit) | N.ThpVol.DL(kbit) | pmPdcpVolDlDrb | PDCP SDU Volume, DL | User traffic (GB) | Download GB | 下行流量(GB) | 空口下行业务字节数MB | Tráfico de datos | Трафик | RRC setup attempts | pmRrcConnEstabAtt | CSFB att UE conn mode | RRC连接建立请求次数 | pmPrbUsedDlDtch | calls | User plane traffic',
  ],
  [
    'volume above mean',
    900,
    'gbps | Erlang | Voice traffic (Erl) | machines | machines in use | Disk used GB | Memory used (MB) | Iub throughput (Mbit/s) | Iu-PS downlink throughput | Backhaul throughput | Throughput (Gbps) | Traffic Total (Speed)(RAW) | Bandwidth | inbound bps | L.ChMeas.PRB.DL.Used.Avg (None) | Load MW',
  ],
  [
    'users above mean',
    35,
    'users | active_users | Subscribers | Average User Number | Avg_RRC_CU | L.Traffic.User.Avg | RRC.ConnMean | Avg RRC conn UE | Avg act UEs DL | Mean Number of RRC Connection User | RRC连接平均数 | 平均激活用户数 | Usuarios | Concurrent sessions | activeusers',
  ],
  ['users above max', 35, 'pmRrcConnMax | Maximum Active User Number on User Plane | 最大RRC连接用户数'],
  [
    'load above mean',
    60,
    'PRB utilisation | prb_utilization_dl_pct | DL PRB Usage Rate(%) | Downlink Resource Block Utilizing Rate(%) | E-UTRAN Avg PRB usage per TTI DL | FT_PHYSICAL RESOURCE BLOCKS LOAD DL(%) | RRU.PrbTotDl | DL PRB | DLPRBUTIL | CPU | ICSU load | Disk used (%) | Link utilisation | PDCCH信道CCE占用率 | 下行PRB平均利用率 | Fill factor',
  ],
  [
    'quality below mean',
    12,
    'DL user throughput (Mbit/s) | user_throughput | Avg IP thp DL QCI9 | DRB.UEThpDl | DL Throughput | Throughput per user | Download speed | 下行用户平均速率 | Average CQI | DL Average MCS | sinr_db | DL Spectral efficiency',
  ],
  [
    'quality below mean',
    99,
    'RRC setup success rate | CSSR | E-UTRAN E-RAB stp SR | Availability | Cell Avail excl BLU | User accessibility (%) | 无线接通率 | E-RAB建立成功率',
  ],
  [
    'quality above mean',
    0.5,
    'Drop rate (%) | E-RAB DR RAN | Cell Downlink BLER(%) | packet_loss | Radio Network Unavailability Rate | latency_ms | Avg PDCP SDU Delay DL QCI9 | Response time | UL interference | 无线掉线率 | Ratio of SINR<-3dB',
  ],
  ['quality - mean', 3, 'Avg UE distance | LTE Average TA(km) | Temperature'],
  [
    'count above sum',
    40,
    'Dropped calls | pmRrcConnEstabFailLic | L.E-RAB.AbnormRel (None) | RRC rejects | LTE业务掉线次数',
  ],
  [
    'count - sum',
    9000,
    'pmPrbUtilDl[3] | pmRadioUeRepCqiDistr_8 | pmUeThpTimeDl | L.Thrp.Time.DL.RmvLastTTI (ms) | pmRrcConnLevSamp | pmPrbAvailDl',
  ],
  ['unknown - sum', 40, 'value | y | KPI 7 | M1234C5 | down'],
] as const;

describe('the meaning of a column', () => {
  it.each(HEADERS)('is %s', (expected, level, headers) => {
    const wrong = headers.split(' | ').flatMap((header) => {
      const meaning = infer(header, level);
      const found = `${meaning.kind} ${meaning.bad ?? '-'} ${ruleOverTime(meaning)}`;
      return found === expected ? [] : `${header}: ${found}`;
    });
    expect(wrong).toEqual([]);
  });

  it.each([
    ['PRB utilisation', 60, 100],
    ['prb_utilisation', 0.6, 1],
    ['PRB utilisation (%)', 0.6, 100],
    ['DL PRB', 60, 100],
    ['PRB utilisation', 580, Infinity],
    ['Drop rate', 0.4, 100],
    ['Average CQI', 10, 15],
    ['Fill factor (%)', 60, Infinity],
    ['users', 99.5, Infinity],
  ])('bounds %s, near %d, at %d', (header, level, max) => {
    expect(infer(header, level).max).toBe(max);
  });

  it('keeps a ceiling that a faulty value breaks', () => {
    const values = Float64Array.from({ length: 200 }, (_, i) => (i === 7 ? 255 : 80));
    expect(inferMeaning(new Column('PRB utilisation', [{ values }])).max).toBe(100);
  });

  it('takes a bare throughput for what users get only beside radio KPIs', () => {
    expect(infer('throughput', 20, true)).toMatchObject({ kind: 'quality', bad: 'below' });
    expect(infer('throughput', 20).kind).toBe('unknown');
  });

  it.each(['Volume per user (GB)', 'CA traffic ratio', 'PRB utilisation'])('never adds %s up', (header) => {
    expect(ruleOverElements(infer(header, 30))).toBe('mean');
  });

  it('has ordered bounds for any header and values', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), fc.float64Array(), (header, values) => {
        const { min, max } = inferMeaning(new Column(header, [{ values }]));
        expect(min).toBeLessThan(max);
      }),
      { seed: 1 },
    );
  });
});

it.each([
  ['THRPUT (KBPS)(kbit/s)', 'kbit/s', 1e-3],
  ['DLThroughput_kbps', 'kbit/s', 1e-3],
  ['ThpMbps', 'Mbit/s', 1],
  ['Mb/s', 'Mbit/s', 1],
  ['MB/s', 'MB/s', 8],
  ['gbps', 'Gbit/s', 1000],
  ['L.Thrp.bits.DL (bit)', 'bit', 1.25e-10],
  ['L.Thrp.bits.DL (MB)', 'MB', 1e-3],
  ['下行流量 (Kbyte)', 'kB', 1e-6],
  ['无线下行流量GB', 'GB', 1],
  ['Size (GiB)', 'GiB', 1.073741824],
  ['利用率（％）', '%', 1],
])('reads the unit of %s', (header, name, size) => {
  expect(unitIn(header).name).toBe(name);
  expect(unitIn(header).size / size).toBeCloseTo(1, 9);
});
