import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { EXPORT_STEPS, ORDER_NAMES } from '../../import/options.ts';
import type { TableSummary } from '../../import/summary.ts';
import { READING } from '../../study/settings/reading.ts';
import { choicesIn, pick } from '../../study/study.ts';
import { Choice } from '../components/choice.tsx';
import { Pair, Row } from '../components/layout.tsx';
import { useChoices } from '../session/hooks.ts';

const CORRECTIONS = choicesIn(READING).flatMap(([name]) =>
  name === 'aggregate' || name === 'groupBy' ? [] : name,
);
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
  const [chosen, correct] = useChoices();
  const [{ dateOrder, assumedYear, headerRow } = {}]: readonly Partial<TableSummary>[] = tables;
  const corrections = Object.keys(pick(chosen, CORRECTIONS));
  return (
    <>
      <Pair>
        <Choice
          name="dateOrder"
          hint={dateOrder && !chosen.dateOrder ? `Found: ${ORDER_NAMES[dateOrder]}` : undefined}
          offers={Object.entries(ORDER_NAMES)}
        />
        <Choice name="step" offers={EXPORT_STEPS} />
        <Choice
          name="decimal"
          offers={[
            ['point', '1,234.5'],
            ['comma', '1.234,5'],
          ]}
        />
        <Choice name="encoding" offers={ENCODINGS} />
        <Choice name="headerRow" usual={headerRow} />
        <Choice name="year" usual={assumedYear} />
      </Pair>
      <Row>
        <Button
          size="small"
          disabledFocusable={corrections.length === 0}
          onClick={() => correct(Object.fromEntries(corrections.map((name) => [name, undefined])))}
        >
          Forget all corrections
        </Button>
      </Row>
    </>
  );
}
