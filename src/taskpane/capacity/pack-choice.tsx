import { Button, makeStyles } from '@fluentui/react-components';
import { FolderOpenRegular } from '@fluentui/react-icons';
import { useRef, type ReactElement } from 'react';
import { HeadroomError } from '../../common/errors.ts';
import { formatNumber } from '../../common/text.ts';
import { parseFormula } from '../../kpi/formula.ts';
import type { Pack } from '../../kpi/pack.ts';
import { PACK_FILE, PACKS } from '../../kpi/packs/index.ts';
import { parsePackFile } from '../../kpi/packs/pack-file.ts';
import { ChoiceField } from '../components/fields.tsx';
import { useChoices, useSession } from '../session/hooks.ts';

/** It is saved with every change of a choice. */
const LARGEST_FILE_KB = 500;

const useStyles = makeStyles({
  row: { display: 'grid', gridTemplateColumns: 'minmax(0, 1fr) auto', columnGap: '4px', alignItems: 'end' },
});

/** One of the shipped packs, or a pack file, which the workbook then keeps. */
export function PackChoice({ pack }: { pack: Pack }): ReactElement {
  const session = useSession();
  const [{ packFile }, choose] = useChoices();
  const picker = useRef<HTMLInputElement>(null);

  async function load(file: File): Promise<void> {
    if (file.size > 1000 * LARGEST_FILE_KB)
      throw new HeadroomError(
        'usage',
        `${file.name} is over ${formatNumber(LARGEST_FILE_KB)} kB, too large for a KPI pack.`,
      );
    const text = await file.text();
    // A file that cannot be used must not replace one that can.
    for (const { formula } of parsePackFile(text, file.name).kpis) parseFormula(formula);
    choose({ pack: PACK_FILE, packFile: { name: file.name, text } });
  }

  return (
    <div className={useStyles().row}>
      <ChoiceField
        label="KPI pack"
        value={PACKS.includes(pack) ? pack.name : PACK_FILE}
        choices={[
          ...PACKS.map(({ name, title = name }) => [name, title] as const),
          ...(packFile ? [[PACK_FILE, packFile.name] as const] : []),
        ]}
        onChange={(name) => choose({ pack: name })}
      />
      <Button
        appearance="subtle"
        icon={<FolderOpenRegular />}
        aria-label="Load a pack file"
        title="Load a pack file"
        onClick={() => picker.current?.click()}
      />
      <input
        ref={picker}
        type="file"
        accept=".json,application/json"
        aria-label="Pack file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          target.value = '';
          if (file) void session.attempt(() => load(file));
        }}
      />
    </div>
  );
}
