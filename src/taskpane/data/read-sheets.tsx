import type { ReactElement } from 'react';
import { listed } from '../../common/text.ts';
import { findSheet } from '../../workbook/sheet-names.ts';
import { DATA_SECTION } from '../../workbook/stored-study.ts';
import { Hint } from '../components/layout.tsx';
import { Notice } from '../components/notice.tsx';
import { usePane, useSection } from '../session/hooks.ts';

/** A history of several sheets says so, since one that is renamed or deleted would otherwise drop out unseen. */
export function ReadSheets(): ReactElement | undefined {
  const [{ sheets: chosen }] = useSection(DATA_SECTION);
  const sheets = usePane((state) => state.sheets);
  if (chosen.length < 2) return undefined;
  const missing = chosen.filter((name) => !findSheet(sheets, name));
  return missing.length > 0 ? (
    <Notice intent="warning">
      The history lacks {listed(missing)}, which the workbook no longer has. If it was renamed, tick it under
      Sheets to read.
    </Notice>
  ) : (
    <Hint>Read from {listed(chosen, 12)}. Where they overlap, the last wins.</Hint>
  );
}
