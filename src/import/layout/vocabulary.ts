// What headers say about their columns. A header counts only if all its words fit, so that "Cell" is an element
// but "Cell availability" and "Setup time" are KPIs.

import { monthOfName } from '../values/month-names.ts';

/** The rest of a longer text is not looked at, since the patterns would take too long over it. */
const MOST_CHARACTERS = 500;

function setOf(words: string): Set<string> {
  return new Set(words.split(/\s+/).map(fold));
}

function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').normalize().toLowerCase();
}

/** Lower-case words without accents. Camel case is split; what stands in brackets is dropped. */
function wordsOf(header: string): string[] {
  const spaced = header
    .slice(0, MOST_CHARACTERS)
    .replace(/[([（].*?[)\]）]/g, ' ')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return fold(spaced).match(/[\p{L}\d]+/gu) ?? [];
}

export function squeezed(header: string): string {
  return wordsOf(header).join('');
}

export type TimePart = 'date' | 'year' | 'month' | 'week' | 'day' | 'hour' | 'minute' | 'weekday' | 'quarter';

const TIME_PARTS: [TimePart, Set<string>][] = [
  ['weekday', setOf('weekday dayofweek dow dayname isweekend weekend 星期')],
  ['minute', setOf('minute minuto 分钟 minid')],
  [
    'hour',
    setOf(
      'hour hr hh hora heure stunde uhrzeit ora saat jam giờ godzina uur timme ساعة час 小时 时 時 hourofday busyhour',
    ),
  ],
  [
    'date',
    setOf(`date time datetime timestamp ts ds dt sdate stime epoch fecha data datum zeit zeitstempel tarih tanggal
      waktu tiempo tempo horodatage дата время 时间 日期 時間 日付 日時 날짜 시간 开始时间 结束时间 起始时间 rop
      clock unixtime collecttime thờigian ngày yearmonth yyyymm yyyymmdd starttime endtime begintime`),
  ],
  ['day', setOf('day dia jour tag день 日 dayofmonth')],
  ['week', setOf('week wk semana semaine woche kw 周 weekofyear')],
  ['month', setOf('month mes mois monat месяц 月 月份')],
  ['quarter', setOf('quarter qtr trimestre quartal квартал 季度')],
  ['year', setOf('year yr ano annee jahr год 年')],
];
const TIME_QUALIFIERS =
  setOf(`period start begin beginning end ending stop result report record collect collection
  measurement meas sample stat local utc gmt unix id key no num number of the and stamp interval slot de inicio fin
  excel serial`);

const MEASURE_UNIT = /[([（](%|[kmgt]i?b(ytes?|it)?|[km]bps|ms|erl|dbm?|M\d+C\d+)[)\]）]/i;

/** The part of a time that a header names. */
export function timePartOf(header: string): TimePart | undefined {
  if (MEASURE_UNIT.test(header)) return undefined;
  const all = wordsOf(header);
  const whole = TIME_PARTS.find(([, names]) => names.has(all.join('')));
  if (whole) return whole[0];
  const words = all.filter((word) => !TIME_QUALIFIERS.has(word));
  if (words.length === 0) return /^(period(start|end)?|start|begin)$/.test(all.join('')) ? 'date' : undefined;
  const parts = words.map((word) => TIME_PARTS.find(([, names]) => names.has(word))?.[0]);
  if (parts.includes(undefined)) return undefined;
  return parts.length === 1 ? parts[0] : 'date';
}

/** Whether a word for time also serves as the name of a KPI or an id. */
export function hasOtherMeaning(header: string): boolean {
  return /^(data|dt|ds|ts|tag|tempo|rop|clock)$/.test(squeezed(header));
}

export function namesPeriodEnd(header: string): boolean {
  return wordsOf(header).some((word) => /^(end|ending|endtime|stop|fin|结束时间)$/.test(word));
}

/** From the widest to the finest. */
const OBJECT_LEVELS = [
  'plmn network subnetwork subnet country region province city district area zone cluster market vendor 子网 地市',
  'rnc bsc mme msc mgw sgsn ggsn controller',
  `site node nodeb enodeb enb gnodeb gnb bts wbts lnbts mrbts nrbts sbts bcf erbs rbs ne me mecontext managedelement
    station basestation enodebfunction gnodebfunction nodebfunction sitio 基站 网元 站点`,
  'sector secteur setor subrack rack shelf 扇区',
  `cell wcel lncel nrcel ucell gcell utrancell eutrancell eutrancellfdd eutrancelltdd nrcell nrcellcu nrcelldu localcell
    ci eci cgi ecgi nci element object obj measobj mo moid entity celula celda cellule zelle segment slot board unit
    port link interface 小区 本地小区 对象 сота ячейка`,
].map(setOf);
const ID_ENDING = /(ids?|identity|identifier|index|idx|code|key|dn|ldn|gid|no|nr|number|num|标识|编号|号)$/;
const NAME_ENDING = /(name|label|alias|nom|nombre|nome|名称|名)$/;

/** How fine an element the header names, from 1 (a region) to 5 (a cell); 0 if it names none. */
export function objectLevel(header: string): number {
  const levelOf = (word: string): number => OBJECT_LEVELS.findIndex((names) => names.has(word)) + 1;
  const stemOf = (word: string): string => word.replace(NAME_ENDING, '').replace(ID_ENDING, '');
  const words = [squeezed(header), ...wordsOf(header)];
  return Math.max(...words.flatMap((word) => [levelOf(word), levelOf(stemOf(word))]));
}

const MEASURE_WORD =
  /^(att|attempts?|succ|success\w*|fail\w*|drops?|rate|ratio|count|avg|average|mean|max|maximum|min|peak|sum|total|traffic|volume|vol|payload|throughput|thp|users?|ues?|util\w*|usage|load|avail\w*|errors?|invalid|unknown|conflicts?|requests?|pm|erl|prb|rrc|erab|m\d+c\d+)$/;

/** Whether a text reads like the name of a KPI. */
export function namesMeasure(text: string): boolean {
  return (
    wordsOf(text).some((word) => MEASURE_WORD.test(word)) || MEASURE_UNIT.test(text) || /率|数|量/.test(text)
  );
}

/** How pivot tables head their values in other languages. People write so too, so it stays in a KPI's name. */
const STATISTIC_OF =
  /^((summe|mittelwert) von|(suma|soma|somme|promedio|média|moyenne) de|(somma|media) di|\S+ по полю) /i;

/** The share of the distinct texts that read like names of KPIs. */
export function measureShare(texts: readonly string[]): number {
  const distinct = [...new Set(texts)];
  return (
    distinct.filter((text) => namesMeasure(text) || STATISTIC_OF.test(text)).length / (distinct.length || 1)
  );
}

const ASPECTS =
  setOf(`dl ul downlink uplink down up in out rx tx inbound outbound sent received 上行 下行 voice data video
  sms cs ps 2g 3g 4g 5g gsm umts lte nr volte hsdpa hsupa qci actual forecast plan target budget bh busy hour daily
  day night before after intra inter gb mb kb tb mbps kbps gbps erl ms`);

/** Whether a text beside a KPI's name says which part of it is meant, as "DL" does, rather than whose it is. */
export function namesAspect(text: string): boolean {
  return wordsOf(text).every((word) => ASPECTS.has(word) || /^(qci\d+|p\d\d|20\d\d)$/.test(word));
}

const GENERIC_WORDS =
  setOf(`sheet worksheet book workbook table tab page export exported report result results query
  data download output file untitled new old final latest again fix fixed corrected updated update rev v part week wk
  w q csv hoja libro datos informe reporte exportar exportación resultado planilha folha pasta dados relatório
  exportação feuil feuille classeur données rapport tabelle blatt mappe daten bericht foglio cartel dati blad ark
  arkusz list munka taul sayfa rapor lembar laporan trang tính лист книга данные отчет выгрузка экспорт аркуш 工作表
  工作簿 数据 导出 报表 查询结果 シート データ 시트 ورقة`);

/** Whether a sheet's or file's name could be that of any export. A number alone may be an element's id. */
export function isGenericName(name: string): boolean {
  const words = fold(name).match(/\p{L}+/gu) ?? [];
  return words.length > 0 && words.every((word) => GENERIC_WORDS.has(word) || monthOfName(word));
}

const PROPERTIES =
  setOf(`lac tac rac sac pci psc bsic bcch mcc mnc earfcn uarfcn arfcn nrarfcn dlearfcn earfcndl
  downlinkearfcn uplinkearfcn band frequencyband freqband carrier technology tech rat azimuth type version swversion code
  scramblingcode trackingareacode locationareacode postcode zipcode 频段 频点 频带`);
/** Words that leave a property a property, as in "Band Indication for Frequency". */
const PROPERTY_QUALIFIERS =
  setOf(`indication indicator ind for of frequency freq operating number no num dl ul downlink
  uplink cell site bts serving gsm umts wcdma lte nr eutra 2g 3g 4g 5g ssb center centre`);
const RADIO_CODE = /^(band|\w*arfcn|[enp]?ci|e?cgi|[lrst]ac|psc|bsic|bcch|[bmn]cc|mnc)$/;
/** Words that end as `SBNID` and `itemid` do. */
const NO_ID = /(valid|paid|rid|rapid|oid|olid|quid|fluid|amid|ovid|^.?id)$/;
const COORDINATE = /^(site|cell|enodeb|gps)?(latitude?|longitude?|easting|northing|经度|纬度)$/;

/** Not by a short form: "Lat" may be a latency. */
export function namesCoordinate(header: string): boolean {
  return COORDINATE.test(squeezed(header));
}

/** Whether whole numbers under this header identify or describe an element, rather than measure it. */
export function namesIdentifier(header: string): boolean {
  const words = wordsOf(header);
  const whole = words.join('');
  // A unit or a counter id in brackets, or the dots of "L.Cell.Id", mark a counter.
  if (words.length > 5 || namesMeasure(header) || /\w\.\w+\./.test(header)) return false;
  if (
    PROPERTIES.has(whole) ||
    /^(id|identity|identifier|name|uid|gid|guid)$|(标识|编号|\P{ASCII}id)$/u.test(words.at(-1) ?? '')
  ) {
    return true;
  }
  const telling = words.filter((word) => !PROPERTY_QUALIFIERS.has(word));
  if (telling.length === 1 && RADIO_CODE.test(telling[0])) return true;
  if (words.length === 1 && whole.endsWith('id') && !NO_ID.test(whole)) return true;
  const stem = whole.replace(/^(local|logic|logical|global|physical|id)/, '');
  const stems = [stem, stem.replace(ID_ENDING, ''), stem.replace(NAME_ENDING, ''), stem.replace(/type$/, '')];
  return (
    stems.some((one) => OBJECT_LEVELS.some((names) => names.has(one))) || /^(id|cod) /.test(words.join(' '))
  );
}

/** Whether a header says that its column holds names rather than codes. */
export function namesName(header: string): boolean {
  return NAME_ENDING.test(squeezed(header));
}

function matcher(pattern: RegExp): (header: string) => boolean {
  return (header) => pattern.test(squeezed(header));
}

export const namesGranularity = matcher(
  /^(period|(query|report)?granularity(period)?|gp|interval|周期|粒度|查询粒度|测量周期)$/,
);
/** These may also name a KPI, so their cells decide. */
export const mayNameGranularity = matcher(
  /^(gran(ularity)?(period)?|rop|meas(urement)?)?(duration|period|length)$/,
);
/** Facts about a row that are neither time, element nor KPI. */
export const namesBookkeeping = matcher(/^(periodduration|periodlength|timezone|utcoffset|dst(offset)?)$/);
export const namesRowNumber = matcher(
  /^(|index|idx|no|nr|sn|sno|slno|row|row(no|num|number|id)|id|seq|serialno|srno|stt|lp|lfdnr|sırano|пп|noпп|序号|unnamed\d+)$/,
);
export const namesKpiColumn = matcher(
  /^((kpi|counter|metric|measure|measurement|indicator|indicador|variable|parameter|meastype|pmcounter)s?(name|id)?|pmname|values|指标|指标名称|计数器)$/,
);
export const namesValue = matcher(
  /^((kpi|counter|metric|measure|meas)?(value|val|result)|valor|valeur|wert|值|数值|指标值)$/,
);
export const namesUnit = matcher(/^((kpi|counter)?units?|uom|unitofmeasure|单位)$/);
export const namesBin = matcher(/^((bin|(dc)?vector|array|pdf)(index|idx|no|number)?|index|idx)$/);
export const namesKpiGroup = matcher(/^(measinfo(id)?|(counter|pm|kpi)group|measurement(type|group))$/);
/** Properties that are written with a unit, such as `10 Gbps` for a port. */
export const namesRating = matcher(/(speed|bandwidth|capacity|size|plan|profile|package|class|tier)$/);
/** How an antenna is mounted, and an uplink's width. For the rest, see `propertyOf`. */
export const namesSetting = matcher(
  /^(ant(enna)?|site|tower|cell|total|[hvme]|hor(izontal)?|vert(ical)?|mech(anical)?|elec(trical)?)*(beamwidth|[hv]p?bw|height|altitude|(down)?tilt|altura|hauteur|hohe)(agl|m|deg|degrees)?$|^(ul|uplink)(ch|channel)?(bandwidth|bw)$|^bandwidthul$|(挂高|站高|倾角|波瓣宽度)$/,
);
/** Columns that describe the KPI of their row, not its element. */
export const namesKpiDetail = matcher(/^(kpi|counter|metric|measinfo|description|formula|aggregation)/);

const TOTAL =
  '(?:grand |sub ?)?totals?|total geral|total general|gesamtergebnis|gesamt|summe|总计|合计|汇总|итого|общий итог';
const TOTAL_ALONE = new RegExp(`^(?:${TOTAL})(?::?| (?:sum|average|max|min) of .+)$`, 'i');
const TOTAL_OF = new RegExp(`^(.+) (?:${TOTAL})$`, 'i');

export function isTotal(text: string): boolean {
  return TOTAL_ALONE.test(text.normalize());
}

/** Whether a text that stands in place of a time heads a row of statistics, as "Averages (of 7 values)" does. */
export const namesStatistic = matcher(
  /^(averages?|avg|mean|sums?|summary|totals?|(min|max)(imum)?|平均值?|最[大小]值)$/,
);

/** "RNC01" of a pivot table's "RNC01 Total". */
export function subtotalOf(text: string): string | undefined {
  return TOTAL_OF.exec(text)?.[1];
}

/** "Volume" of a pivot table's "Sum of Volume". */
export function pivotMeasure(text: string): string | undefined {
  return /^(?:(?:sum|average|max|min) of |(?:求和|平均值|最大值)项:)(.+)$/i.exec(text)?.[1];
}

export function isKnownHeader(header: string): boolean {
  return timePartOf(header) !== undefined || objectLevel(header) > 0;
}

/** In place of a bin's number: the value of every bin that has none of its own at that time. */
export const OTHER_BINS = 'others';

/** Undoes `binName`. The name of a counter's group stays with the counter. */
export function binOf(kpi: string): [counter: string, bin?: string] {
  const [, counter, bin, group = ''] = /^(.+)\[(\w+)\]( \(.*\))?$/.exec(kpi) ?? [];
  return counter ? [counter + group, bin] : [kpi];
}

/** The KPI for one bin of a distribution. */
export function binName(counter: string, bin: number | string): string {
  return `${counter}[${bin}]`;
}
