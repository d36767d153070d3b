import type { Pack } from '../../kpi/pack.ts';
import { NO_PACK, PACKS } from '../../kpi/packs/index.ts';

function withoutTail<Item>(items: readonly Item[] = [], tail: readonly Item[] = []): Item[] {
  return items.slice(0, items.length - tail.length);
}

/** A pack file's own counters and vendors come before those of the pack that it extends. */
function baseOf({ counters }: Pack): Pack {
  const endsWith = (tail: Pack['counters']): boolean =>
    tail.length > 0 && JSON.stringify(counters.slice(-tail.length)) === JSON.stringify(tail);
  return PACKS.find((shipped) => endsWith(shipped.counters)) ?? NO_PACK;
}

/** The pack as a pack file holds it. Every KPI is written out, since its limit is one of the plan's. */
export function packFileOf(pack: Pack): Record<string, unknown> {
  const base = baseOf(pack);
  return {
    version: 1,
    name: pack.name,
    extends: base.name,
    counters: withoutTail(pack.counters, base.counters),
    vendors: withoutTail(pack.vendors, base.vendors),
    equipment: pack.equipment,
    fill: pack.fill,
    // A row of the planner's formulas also names its pack.
    kpis: pack.kpis.map((kpi) => ({ ...kpi, pack: undefined })),
  };
}
