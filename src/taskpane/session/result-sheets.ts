import * as z from 'zod/mini';
import { Fingerprint } from '../../common/fingerprint.ts';
import { createTurns } from '../../common/in-turn.ts';
import type { JobContext } from '../../jobs/job.ts';
import type { PlacedSheet } from '../../report/placed.ts';
import type { Sheet } from '../../report/report.ts';
import { START_SHEET } from '../../report/start/name.ts';
import { choiceFingerprint } from '../../study/choice-fingerprint.ts';
import type { Section } from '../../workbook/settings-document.ts';
import { tableText } from '../../workbook/settings-sheet.ts';
import { STUDY_SECTION } from '../../workbook/stored-study.ts';
import type { Workbook } from '../../workbook/workbook.ts';
import type { SavedChoices } from './saved-choices.ts';
import type { PaneStore } from './state.ts';

/** They are stored with the choices, which must stay small. */
const MOST_WARNINGS = 20;

const inputSchema = z.object({
  kind: z.enum(['data', 'table', 'sheet', 'choice']),
  name: z.string(),
  fingerprint: z.string(),
});
const recordSchema = z.object({
  result: z.string(),
  inputs: z.array(inputSchema),
  partOf: z.optional(z.string()),
  stamp: z.optional(z.string()),
  warnings: z.optional(z.array(z.string())),
  /** Only release 1.0 stores this. It counts until the inputs have been read. */
  stale: z.optional(z.boolean()),
});

/** Something that a result was made from, as it was then. */
export type Input = z.infer<typeof inputSchema>;
type ResultRecord = z.infer<typeof recordSchema>;

export const RESULTS_SECTION: Section<{ records: ResultRecord[] }> = {
  key: 'results',
  schema: z.object({ records: z.array(recordSchema) }),
  defaults: { records: [] },
};

function cellCount({ blocks }: PlacedSheet): number {
  return blocks.reduce((count, { columns }) => count + columns.length * (columns[0]?.values.length ?? 0), 0);
}

/** Headroom's own sheets: writes them, and knows when what they were made from has changed. */
export class ResultSheets {
  /** Whether a sheet has been written or reset since Start was. */
  isStartBehind = false;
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

  recordOf(result: string): ResultRecord | undefined {
    return this.records.find((record) => record.result === result);
  }

  write(
    sheets: readonly PlacedSheet[],
    inputs: Input[],
    { signal, onProgress }: Omit<JobContext, 'pool'>,
    warnings: string[] = [],
  ): Promise<void> {
    const total = sheets.reduce((count, sheet) => count + cellCount(sheet), 0);
    let written = 0;
    const names = sheets.map(({ name }) => name);
    return this.changing(async () => {
      for (const part of this.partsOf(names)) if (!names.includes(part)) await this.clear(part);
      for (const sheet of sheets) {
        const cells = cellCount(sheet);
        const show = (share: number): void =>
          onProgress?.({ stage: `Writing ${sheet.name}`, share: (written + share * cells) / total });
        show(0);
        await this.workbook.writeResult(sheet, { signal, onProgress: show });
        written += cells;
        const { name, partOf, stamp } = sheet;
        await this.record(name, {
          result: name,
          inputs,
          partOf,
          stamp,
          ...(!partOf && warnings.length > 0 && { warnings: warnings.slice(0, MOST_WARNINGS) }),
        });
      }
    });
  }

  /** Writes a sheet that is as fresh or as stale as the result that it was drawn from. */
  async writeBeside(
    source: string,
    sheet: Sheet,
    context: Omit<JobContext, 'pool'>,
    dependsOn: (input: Input) => boolean = () => true,
  ): Promise<void> {
    const { placeSheet } = await import('../../report/layout.ts');
    const { inputs = [], stamp } = this.recordOf(source) ?? {};
    return this.write([{ ...placeSheet(sheet), stamp }], inputs.filter(dependsOn), context);
  }

  reset(results: readonly string[]): Promise<void> {
    return this.changing(async () => {
      const made = (await this.listSheets()).map(({ result }) => result);
      for (const result of new Set([...results, ...this.partsOf(results)])) {
        if (made.includes(result) || this.recordOf(result)) await this.clear(result);
      }
      this.isStartBehind = !results.includes(START_SHEET);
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
    if (kind === 'choice') return choiceFingerprint(this.choices.get(STUDY_SECTION), name);
    if (kind === 'sheet') return this.sheetFingerprint(name);
    if (data.status === 'ready') return data.fingerprint;
    return data.status === 'failed' && data.error.kind === 'input' ? '' : undefined;
  }

  /** Only the pane shows it: any write in answer to an edit would take away the planner's Undo. */
  findStale(): Promise<void> {
    return this.inTurn(async () => {
      const before = this.store.getState().stale;
      const stale: string[] = [];
      for (const { result, inputs, stale: wasStored } of this.records) {
        const now = await Promise.all(inputs.map((input) => this.fingerprintOf(input)));
        const hasChanged = inputs.some(({ fingerprint }, i) => (now[i] ?? fingerprint) !== fingerprint);
        if (hasChanged || (now.includes(undefined) && (wasStored || before.includes(result))))
          stale.push(result);
      }
      if (stale.join() !== before.join()) this.store.setState({ stale });
    });
  }

  private partsOf(results: readonly string[]): string[] {
    return this.records.filter(({ partOf = '' }) => results.includes(partOf)).map(({ result }) => result);
  }

  private async clear(result: string): Promise<void> {
    await this.workbook.clearResult(result);
    await this.record(result, undefined);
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
    this.isStartBehind = result !== START_SHEET;
    this.store.setState(({ stale }) => ({ stale: stale.filter((each) => each !== result) }));
    return this.choices.update(RESULTS_SECTION, { records: record ? [...others, record] : others });
  }
}
