// What the usual headers say of a column's place in a network. The data decides wherever it can.

/** From the widest to the finest. */
const USUAL_ORDER = [
  /region|market|省/i,
  /rnc|bsc|cluster|branch|city|市/i,
  /site|node\s*_?b|enb|gnb|bts|station|基站/i,
  /se[ck]t(or|eur)|setor|扇区/i,
  /cell|小区/i,
];

/** Stands for an element's own name among the headers of its attributes. */
export const OWN_NAME = 'element';

export const DEPTH = { site: 2, sector: 3, cell: 4 };

/** -1 for a header that names none of the usual levels. */
export function usualDepth(header: string): number {
  return USUAL_ORDER.findLastIndex((pattern) => pattern.test(header));
}

/** Cells that share one of these have nothing else in common. */
export function namesReusedCode(header: string): boolean {
  return /^(pci|psc|rsi|bsic|phy\w*\s*cell\s*id\w*|物理小区.*)$/i.test(header);
}
