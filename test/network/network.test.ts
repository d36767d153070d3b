import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { levelsOf, parentsOf } from '../../src/network/levels.ts';
import { checkTargets, rowLookup, selectElements, targetNames } from '../../src/network/targets.ts';

/** 2 RNCs of 3 sites of 2 sectors of 2 bands. Sectors are numbered within their site. */
function cells(order = ['RNC', 'Site', 'Site ID', 'Sector', 'Band', 'Cell']) {
  return Array.from({ length: 24 }, (_, i) => {
    const site = 1 + (i >> 2);
    const row = {
      RNC: site <= 3 ? 'North' : 'South',
      Site: `S${site}`,
      'Site ID': `${site}`,
      Sector: `${1 + ((i >> 1) % 2)}`,
      Band: i % 2 ? 'L1800' : 'L800',
      Cell: `C${10 + i}`,
    };
    return { name: row.Cell, attributes: Object.fromEntries(order.map((header) => [header, row[header]])) };
  });
}
const namesOf = (elements) => elements.map(({ name }) => name);

describe('levels', () => {
  test('nest as the data does, whatever the order of columns and rows', () => {
    const headers = Object.keys(cells()[0].attributes);
    fc.assert(
      fc.property(
        fc.shuffledSubarray(headers, { minLength: headers.length }),
        fc.boolean(),
        (order, isReversed) => {
          const levels = levelsOf(isReversed ? cells(order).reverse() : cells(order));
          expect(levels).toEqual(levelsOf(cells()));
          expect([levels.parents, levels.groups.toSorted()]).toEqual([
            ['RNC', 'Site'],
            ['Band', 'Sector'],
          ]);
        },
      ),
      { seed: 1 },
    );
  });

  test('follow the data even where the headers suggest otherwise', () => {
    const swapped = cells().map(({ name, attributes }) => ({
      name,
      attributes: { Site: attributes.RNC, RNC: attributes.Site },
    }));
    expect(levelsOf(swapped).parents).toEqual(['Site', 'RNC']);
  });

  test('go by the headers where each RNC has one site of one cell', () => {
    const chain = ['a', 'b'].map((id) => ({
      name: `cell ${id}`,
      attributes: {
        Site: `site ${id}`,
        Cell: `cell ${id}`,
        RNC: `rnc ${id}`,
        Latitude: id === 'a' ? '1' : '2',
      },
    }));
    expect(parentsOf(chain[0], levelsOf(chain))).toEqual([
      { level: 'RNC', name: 'rnc a' },
      { level: 'Site', name: 'site a' },
    ]);
  });

  test('outlast a site that is half re-homed, and an element with no parent', () => {
    const network = Array.from({ length: 120 }, (_, i) => ({
      name: `C${i}`,
      attributes: i === 119 ? {} : { Site: `S${Math.floor(i / 3)}`, RNC: i < 61 ? 'A' : 'B' },
    }));
    expect(levelsOf(network).parents).toEqual(['RNC', 'Site']);
    expect(parentsOf(network[119], levelsOf(network))).toEqual([]);
  });
});

describe('the row that holds', () => {
  const ROWS = ['C10', 'S1', 'North', undefined];

  test("is the element's own, else the nearest parent's, else the network's, in any order", () => {
    const headers = Object.keys(cells()[0].attributes);
    fc.assert(
      fc.property(
        fc.shuffledSubarray(ROWS, { minLength: 4 }),
        fc.shuffledSubarray(headers, { minLength: headers.length }),
        (targets, order) => {
          const network = cells(order);
          const rowsFor = rowLookup(
            network,
            targets.map((target) => ({ target })),
            ({ target }) => target,
          );
          expect([0, 1, 4, 23].map((i) => rowsFor(network[i]).at(-1).target)).toEqual(ROWS);
        },
      ),
      { seed: 2 },
    );
  });

  test('is the later of two that are equally near', () => {
    const rowsFor = rowLookup(cells(), ['Cell=C10', 'C10', 'element=C10', 'S1'], (target) => target);
    expect(rowsFor({ name: 'C10' })).toEqual(['S1', 'Cell=C10', 'C10', 'element=C10']);
  });
});

describe('a name', () => {
  test('that fits two levels is refused, with both ways to say it', () => {
    expect(() => selectElements(cells(), ['2'])).toThrow('@Sector=2 or @Site ID=2');
    expect(namesOf(selectElements(cells(), ['site id=2']))).toEqual(['C14', 'C15', 'C16', 'C17']);
    expect(namesOf(selectElements(cells(), ['6']))).toEqual(['C30', 'C31', 'C32', 'C33']);
  });

  test("of both an element and a parent is the element's, but must be spelt out after an @", () => {
    const areas = ['Bandung', 'Cimahi'].map((name) => ({
      name,
      attributes: { branch: 'Bandung', area: name },
    }));
    expect(namesOf(selectElements(areas, ['Bandung']))).toEqual(['Bandung']);
    expect(() => checkTargets(areas, ['Bandung'])).toThrow('@branch=Bandung or @area=Bandung');
  });

  test('that is offered stands for something', () => {
    const network = cells();
    expect(targetNames(network).slice(0, 3)).toEqual(['North', 'South', 'S1']);
    expect(targetNames(network)).toContain('Sector=2');
    expect(() => checkTargets(network, targetNames(network))).not.toThrow();
    expect(() => checkTargets(network, ['Band=S1'])).toThrow('There is no element "Band=S1"');
  });
});
