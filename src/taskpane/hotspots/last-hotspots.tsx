import type { ReactElement } from 'react';
import { SECTOR_COLUMNS } from '../../report/hotspots/columns.ts';
import { HOT_SPOTS_SHEET } from '../../report/hotspots/sheet.ts';
import { LastResult, useStoredResult } from '../components/last-result.tsx';
import { useSelectedRow } from '../session/hooks.ts';

/** The ranking of an earlier sitting, as its sheet holds it. */
export function LastHotspots(): ReactElement {
  return (
    <LastResult
      title="Last ranking"
      sheet={HOT_SPOTS_SHEET}
      rows={useStoredResult(HOT_SPOTS_SHEET, SECTOR_COLUMNS).rows}
      selected={SECTOR_COLUMNS.read(useSelectedRow('hotspots'))}
      rowOf={({ element = '', probability, score = 0, hotNow, rulesBroken }) => ({
        title: element,
        status: probability ? `${Math.round(probability)}% likely` : `Score ${score.toFixed(2)}`,
        detail: [hotNow, rulesBroken && `Breaks: ${rulesBroken}`].filter(Boolean).join(' · '),
      })}
    />
  );
}
