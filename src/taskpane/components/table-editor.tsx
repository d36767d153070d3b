import { Button, makeStyles, tokens } from '@fluentui/react-components';
import { AddRegular, DeleteRegular, EditRegular } from '@fluentui/react-icons';
import { useState, type ReactElement } from 'react';
import { formatNumber } from '../../common/text.ts';
import { numberText } from '../../import/values/typed-number.ts';
import { cellText, parseRow, rowCells } from '../../study/tables/input-rows.ts';
import type { InputRow, InputTable } from '../../study/tables/input-table.ts';
import { findTable } from '../../workbook/settings-sheet.ts';
import { useSession, useTable } from '../session/hooks.ts';
import { ChoiceField, TextField } from './fields.tsx';
import { FormDialog } from './form-dialog.tsx';
import { Hint, Row as ButtonRow, Stack } from './layout.tsx';
import { NameField } from './name-field.tsx';
import { Notice } from './notice.tsx';

const MOST_ROWS = 50;
const MOST_PROBLEMS = 3;

const useStyles = makeStyles({
  list: { listStyle: 'none', margin: 0, padding: 0 },
  item: {
    display: 'flex',
    alignItems: 'center',
    padding: '4px 0',
    borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
  },
  words: { flexGrow: 1, minWidth: 0, overflowWrap: 'anywhere' },
});

interface TableEditorProps<Row extends InputRow<Row>> {
  table: InputTable<Row>;
  /** What one row is called: "event". */
  noun: string;
  /** Rows that stand until the table is first changed. */
  defaults?: readonly Row[];
  /** Called as `defaults` become the planner's own rows. */
  onAdopt?(): void;
  /** Writes in what a row leaves unsaid, as the dialog opens and as it saves. */
  spellOut?(row: Row, source: 'stored' | 'typed'): Row;
  /** Makes a field a drop-down of these, given the texts of the row so far. */
  choicesFor?(key: keyof Row, texts: Partial<Record<keyof Row, string>>): readonly string[] | undefined;
}

interface RowDialogProps<Row extends InputRow<Row>> extends TableEditorProps<Row> {
  row: Row | undefined;
  onSave(row: Row): void;
  onClose(): void;
}

export function RowDialog<Row extends InputRow<Row>>({
  table,
  noun,
  choicesFor,
  spellOut = (row) => row,
  row,
  onSave,
  onClose,
}: RowDialogProps<Row>): ReactElement {
  const [texts, setTexts] = useState(() =>
    row
      ? rowCells(table, spellOut(row, 'stored')).map((cell) =>
          typeof cell === 'number' ? numberText(cell) : cellText(cell),
        )
      : table.fields.map(({ required, choices }) => (required && choices?.[0]) || ''),
  );
  const [problem, setProblem] = useState<string>();
  const byKey = Object.fromEntries(table.fields.map(({ key }, i) => [key, texts[i]])) as Partial<
    Record<keyof Row, string>
  >;

  function save(): void {
    const parsed = parseRow(table, texts);
    if ('row' in parsed) onSave(spellOut(parsed.row, 'typed'));
    else setProblem(parsed.problem);
  }

  return (
    <FormDialog title={`${row ? 'Edit' : 'Add'} ${noun}`} confirm="Save" onConfirm={save} onClose={onClose}>
      {table.fields.map(({ key, header, hint, kind, required, choices: fixed, names, hasNumbers }, i) => {
        const choices = fixed ?? choicesFor?.(key, byKey);
        const field = { label: header, hint, value: texts[i] };
        const set = (text: string): void => setTexts(texts.with(i, text));
        if (names && !choices)
          return <NameField key={key} {...field} kind={names} required={required} onChange={set} />;
        return choices ? (
          <ChoiceField
            key={key}
            {...field}
            choices={[...new Set([...(required ? [] : ['']), ...choices, texts[i]])]}
            onChange={set}
          />
        ) : (
          <TextField
            key={key}
            {...field}
            placeholder={kind === 'time' ? 'yyyy-mm-dd' : undefined}
            hasNumbers={kind === 'number' || kind === 'limit' || hasNumbers}
            onType={set}
          />
        );
      })}
      {problem && <Notice intent="error">{problem}</Notice>}
    </FormDialog>
  );
}

/** Edits one table of the Settings sheet. */
export function TableEditor<Row extends InputRow<Row>>(props: TableEditorProps<Row>): ReactElement {
  const { table, noun, defaults = [], onAdopt } = props;
  const styles = useStyles();
  const session = useSession();
  const content = useTable(table);
  const rows = content.exists ? content.rows : defaults;
  const [editing, setEditing] = useState<{ row?: Row }>();
  const textsOf = (row: Row): string[] => rowCells(table, row).map(cellText);

  function replace(old: Row | undefined, fresh: Row[]): Promise<boolean> {
    setEditing(undefined);
    if (!content.exists) onAdopt?.();
    return session.attempt(() =>
      session.tables.update(table, (stored) => {
        const all = content.exists ? stored : [...defaults];
        const index = old ? all.findIndex((row) => textsOf(row).join('\t') === textsOf(old).join('\t')) : -1;
        return index < 0 ? [...all, ...fresh] : all.toSpliced(index, 1, ...fresh);
      }),
    );
  }

  async function showSheet(): Promise<void> {
    if (!content.exists && !(await replace(undefined, []))) return;
    const sheet = session.store.getState().settingsSheet;
    const place = findTable(sheet, table);
    const headers = place && {
      row: place.headerRow,
      column: place.left,
      height: 1,
      width: place.right - place.left + 1,
    };
    await session.attempt(() => session.workbook.showSheet(sheet.name, headers));
  }

  return (
    <Stack>
      <Hint>{table.description}</Hint>
      {content.problems.slice(0, MOST_PROBLEMS).map((problem) => (
        <Notice key={problem} intent="error">
          {problem}
        </Notice>
      ))}
      {rows.length > 0 && (
        <ul className={styles.list} aria-label={table.title}>
          {rows.slice(0, MOST_ROWS).map((row, index) => {
            const [first, ...rest] = textsOf(row);
            const details = rest.flatMap((text, i) =>
              text ? [`${table.fields[i + 1].header}: ${text}`] : [],
            );
            return (
              <li key={index} className={styles.item}>
                <div className={styles.words}>
                  {first || 'All'}
                  <Hint>{details.join(' · ')}</Hint>
                </div>
                <Button
                  appearance="subtle"
                  icon={<EditRegular />}
                  aria-label={`Edit ${noun} ${first}`}
                  onClick={() => setEditing({ row })}
                />
                <Button
                  appearance="subtle"
                  icon={<DeleteRegular />}
                  aria-label={`Remove ${noun} ${first}`}
                  onClick={() => void replace(row, [])}
                />
              </li>
            );
          })}
        </ul>
      )}
      {rows.length > MOST_ROWS && <Hint>{formatNumber(rows.length - MOST_ROWS)} more are on the sheet.</Hint>}
      <ButtonRow>
        <Button size="small" icon={<AddRegular />} onClick={() => setEditing({})}>
          Add {noun}
        </Button>
        <Button size="small" appearance="subtle" onClick={() => void showSheet()}>
          Edit on the sheet
        </Button>
      </ButtonRow>
      {editing && (
        <RowDialog
          {...props}
          row={editing.row}
          onSave={(row) => void replace(editing.row, [row])}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Stack>
  );
}
