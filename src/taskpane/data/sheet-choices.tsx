import { Button, Checkbox } from '@fluentui/react-components';
import { useEffect, useState, type ReactElement } from 'react';
import { HeadroomError } from '../../common/errors.ts';
import { areaAddress, overlapOf } from '../../workbook/area.ts';
import { findSheet, sameSheetName } from '../../workbook/sheet-names.ts';
import { DATA_SECTION, DATA_SHEET } from '../../workbook/stored-study.ts';
import type { SourceTable } from '../../workbook/workbook.ts';
import { Hint, Row } from '../components/layout.tsx';
import { usePane, useSection, useSession } from '../session/hooks.ts';
import type { Session } from '../session/session.ts';
import { changeData } from './data-actions.ts';

/** One cell of a Table stands for the Table, as it does in Excel. */
async function readSelection(session: Session): Promise<void> {
  const { sheet, area } = await session.workbook.selection();
  if (findSheet(await session.workbook.listSheets(), sheet)?.result !== undefined)
    throw new HeadroomError('usage', `The sheet "${sheet}" holds Headroom's results. Select your own data.`);
  const isOneCell = area.height * area.width === 1;
  const table = (await session.workbook.listTables()).find(
    (each) =>
      each.sheet === sheet &&
      (isOneCell ? overlapOf(each.area, area) : areaAddress(each.area) === areaAddress(area)),
  );
  if (isOneCell && !table)
    throw new HeadroomError('usage', 'Select the data with its headers, or any cell of a Table.');
  await changeData(session, { sheets: [sheet], part: table?.name ?? area });
}

/** Where the data is: on some of the planner's sheets, in a Table, or in the selected cells. */
export function SheetChoices(): ReactElement {
  const session = useSession();
  const [{ sheets: named, part }] = useSection(DATA_SECTION);
  const sheets = usePane((state) => state.sheets);
  const settings = usePane(({ settingsSheet }) => settingsSheet.name);
  const [tables, setTables] = useState<SourceTable[]>([]);
  useEffect(() => void session.attempt(() => session.results.listSheets()), [session]);
  useEffect(
    () => void session.attempt(() => session.workbook.listTables().then(setTables)),
    [session, sheets],
  );
  const own = sheets.filter(({ name, result }) => result === undefined && name !== settings);
  const chosen = named.slice(part ? 1 : 0);

  function choose(name: string, isChosen: boolean): void {
    const others = chosen.filter((one) => !sameSheetName(one, name));
    const names = isChosen ? [...others, name] : others;
    void changeData(session, { sheets: names.length > 0 ? names : [DATA_SHEET] });
  }

  const choice = (label: string, isChosen: boolean, change: (isChosen: boolean) => unknown): ReactElement => (
    <div key={label}>
      <Checkbox
        label={label}
        checked={isChosen}
        onChange={(_, { checked }) => void change(checked === true)}
      />
    </div>
  );
  return (
    <>
      <Hint>Several sheets are read as one, such as a sheet for each month. They need the same step.</Hint>
      <div>
        {own.map(({ name }) =>
          choice(
            name,
            chosen.some((one) => sameSheetName(one, name)),
            (isChosen) => choose(name, isChosen),
          ),
        )}
        {tables.map(({ name, sheet }) =>
          choice(`Table ${name}`, part === name, (isChosen) =>
            isChosen ? changeData(session, { sheets: [sheet], part: name }) : choose('', false),
          ),
        )}
        {typeof part === 'object' &&
          choice(`${named[0]}!${areaAddress(part)}`, true, () => choose('', false))}
      </div>
      <Row>
        <Button size="small" onClick={() => void session.attempt(() => readSelection(session))}>
          Read the selection
        </Button>
      </Row>
    </>
  );
}
