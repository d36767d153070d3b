import type { Command } from 'commander';
import { HeadroomError } from '../../common/errors.ts';
import { scheduleSleep } from '../../jobs/sleep-job.ts';
import { auditColumns } from '../../jobs/study-jobs.ts';
import { withCounterKpis } from '../../kpi/counter-kpis.ts';
import { selectSeries } from '../../network/targets.ts';
import { savingSentence, scheduleNotes } from '../../report/sleep-summary.ts';
import { knowledgeOf, sleepOptionsOf } from '../../study/requests.ts';
import { defineDataCommand } from '../data-command.ts';
import { sleepOutput } from '../sleep-output.ts';
import type { Terminal } from '../terminal.ts';

export function addSleepCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('sleep')
    .description('list the coming hours in which a carrier can be switched off');
  defineDataCommand(command, 'sleep', terminal, async (run) => {
    if (command.getOptionValue('below')?.length !== 1)
      throw new HeadroomError(
        'usage',
        "Give --below once, as in --below 'users=3': one KPI decides when a carrier sleeps.",
      );
    const input = await run.open();
    const { study } = input;
    const [options, known] = [sleepOptionsOf(study), knowledgeOf(study)];
    const { dataset: measured } = await input.readAll();
    const dataset = withCounterKpis(measured, study, [options.kpi, ...(study.kpis ?? [])]);
    const warnings = auditColumns(input, 'sleep', [dataset, measured]);
    const schedule = await scheduleSleep(selectSeries(dataset, { kpis: study.kpis }), options, known, run);
    schedule.notes.unshift(...warnings);
    run.noteSkipped(schedule.skipped);
    for (const line of [savingSentence(schedule), ...scheduleNotes(schedule)]) terminal.note(line);
    return sleepOutput(schedule);
  });
}
