// Fair shares on a real host. The experiment's network says what a receiver would ask of the simulated CPU, not of this one.
import { NS_PER_S } from '../../../../shared/base/units';
import type { Cell } from '../../../../shared/model/experiment/cells';
import { demandOf } from '../../../../shared/model/experiment/demand';
import type { TaskSpec } from '../../../../shared/model/experiment/schema';
import type { TaskResult } from '../../../../shared/model/run';
import { defaultScheduler, isSimulated } from '../../../../shared/model/schedulers';
import { fairShares } from '../../../engine/fair-share';
import { Simulation } from '../../../engine/simulation';

/** A receiver that took this much of the offered rate got all the CPU that it asked for. */
export const KEPT_UP = 0.95;

function demandOnHost(task: TaskSpec, result: TaskResult, durationS: number): number {
  if (task.kind === 'command') {
    const { cpuNs = 0, cpuShare = 0, runQueueWaitNs = Infinity, busyThreads = 1 } = result;
    return Math.max(Math.min((cpuNs + runQueueWaitNs) / (durationS * NS_PER_S), busyThreads), cpuShare);
  }
  if (task.kind !== 'receiver') return demandOf(task);
  const { throughputMbps = 0 } = result;
  if (throughputMbps >= KEPT_UP * task.network.offeredMbps) return result.cpuShare!;
  // Only its waits for the CPU add to its demand. A receiver that hardly waited was limited by the path or the sender.
  const wantedShare =
    result.cpuShare! * (1 + (result.runQueueWaitNs ?? Infinity) / Math.max(result.cpuNs!, 1));
  // Beside hogs even a light receiver waits long, but it can use no more than the whole offered rate would cost.
  const offeredShare = (result.cpuShare! * task.network.offeredMbps) / throughputMbps;
  return Math.min(wantedShare || 1, offeredShare || Infinity, result.busyThreads ?? 1);
}

/** The simulator's machine for the cell, with a hog in the place of each job. An unknown scheduler is taken to follow CFS. */
function modelOf(cell: Cell, tasks: readonly TaskSpec[], cpus: number): Simulation {
  return new Simulation({
    ...cell,
    host: { ...cell.host, cpus },
    scheduler: isSimulated(cell.scheduler) ? cell.scheduler : defaultScheduler('CFS'),
    tasks: tasks.map((task) => (task.kind === 'command' ? { ...task, kind: 'cpu' } : task)),
    backgroundLoad: 0,
  });
}

/** In fractions of one CPU, under the groups and each task's CPUs. Each busy thread counts as a task. */
export function measuredFairShares(
  cell: Cell,
  tasks: readonly TaskSpec[],
  results: readonly TaskResult[],
  cpuCount: number,
  durationS: number,
): number[] {
  const model = modelOf(cell, tasks, cpuCount);
  return fairShares(
    tasks,
    (index) => model.weightOf(index) * (results[index]!.busyThreads ?? 1),
    tasks.map((task, index) => demandOnHost(task, results[index]!, durationS)),
    undefined,
    { cpuCount, groups: model.groups, cpusOf: (index) => model.tasks[index]!.affinity.list },
  );
}
