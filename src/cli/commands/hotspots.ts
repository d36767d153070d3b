import type { Command } from 'commander';
import { HeadroomError } from '../../common/errors.ts';
import { completeRequest } from '../../hotspots/request.ts';
import type { HotspotResult } from '../../hotspots/result.ts';
import { describeRule } from '../../hotspots/rules.ts';
import { TARGETS } from '../../hotspots/targets.ts';
import { compareSettings, findHotspots, proposeHotspotRules } from '../../jobs/hotspot-job.ts';
import { auditColumns } from '../../jobs/study-jobs.ts';
import { withCounterKpis } from '../../kpi/counter-kpis.ts';
import { selectSeries } from '../../network/targets.ts';
import { hotspotOptionsOf } from '../../study/requests.ts';
import { defineDataCommand, type CommandRun } from '../data-command.ts';
import { hotspotNotes, hotspotsOutput } from '../hotspots-output.ts';
import { isCsv, type Output } from '../output.ts';
import type { Terminal } from '../terminal.ts';

async function rank(run: CommandRun): Promise<Output> {
  const { note } = run.terminal;
  const input = await run.open();
  const { study } = input;
  const { proposeRules, compare, target, kpis } = study;
  let request = completeRequest(hotspotOptionsOf(study));
  const problem =
    (request.rules.length === 0 &&
      !proposeRules &&
      "Give a rule, such as --rule 'users>40', or start with --propose-rules.") ||
    (input.typed.rules && proposeRules && '--propose-rules cannot be used with --rule.') ||
    (compare && isCsv(run.flags.out) && '--compare needs --out with a .xlsx or .json file.');
  if (problem) throw new HeadroomError('usage', problem);
  const { dataset: measured } = await input.readAll();
  const network = withCounterKpis(measured, study, [...request.rules.map(({ kpi }) => kpi), ...(kpis ?? [])]);
  const warnings = auditColumns(input, 'hotspots', [network, measured]);
  const dataset = selectSeries(network, { elements: study.sectors, kpis });
  if (proposeRules) {
    const proposal = await proposeHotspotRules(dataset, run);
    request = { ...request, rules: proposal.rules, hotAbove: study.hotAbove ?? proposal.hotAbove };
    const ruleFlags = request.rules.map((rule) => `--rule '${describeRule(rule)}'`);
    note(`Proposed: ${ruleFlags.join(' ')} --hot-above ${request.hotAbove}`);
  }

  return hotspotsOutput(async (format): Promise<HotspotResult> => {
    // Only a workbook has room for both lists, and a CSV file has none for a backtest.
    const targets = target ? [target] : format === 'xlsx' ? TARGETS : [TARGETS[0]];
    const result = await findHotspots(dataset, { ...request, targets, backtest: format !== 'csv' }, run);
    [...warnings, ...hotspotNotes(result)].forEach(note);
    return compare ? { ...result, comparisons: await compareSettings(dataset, result, run) } : result;
  });
}

export function addHotspotsCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('hotspots')
    .description('rank the sectors that will be hot, or will become hot');
  defineDataCommand(command, 'hotspots', terminal, rank);
}
