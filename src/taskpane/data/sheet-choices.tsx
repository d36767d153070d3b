import { Checkbox } from '@fluentui/react-components';
import { useEffect, type ReactElement } from 'react';
import { sameSheetName } from '../../workbook/sheet-names.ts';
import { Hint } from '../components/layout.tsx';
import { usePane, useSection, useSession } from '../session/hooks.ts';
import { changeData } from './data-actions.ts';
import { DATA_SECTION, DATA_SHEET } from './load-data.ts';

/** Which of the planner's sheets hold the data. */
export function SheetChoices(): ReactElement {
  const session = useSession();
  const [{ sheets: chosen }] = useSection(DATA_SECTION);
  const sheets = usePane((state) => state.sheets);
  const settings = usePane(({ settingsSheet }) => settingsSheet.name);
  useEffect(() => void session.attempt(() => session.results.listSheets()), [session]);
  const own = sheets.filter(({ name, result }) => result === undefined && name !== settings);

  function choose(name: string, isChosen: boolean): void {
    const others = chosen.filter((one) => !sameSheetName(one, name));
    const names = isChosen ? [...others, name] : others;
    void changeData(session, { sheets: names.length > 0 ? names : [DATA_SHEET] });
  }

  return (
    <>
      <Hint>Several sheets are read as one, such as a sheet for each month. They need the same step.</Hint>
      <div>
        {own.map(({ name }) => (
          <div key={name}>
            <Checkbox
              label={name}
              checked={chosen.some((one) => sameSheetName(one, name))}
              onChange={(_, { checked }) => choose(name, checked === true)}
            />
          </div>
        ))}
      </div>
    </>
  );
}
