import { withoutAccents, wordsOf } from './words.ts';

/**
 * The words by which headers tell what a column measures. An entry is a whole word, or a regular expression for one.
 * `*` lets the word go on at that end, and `_` is a space that may be missing. Chinese is found anywhere.
 */
const VOCABULARY = {
  downlink: 'dl *downlink* down_link down download* *pdsch* dlprb* hsdpa descendant* bajada 下行',
  uplink: 'ul *uplink* up_link up upload* *pusch* *pucch* prach ulprb* hsupa montant* subida 上下?行',
  total: 'total tot combined overall 总 上下行',
  mean: 'avg* *average* ave mean median promedio prom moyen* средн* 平均 均值',
  peak: 'max* *peak* pico макс* 最大 峰值 最高',
  least: 'min(?=_[a-z]) minim* lowest 最小 最低',
  percentile: 'p_(1|5|10|25|75|90|95|98|99) *percentile* pctl quantile 分位',
  /** Of a part of the traffic only. */
  subset: `qci(?!_9)_\\d+ 5_qi(?!_9)_\\d+ (?<!non_)gbr vo_lte vo_nr vi_lte voice vo_ip signal?ling video srb ca s_cell p_cell edge
    border* last_tti(?<!(without|excl|excluding|rmv|wo)_last_tti) nb_io_t e_mtc emtc mbms plmn roam* tch sdcch 语音 边缘`,
  /** Classes that some networks use, as most use the ninth, for all ordinary data. */
  dataBearer: 'qci_[678] 5_qi_[678] non_gbr',
  /** A line that a KPI is held against, or a count of what passed it. */
  criterion: `threshold* thresh thld target(?!_(cell|e_?nb|g_?nb|rat)) (gt|lt|ge|le|than|above|below|over|under)_\\d+(?!_g\\b)
    low_(throughput|thp|tput|speed) high_(load|prb|util*) 门限 阈值 目标值 低速率 高负荷`,
  /** One class of a histogram. */
  bin: 'bin bins distr* histogram* pdf range level_\\d+ index_\\d+ 区间 分布',
  /** Half of a ratio. */
  samples:
    'samp samples? den denom* numerator (thp|thrp|throughput|util|sr|rate)_n[ou]m (lev|level)_sum 分子 分母 采样',
  share: `(?<!(data|bit|code|coding)_)rate ratio *percent(?!ile)* pct perc share sr tasa taxa taux доля
    (?<![速吐功频效码])率 占比 比例`,

  failure: `*fail* *drop* *reject* rej (?<!(res|resource|transport)_)block* *congest* cong unavail* un_avail* down_time
    *outage* loss lost err errors? abnorm* discard* retrans* retx re_estab* reestab* time_outs? overload* alarms? denied
    unsucc* complaint* churn* fall[ao]s? caida* queda* echec* coupure* обрыв* отказ* потер*
    失败 掉线 掉话 拒绝 拥塞 丢包 误块 误码 异常 不可用 退服 重传 重建 告警`,
  /** Failures that are a share by definition. */
  failureRate: '[ir]?bler ber fer plr dr cdr dcr',
  success: 'succ* *success* sr exito* sucesso reussite успеш* 成功 接通',
  successRate: '[a-z]*ssr hosr asr *accessib* *retainab* *availability* disponib* доступн* 可用率 完好率',
  /** What is there to be used, rather than what is used. */
  capacity: 'avail* capacity licen[cs]e* limit configured installed provisioned 可用 容量 带宽',
  spare: 'free remaining spare unused headroom 剩余 空闲',
  goodSignal: `*cqi* mcs *sinr* snr *rsrp* *rsrq* rscp ec_no ec_io mos rank *efficiency* coverage rx_lev qoe signal_to
    频谱效率 覆盖率`,
  badSignal: '*interfer* noise rssi rtwp 干扰 底噪',
  delay:
    '*latenc* *delay* jitter rtt ping (response|setup|wait|waiting|load|trip)_time задержк* 时延 延迟 抖动',
  /** Neither demand nor good or bad, and of no use summed. */
  condition:
    'distance ta timing_advance temp temperature power pwr voltage humidity price arpu 距离 温度 功率',
  time: '(?<!(real|day|night|peak|busy)_)time dur duration uptime 时长 时间',

  prb: '*prb* rbs? rbur? (r|res|rsc|rsrc|resource)_bl(oc)?ks? rb_sym bloques?_de_recursos? 资源块',
  /** Of 2G or 3G, unless it is where an LTE cell sends its users. */
  olderRadio: `(?<!to_)([23]_g|gsm|geran|umts|wcdma|utran) e?gprs tch sdcch pdch tbf
    bcch bsic bsc lac *hsdpa* hsupa hspa hs_dsch r_99 wcel u_cell uarfcn psc rnc`,
  newerRadio:
    '[45]_g lte nr e_utran* [eg]_node_b [eg]_nb ln(cel|bts) tac pci earfcn e_rab pdcp qci csfb srvcc vo_lte',
  sharedChannel: '*pdsch* *pusch*',
  control: '*pdcch* cces?',
  processor: '*cpu* processor icsu rsmu dsp dmpg gtpu',
  /** Held rather than carried, so it does not add up over time. */
  stock: `disk* storage memory mem ram heap space size machines? servers? vms? instances? hosts? nodes cores? v_cpus?
    containers? pods? addresses in_use backlog 磁盘 存储 内存`,
  utilisation:
    '*utili[sz](?!ateur|ador)* auslastung *util ult uti utl utz *occupan* ocupac* occupation uso утилиз* загрузк* 利用率 占用率 使用率',
  load: '(?<!(down|up|pay|off|work)_)load loading carga charge нагрузк* 负荷 负载',
  used: 'used *usage* use consum* 占用 使用',
  /** Measured against a capacity or a past value, so it may pass 100%. */
  unbounded: 'fill demand growth overhead change',

  users: `*users *user(?!_plane) usr ues? subs *subscriber* customers? clients? devices? cu usuario* utilisateur*
    abonne* pengguna thue_bao *nutzer* teilnehmer абонент* пользовател* 用户(?!面) 人数 终端`,
  connected:
    'conn connected connections? *rrcconn* rrc attached registered online concurrent simultaneous 连接 在线',
  active: 'act effective *active* activ[oe]s actifs активн* 激活 活跃 有效',
  idle: 'idle inactive dormant 空闲态 非激活',
  perUser: 'per_(user|ue|sub|subscriber|call|session|connection) 每用户 户均',
  /** Events that customers cause, which come with demand. */
  attempts: `att *attempt* req *request* setups? estab* stp calls? sessions? bhca paging* handovers? ho csfb sms
    messages? packets? pkts? transactions? queries hits visits orders sales rel releases? 次数 请求 尝试`,
  traffic: `*traffic* traf *volume* vol *datavol* *payload* pay_load *bytes? *octets* bits data_(usage|used) demand
    work_load bandwidth erl erlangs? mou minutes trafi[ck]* trafego verkehr* luu_luong трафик* объем*
    流量 字节 业务量 话务量 数据量 吞吐量`,
  throughput: `*throughput* thr thrp* thp* thru* th(?=_(user|usr|cell|dl|ul)) eut tput tp thpt speed (data|bit)_rate debit velocidad* durchsatz скорост*
    速率 吞吐率`,
  /** Whose throughput it is: one user's, one cell's, or that of a pipe which many share. */
  ofUser: '*user*(?<!users)(?!_plane) ue ip eut experienced? perceived drb 用户(?!面) 感知',
  ofCell: 'cell sector carrier 小区',
  ofLink: `iu[bpr]? s_1_?u? gi sgi n_[36] link(?<!(down|up)_link) port interface backhaul transport core gateway [sp]gw upf
    ggsn rnc bsc total aggregated? ingress egress inbound outbound wan peering 传输 端口`,
};

/** `bareLoad` is a header that says no more than "DL utilisation" or "Cell load". */
export type Term = keyof typeof VOCABULARY | 'bareLoad';

function patternOf(entries: string): RegExp {
  const patterns = withoutAccents(entries)
    .split(/\s+/)
    .map((entry) => {
      if (/\p{Script=Han}/u.test(entry)) return entry;
      const word = entry.replaceAll('*', '[^ ]*').replace(/_\??/g, ' ?');
      return `(?<= )(?:${word})(?= )`;
    });
  return new RegExp(patterns.join('|'), 'u');
}

const PATTERNS = Object.entries(VOCABULARY).map(
  ([term, entries]) => [term as Term, patternOf(entries)] as const,
);

const BIN_NUMBER = /\[\d+\]\s*$/;
const COMPARISON = /(?<!-)[<>≤≥＜＞]=?\s*-?\d/;
const OF_RADIO = 'dl|ul|downlink|uplink|cell|radio|air|上行|下行|小区|无线|空口';
const OF_LOAD =
  'util[a-z]*|usage|load|rate|resource|avg|average|mean|pct|bh|lte|nr|g|\\d|资源|平均|忙时|利用率|负荷';
const BARE_LOAD = new RegExp(
  `^(?=.*(?:${OF_RADIO})) (?:(?:${OF_RADIO}|${OF_LOAD})(?: |(?=\\p{Script=Han})))+$`,
  'u',
);

export function termsOf(header: string): Set<Term> {
  const text = ` ${wordsOf(header).join(' ')} `;
  const terms = new Set(PATTERNS.filter(([, pattern]) => pattern.test(text)).map(([term]) => term));
  // In capitals among small letters it is the technology, not the edge of a cell.
  if (/(?<!cell.?)\bedge\b/i.test(header) && /EDGE.*[a-z]|[a-z].*EDGE/.test(header)) terms.add('olderRadio');
  if (BIN_NUMBER.test(header)) terms.add('bin');
  if (COMPARISON.test(header)) terms.add('criterion');
  if (BARE_LOAD.test(text)) terms.add('bareLoad');
  return terms;
}
