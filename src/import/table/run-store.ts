import { NumberStore } from './number-store.ts';

/** The places of a run's numbers in the store. */
const [FROM, FIRST, STEP, FIELDS] = [0, 1, 2, 3];

/**
 * A list of whole numbers, held as runs with an even step. In a sorted export, row numbers and the codes of times and
 * names repeat or count up, and so take next to no memory. It is quickest to read in order.
 */
export class RunStore {
  length = 0;
  private readonly runs = new NumberStore();
  private runCount = 0;
  /** The run that is being written. */
  private lastFrom = 0;
  private lastStep = 0;
  private lastValue = 0;
  /** The run that was read last. */
  private run = -1;
  private from = 0;
  private to = 0;
  private first = 0;
  private step = 0;

  push(value: number): void {
    if (this.length === this.lastFrom + 1) {
      this.lastStep = value - this.lastValue;
      this.runs.set((this.runCount - 1) * FIELDS + STEP, this.lastStep);
    } else if (value !== this.lastValue + this.lastStep || this.length === 0) {
      const place = this.runCount++ * FIELDS;
      this.runs.set(place + FROM, (this.lastFrom = this.length));
      this.runs.set(place + FIRST, value);
    }
    this.lastValue = value;
    this.length++;
  }

  at(index: number): number {
    if (index < this.from || index >= this.to) this.seek(index);
    return this.first + (index - this.from) * this.step;
  }

  private startOf(run: number): number {
    return run < this.runCount ? this.runs.at(run * FIELDS + FROM) | 0 : this.length;
  }

  private seek(index: number): void {
    let [run, end] = [this.run + 1, this.run + 2];
    if (index < this.startOf(run) || index >= this.startOf(end)) [run, end] = [0, this.runCount];
    while (end - run > 1) {
      const middle = (run + end) >>> 1;
      if (this.startOf(middle) <= index) run = middle;
      else end = middle;
    }
    this.run = run;
    this.from = this.startOf(run);
    this.to = this.startOf(run + 1);
    this.first = this.runs.at(run * FIELDS + FIRST) | 0;
    this.step = this.runs.at(run * FIELDS + STEP) | 0;
  }
}
