import type { Column } from './report.ts';

/** A cell of one of the sheet's tables, wherever the layout puts it. */
export interface CellOf {
  column: Column;
  row: number;
}

type Term = number | CellOf | Formula;

/** In Excel's English syntax, without the leading `=`: `texts` with a term between each two. */
export interface Formula {
  texts: readonly string[];
  terms: readonly Term[];
}

/** A tag that takes no strings, so that only text written in our code can become a formula. */
export function formula(texts: TemplateStringsArray, ...terms: Term[]): Formula {
  return { texts, terms };
}

export function formulaText({ texts, terms }: Formula, addressOf: (cell: CellOf) => string): string {
  const textOf = (term: Term): string => {
    if (typeof term === 'number') return String(term).toUpperCase();
    return 'texts' in term ? formulaText(term, addressOf) : addressOf(term);
  };
  return terms.reduce<string>((text, term, i) => text + textOf(term) + texts[i + 1], texts[0]);
}
