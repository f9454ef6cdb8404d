// A campaign measures an experiment on a testbed: it connects, proposes, and then measures one cell after the other.
// The command line and the window run the same one, each as its `Operator`.
import { setTimeout as delay } from 'node:timers/promises';
import { isDefined } from '../../../shared/base/collections';
import { formatCpuList, nameCpus, parseCpuList } from '../../../shared/base/cpu-list';
import { sum } from '../../../shared/base/statistics';
import type { Proposal } from '../../../shared/features/testbed/api';
import type { Progress } from '../../../shared/features/testbed/reports';
import type { Testbed } from '../../../shared/features/testbed/schema';
import { describeTraffic, type Aim } from '../../../shared/model/aim';
import type { Cell } from '../../../shared/model/experiment/cells';
import type { ListedScheduler } from '../../../shared/model/experiment/schedulers';
import type { Experiment } from '../../../shared/model/experiment/schema';
import type { PlacedRun, Run } from '../../../shared/model/run';
import { withSearch, withTraffic } from './aim/forecast';
import { searchAim, withAim } from './aim/trials';
import { isApproved } from './approvals';
import { withIperfFor, withPacingFor } from './iperf-needs';
import { measureCell } from './measure/cell';
import { RECEIVER_FILES } from './measure/commands';
import { whyNotFrom } from './measure/result';
import { offerFor, schedulerChoices, withRealNames } from './offers';
import { isArranged } from './placement';
import { mostCpus } from './placement/cpus';
import { cellTimeS, forecastOf, interleaved, labellerOf } from './plan';
import { quote } from './quote';
import { assemble, withEnds, type Rig } from './rig';
import type { Access } from './ssh/connect';

type OnRun = (run: PlacedRun) => void;
export type Measure = (onRun: OnRun) => Promise<void>;

/** Where the runs of a campaign go, and what an earlier attempt has put there. */
export interface Ledger {
  readonly name: string;
  readonly earlier: readonly Pick<Run, 'hosts' | 'status'>[];
  /** What the search for a utilisation chose for the earlier runs. The others get the same. */
  readonly aim?: Aim;
  /** The cells that are still to measure. */
  readonly left: readonly Cell[];
  /** Calls `measure`, and keeps each run that it reports. */
  record(measure: Measure): Promise<void>;
}

export interface Operator extends Access {
  /** In `experiment`, the scheduler `native` has its real name. */
  ledgerFor(experiment: Experiment): Ledger | Promise<Ledger>;
  /** Gives schedulers to get another proposal, or undefined to start. Before a start, it has the variants approved. */
  decide(proposal: Omit<Proposal, 'id'>): Promise<ListedScheduler[] | undefined>;
  onProgress(progress: Progress): void;
}

/** A run that was cancelled a moment ago may still be cleaning up. */
const CLAIM_ATTEMPTS = 6;
/** When this many cells fail in a row, the fault lies with the testbed, and the measurement stops. */
const MOST_FAILURES_IN_A_ROW = 3;

/** Of two runs that announce themselves at once, both step back, and the first to return goes on. */
async function claimCpus({ shells: { receiver }, facts }: Rig, cpus: readonly number[]): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    const others = await receiver.run(`claim ${quote(`${formatCpuList(cpus)} ${facts.user}`)}`);
    const rivals = [...others.matchAll(/^([\d,-]+) (\S+)$/gm)].map(([, list, user]) => ({
      user: user!,
      shared: parseCpuList(list!)?.filter((cpu) => cpus.includes(cpu)) ?? [],
    }));
    const rival = rivals.find(({ shared }) => shared.length > 0);
    if (!rival) return;
    await receiver.run('release');
    if (attempt === CLAIM_ATTEMPTS)
      throw new Error(
        `Another SchedLab run, by ${rival.user}, is already using ${nameCpus(rival.shared)} of ${receiver.name}. Wait for it to end, or choose another cpu.`,
      );
    await delay(100 + 300 * Math.random());
  }
}

async function prepare(rig: Rig, cells: readonly Cell[]): Promise<void> {
  const { sender, receiver } = rig.shells;
  const changesHost = cells.some(
    (cell) => offerFor(rig, cell.scheduler)!.stage(cell).change ?? isArranged(rig, cell),
  );
  await claimCpus(rig, changesHost ? rig.facts.usableCpus : rig.cpus);
  // SchedLab's own shell, and a sender on the same machine, keep off the measured CPUs.
  const spare = rig.facts.usableCpus.filter((cpu) => !rig.cpus.includes(cpu));
  for (const shell of spare.length === 0 ? [] : rig.isOneMachine ? [receiver, sender] : [receiver])
    await shell.attempt(`stay_on ${formatCpuList(spare)}`);
  for (const [name, text] of Object.entries(RECEIVER_FILES)) await receiver.upload(name, text);
}

async function measureCells(
  rig: Rig,
  experiment: Experiment,
  { left: cells, aim: earlierAim }: Ledger,
  operator: Operator,
  onRun: OnRun,
): Promise<void> {
  await prepare(rig, cells);
  let leftS = sum(cells.map(cellTimeS));
  const { iperf } = experiment;
  const aim =
    iperf.utilisationPercent === undefined || !cells[0]
      ? undefined
      : (earlierAim ??
        (await searchAim(rig, cells[0], iperf, { total: cells.length, leftS }, (one) =>
          operator.onProgress(one),
        )));
  const options = aim ? { ...iperf, readBytes: aim.chosen.readBytes } : iperf;
  const labelOf = labellerOf(cells);
  let failures = 0;
  for (const [done, cell] of interleaved(cells).entries()) {
    if (failures === MOST_FAILURES_IN_A_ROW)
      throw new Error(`Stopped, after ${String(failures)} cells in a row had failed.`);
    const progress = {
      done,
      total: cells.length,
      cell: labelOf(cell),
      scheduler: cell.scheduler,
      leftS,
      aim,
    };
    operator.onProgress(progress);
    await measureCell(rig, aim ? withTraffic(cell, aim.chosen) : cell, options, {
      onSample: (sample) =>
        operator.onProgress({ ...progress, leftS: Math.max(leftS - sample.timeS, 0), sample }),
      onRun(run) {
        failures = run.status === 'failed' ? failures + 1 : 0;
        onRun(aim ? withAim(run, aim) : run);
      },
    });
    leftS -= cellTimeS(cell);
  }
}

/** Whatever the operator decides, nothing starts that the hosts refuse or that the user has not approved. */
export function runCampaign(testbed: Testbed, written: Experiment, operator: Operator): Promise<void> {
  async function propose(rig: Rig, schedulers: Experiment['schedulers']): Promise<void> {
    const experiment = withRealNames(rig, { ...written, schedulers });
    const ledger = await operator.ledgerFor(experiment);
    const difference = ledger.earlier.map((run) => whyNotFrom(rig, run)).find(isDefined);
    if (difference) throw new Error(`Cannot resume ${ledger.name}: ${difference}`);
    const paced = withPacingFor(rig, experiment);
    const ofCells = forecastOf(rig, paced, ledger.left);
    const forecast = ledger.aim
      ? {
          ...ofCells,
          notes: [
            `The cells keep to the earlier choice of ${describeTraffic(ledger.aim.chosen)}.`,
            ...ofCells.notes,
          ],
        }
      : withSearch(ofCells, rig, paced, ledger.left);
    const others = await operator.decide({ experiment, forecast, available: schedulerChoices(rig) });
    if (others) return propose(rig, others);
    if (forecast.refusals.length > 0) throw new Error(forecast.refusals.join('\n'));
    const waiting = forecast.unapproved.find((variant) => !isApproved(testbed, variant));
    if (waiting) throw new Error(`The commands of ${waiting.name} have not been approved.`);
    await ledger.record((onRun) => measureCells(rig, paced, ledger, operator, onRun));
  }
  return withEnds(testbed, operator, async (open) => {
    const rig = await assemble(testbed, await open('sender'), await open('receiver'), mostCpus(written));
    return propose(withIperfFor(rig, written.iperf), written.schedulers);
  });
}
