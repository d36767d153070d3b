/** No real header is longer, and the patterns need not work through a pasted page. */
const LONGEST_HEADER = 200;
const LONGEST_COMPOUND = 40;

/** What a database's `totprbdlavg` is made of, once it has lost its capitals. The longest first. */
const PIECES =
  `dl ul downlink uplink tot total avg ave average mean max min peak prb prbs rb cce pdcch pdsch pusch
  user users usr ue ues cell conn connected effective rrc act active util utilization utilisation usage used avail load rate
  thp thpt thr thrp thru tput throughput vol volume data traffic payload byte bytes air mac rlc pdcp sdu ip lte nr
  num count pct mbps kbps gb mb time att succ fail drop cqi mcs res resource blk block nutzer durchsatz daten volumen`
    .split(/\s+/)
    .sort((a, b) => b.length - a.length);

/** Undefined unless the pieces make up the whole word. */
function piecesOf(word: string): string[] | undefined {
  if (word === '') return [];
  for (const piece of PIECES) {
    const rest = word.startsWith(piece) && piecesOf(word.slice(piece.length));
    if (rest) return [piece, ...rest];
  }
  return undefined;
}

export function withoutAccents(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '');
}

/** `pmRRCConn_DL9` has the words pm, rrc, conn, dl and 9. */
export function wordsOf(header: string): string[] {
  const spaced = withoutAccents(header.slice(0, LONGEST_HEADER))
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, '$1 $2');
  const words: string[] = spaced.toLowerCase().match(/\p{Script=Han}+|\d+|[^\P{L}\p{Script=Han}]+/gu) ?? [];
  return words.flatMap((word) => (word.length <= LONGEST_COMPOUND && piecesOf(word)) || word);
}
