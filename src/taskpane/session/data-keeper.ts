import { throwIfCancelled } from '../../common/errors.ts';
import { Fingerprint } from '../../common/fingerprint.ts';
import { datasetsOf, type ReadResult } from '../../import/summary.ts';
import type { JobContext, Pool } from '../../jobs/job.ts';
import { nextTask } from '../../jobs/next-task.ts';
import { asWritten } from '../../network/levels.ts';
import type { Dataset } from '../../series/dataset.ts';
import { asHeadroomError, shownData, type DataState, type PaneStore } from './state.ts';

/** Not every Excel reports a recalculation, so data this small is read again before every run. */
const ALWAYS_REREAD_VALUES = 100_000;
const SERIES_PER_TASK = 1000;

type ReadyData = Extract<DataState, { status: 'ready' }>;

async function fingerprintOf(datasets: readonly Dataset[]): Promise<string> {
  const fingerprint = new Fingerprint();
  // Workbooks store this, so the same cells must give the same text in every release.
  for (const { grid, elements } of datasets)
    fingerprint.addText(JSON.stringify([grid, elements.map(asWritten)]));
  const series = datasets.flatMap((dataset) => dataset.series);
  const meanings = new Set(series.map(({ meaning }) => meaning));
  for (const meaning of meanings) if (meaning?.isCorrected) fingerprint.addText(JSON.stringify(meaning));
  for (const [i, { element, kpi, values }] of series.entries()) {
    fingerprint.addText(element).addText(kpi).addNumbers(values);
    if ((i + 1) % SERIES_PER_TASK === 0) await nextTask();
  }
  return fingerprint.toString();
}

/** Keeps the pane's copy of the planner's data in step with the workbook. */
export class DataKeeper {
  private readonly store: PaneStore;
  private readonly pool: Pool;
  private readonly load: (context: JobContext) => Promise<ReadResult>;
  private reading?: AbortController;
  private isInDoubt = false;

  constructor(store: PaneStore, pool: Pool, load: (context: JobContext) => Promise<ReadResult>) {
    this.store = store;
    this.pool = pool;
    this.load = load;
  }

  /** Reads again, in place of any reading under way. A failure becomes the data's state. */
  async refresh(): Promise<void> {
    this.reading?.abort();
    this.isInDoubt = false;
    const reading = (this.reading = new AbortController());
    const earlier = shownData(this.store.getState().data);
    const show = (data: DataState): void => {
      if (this.reading === reading) this.store.setState({ data });
    };
    show({ status: 'reading', earlier });
    try {
      const read = await this.load({
        pool: this.pool,
        signal: reading.signal,
        onProgress: (progress) => show({ status: 'reading', progress, earlier }),
      });
      show({ status: 'ready', read, fingerprint: await fingerprintOf(datasetsOf(read)) });
    } catch (thrown) {
      const error = asHeadroomError(thrown);
      show({ status: 'failed', error, earlier: error.kind === 'host' ? earlier : undefined });
    }
  }

  /** The data may have changed. A large sheet takes too long to read on each such hint, so the next run does it. */
  doubt(): void {
    this.isInDoubt = true;
  }

  cancel(): void {
    this.reading?.abort();
  }

  /** The data as it is now, for a run. Throws what reading it threw. */
  async current({ signal, onProgress }: JobContext): Promise<ReadyData> {
    const { data } = this.store.getState();
    const isSmall =
      data.status === 'ready' &&
      data.read.dataset.series.length * data.read.dataset.length <= ALWAYS_REREAD_VALUES;
    if (data.status === 'failed' || isSmall || this.isInDoubt) void this.refresh();
    for (;;) {
      throwIfCancelled(signal);
      const { data } = this.store.getState();
      if (data.status === 'ready') return data;
      if (data.status === 'failed') throw data.error;
      await new Promise<void>((resolve) => {
        const stop = this.store.subscribe((state) => state.data !== data && wake());
        const wake = (): void => {
          stop();
          signal?.removeEventListener('abort', wake);
          resolve();
        };
        signal?.addEventListener('abort', wake);
        onProgress?.(data.progress ?? { stage: 'Reading', share: 0 });
      });
    }
  }
}
