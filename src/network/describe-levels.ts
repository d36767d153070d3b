import { counted } from '../common/text.ts';
import type { Dataset } from '../series/dataset.ts';
import { attributeOf, levelsOf, ownLevelOf } from './levels.ts';

/** "Site name" and "site_id" are both about a site. Abbreviations such as RNC and eNodeB keep their capitals. */
function nounOf(header: string): string {
  const noun = header
    .replace(/[\s_-]+([Nn]ame|NAME|[Ii][Dd]|[Cc]ode)$|(?<=\p{Ll})(Name|I[Dd])$/u, '')
    .replaceAll('_', ' ');
  return noun.replace(/(?<!\p{L})(\p{Lu}\p{Ll}+|\p{Lu}{4,})(?!\p{L})/gu, (word) => word.toLowerCase());
}

function pluralOf(noun: string): string {
  if (!/[a-z]$/i.test(noun) || /[^su]s$/.test(noun)) return noun;
  if (/[^aeiou]y$/.test(noun)) return `${noun.slice(0, -1)}ies`;
  return /(s|x|ch|sh)$/.test(noun) ? `${noun}es` : `${noun}s`;
}

/** Labels and texts such as "Levels" and "3 regions, 35 branches, 119 areas". Empty if elements have no parents. */
export function describeLevels({ elements, elementHeader }: Dataset): [label: string, text: string][] {
  const levels = levelsOf(elements);
  const { parents, groups } = levels;
  const leaves = elements.filter((element) => !ownLevelOf(element, levels));
  const count = (names: number, header: string): string =>
    counted(names, nounOf(header), pluralOf(nounOf(header)));
  const countOf = (header: string): string =>
    count(new Set(elements.flatMap((element) => attributeOf(element, header) ?? [])).size, header);
  const own = count(
    leaves.length,
    elementHeader && !elementHeader.includes(' / ') ? elementHeader : 'element',
  );
  const lines: [string, string][] = [
    [
      'Levels',
      parents.length > 0 ? [...parents.map(countOf), ...(leaves.length > 0 ? [own] : [])].join(', ') : '',
    ],
    ['Groups', groups.map(countOf).join(', ')],
  ];
  return lines.filter(([, text]) => text);
}
