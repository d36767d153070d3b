import * as z from 'zod/mini';
import { Fingerprint } from '../../common/fingerprint.ts';
import type { JobContext } from '../../jobs/job.ts';
import type { PlacedSheet } from '../../report/placed.ts';
import type { Section } from '../../workbook/settings-document.ts';
import { tableText } from '../../workbook/settings-sheet.ts';
import type { Workbook } from '../../workbook/workbook.ts';
import { createTurns } from '../../common/in-turn.ts';
import type { SavedChoices } from './saved-choices.ts';
import type { PaneStore } from './state.ts';

const inputSchema = z.object({
  kind: z.enum(['data', 'table', 'sheet']),
  name: z.string(),
  fingerprint: z.string(),
});
const recordSchema = z.object({ result: z.string(), inputs: z.array(inputSchema), stale: z.boolean() });

/** Something that a result was made from, as it was then. */
export type Input = z.infer<typeof inputSchema>;
export type ResultRecord = z.infer<typeof recordSchema>;

export const RESULTS_SECTION: Section<{ records: ResultRecord[] }> = {
  key: 'results',
  schema: z.object({ records: z.array(recordSchema) }),
  defaults: { records: [] },
};

function cellCount({ blocks }: PlacedSheet): number {
  return blocks.reduce((count, { columns }) => count + columns.length * (columns[0]?.values.length ?? 0), 0);
}

/** Headroom's own sheets: writes them, and marks them as stale when what they were made from changes. */
export class ResultSheets {
  private readonly workbook: Workbook;
  private readonly store: PaneStore;
  private readonly choices: SavedChoices;
  private readonly inTurn = createTurns();
  private readonly sheetFingerprints = new Map<string, string>();

  constructor(workbook: Workbook, store: PaneStore, choices: SavedChoices) {
    this.workbook = workbook;
    this.store = store;
    this.choices = choices;
  }

  get records(): ResultRecord[] {
    return this.choices.get(RESULTS_SECTION).records;
  }

  inputsOf(result: string): Input[] {
    return this.records.find((record) => record.result === result)?.inputs ?? [];
  }

  write(
    sheets: readonly PlacedSheet[],
    inputs: Input[],
    { signal, onProgress }: Omit<JobContext, 'pool'>,
  ): Promise<void> {
    const total = sheets.reduce((count, sheet) => count + cellCount(sheet), 0);
    let written = 0;
    return this.changing(async () => {
      for (const sheet of sheets) {
        const cells = cellCount(sheet);
        const show = (share: number): void =>
          onProgress?.({ stage: `Writing ${sheet.name}`, share: (written + share * cells) / total });
        show(0);
        await this.workbook.writeResult(sheet, { signal, onProgress: show });
        written += cells;
        await this.record(sheet.name, { result: sheet.name, inputs, stale: false });
      }
    });
  }

  reset(results: readonly string[]): Promise<void> {
    return this.changing(async () => {
      for (const result of results) {
        await this.workbook.clearResult(result);
        await this.record(result, undefined);
      }
    });
  }

  async show(result: string): Promise<void> {
    const sheet = (await this.listSheets()).find((each) => each.result === result);
    if (sheet) await this.workbook.showSheet(sheet.name);
  }

  async listSheets(): ReturnType<Workbook['listSheets']> {
    const sheets = await this.workbook.listSheets();
    this.store.setState({ sheets });
    return sheets;
  }

  forgetSheet(name: string): void {
    this.sheetFingerprints.delete(name);
  }

  /** Undefined while the data is being read, or could not be reached. */
  async fingerprintOf({ kind, name }: Pick<Input, 'kind' | 'name'>): Promise<string | undefined> {
    const { data, settingsSheet } = this.store.getState();
    if (kind === 'table') return new Fingerprint().addText(tableText(settingsSheet, name)).toString();
    if (kind === 'sheet') return this.sheetFingerprint(name);
    if (data.status === 'ready') return data.fingerprint;
    return data.status === 'failed' && data.error.kind === 'input' ? '' : undefined;
  }

  /** Sets or clears each sheet's warning. Undoing an edit makes the results current again. */
  markStale(): Promise<void> {
    return this.inTurn(async () => {
      for (const record of this.records) {
        const fingerprints = await Promise.all(record.inputs.map((input) => this.fingerprintOf(input)));
        const changed = record.inputs.find(
          (input, i) => (fingerprints[i] ?? input.fingerprint) !== input.fingerprint,
        );
        if (Boolean(changed) === record.stale || (!changed && fingerprints.includes(undefined))) continue;
        const what = changed?.kind === 'data' ? 'the data' : `the ${changed?.name} ${changed?.kind}`;
        await this.workbook.setBanner(
          record.result,
          changed ? `Stale: ${what} has changed since this was made. Run again.` : '',
        );
        await this.record(record.result, { ...record, stale: Boolean(changed) });
      }
    });
  }

  private async sheetFingerprint(name: string): Promise<string> {
    const known = this.sheetFingerprints.get(name);
    if (known) return known;
    const fingerprint = new Fingerprint();
    if ((await this.listSheets()).some((sheet) => sheet.name === name)) {
      for await (const block of this.workbook.readSheet(name)) {
        for (const row of block.rows) fingerprint.addText(JSON.stringify(row));
      }
    }
    this.sheetFingerprints.set(name, fingerprint.toString());
    return fingerprint.toString();
  }

  private changing(work: () => Promise<void>): Promise<void> {
    return this.inTurn(async () => {
      await work();
      await this.listSheets();
    });
  }

  private record(result: string, record: ResultRecord | undefined): Promise<void> {
    const others = this.records.filter((each) => each.result !== result);
    return this.choices.update(RESULTS_SECTION, { records: record ? [...others, record] : others });
  }
}
