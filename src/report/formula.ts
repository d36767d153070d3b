import type { CellOf, Formula, Term } from './column.ts';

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
