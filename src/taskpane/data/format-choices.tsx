import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { DATE_ORDERS, EXPORT_STEPS, ORDER_NAMES, type DateOrder } from '../../import/options.ts';
import type { TableSummary } from '../../import/summary.ts';
import { ChoiceField, NumberField } from '../components/fields.tsx';
import { Pair, Row } from '../components/layout.tsx';
import { useSession } from '../session/hooks.ts';
import { changeData } from './data-actions.ts';
import { useReadOptions } from './use-read-options.ts';

const DETECT = ['', 'Detect'] as const;
const ENCODINGS = [
  ['utf-8', 'UTF-8'],
  ['windows-1252', 'Western'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1256', 'Arabic'],
  ['gb18030', 'Chinese (GBK)'],
  ['big5', 'Chinese (Big5)'],
  ['shift_jis', 'Japanese'],
  ['euc-kr', 'Korean'],
] as const;

/** Corrections to how times, numbers and text are read. */
export function FormatChoices({ tables }: { tables: readonly TableSummary[] }): ReactElement {
  const session = useSession();
  const [options, correct] = useReadOptions();
  const [{ dateOrder, assumedYear, headerRow } = {}]: readonly Partial<TableSummary>[] = tables;
  const { aggregate, groupBy, ...corrections } = options;
  return (
    <>
      <Pair>
        <ChoiceField<DateOrder | ''>
          label="Date order"
          hint={dateOrder && !options.dateOrder ? `Found: ${ORDER_NAMES[dateOrder]}` : undefined}
          value={options.dateOrder ?? ''}
          choices={[DETECT, ...DATE_ORDERS.map((order) => [order, ORDER_NAMES[order]] as const)]}
          onChange={(order) => correct({ dateOrder: order || undefined })}
        />
        <ChoiceField
          label="Step"
          value={options.step ?? ''}
          choices={[DETECT, ...EXPORT_STEPS]}
          onChange={(step) => correct({ step: step || undefined })}
        />
        <ChoiceField
          label="Decimal mark"
          value={options.decimal ?? ''}
          choices={[DETECT, ['point', '1,234.5'], ['comma', '1.234,5']]}
          onChange={(decimal) => correct({ decimal: decimal || undefined })}
        />
        <ChoiceField
          label="Encoding of files"
          value={options.encoding ?? ''}
          choices={[DETECT, ...ENCODINGS]}
          onChange={(encoding) => correct({ encoding: encoding || undefined })}
        />
        <NumberField
          label="Header row"
          placeholder={String(headerRow ?? 'Detect')}
          value={options.headerRow}
          min={1}
          whole
          onChange={(row) => correct({ headerRow: row })}
        />
        <NumberField
          label="Year, if dates lack it"
          placeholder={String(assumedYear ?? '')}
          value={options.year}
          min={1970}
          max={2200}
          whole
          onChange={(year) => correct({ year })}
        />
      </Pair>
      <Row>
        <Button
          size="small"
          disabledFocusable={Object.values(corrections).every((value) => value === undefined)}
          onClick={() => void changeData(session, { options: { aggregate, groupBy } })}
        >
          Forget all corrections
        </Button>
      </Row>
    </>
  );
}
