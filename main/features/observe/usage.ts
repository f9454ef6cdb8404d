// Who used which CPU of an observed host. Both the findings and the model go by this.
import { sum } from '../../../shared/base/statistics';
import { NS_PER_S } from '../../../shared/base/units';
import { lineageOf } from '../../../shared/model/experiment/placement';
import type { ObservedThread } from '../../../shared/model/observation';
import type { CpuResult, GroupResult, ObservedRun, Run, TaskResult } from '../../../shared/model/run';
import { TOP_GROUP } from './cgroups';
import { LEAST_TRAFFIC_MBPS } from './observer';

/** A CPU does receive work if it shows this much of it. Where its time is only sampled, packets are the surer sign. */
const RECEIVE_WORK = { share: 0.02, softirqsPerS: 100, packetsPerS: 20_000 };
/** A group is throttled if it used its quota up in this many of its periods, and lost this much of a CPU by it. */
const THROTTLING = { ofPeriods: 0.1, share: 0.05 };

export interface BusyThread extends ObservedThread {
  readonly task: TaskResult;
}

export interface ReceiveWork {
  readonly cpu: CpuResult;
  /** The fractions of the CPU that went to interrupts, and to NAPI threads. */
  readonly interruptShare: number;
  readonly napiShare: number;
}

export function shareOf({ durationS }: Run, ns = 0): number {
  return ns / (durationS! * NS_PER_S);
}

export function busyThreads({ tasks }: ObservedRun): BusyThread[] {
  return tasks
    .filter(({ isObserver }) => !isObserver)
    .flatMap((task) => (task.threads ?? []).map((thread) => ({ ...thread, task })));
}

/** The fraction of the time in which the thread ran or waited for a CPU. */
export function demandOf({ cpuShare, waitShare = 0 }: ObservedThread): number {
  return cpuShare + waitShare;
}

/** The fraction of the readings that found it on these CPUs. */
export function presenceOn({ seenOn }: ObservedThread, cpus: readonly number[]): number {
  return seenOn.filter((cpu) => cpus.includes(cpu)).length / Math.max(seenOn.length, 1);
}

export function isReceiving({ task }: BusyThread): boolean {
  return task.kind === 'receiver';
}

export function isNapi({ task }: BusyThread): boolean {
  return task.isKernelThread === true && task.name.startsWith('napi/');
}

/** The CPUs that do the network's receive work. */
export function receiveWork(run: ObservedRun): ReceiveWork[] {
  if ((run.observation.interfaces[0]?.receivedMbps ?? 0) < LEAST_TRAFFIC_MBPS) return [];
  const napi = busyThreads(run).filter(isNapi);
  return run.cpus.flatMap((cpu) => {
    const interruptShare = shareOf(run, cpu.interruptNs);
    const napiShare = sum(napi.map((thread) => thread.cpuShare * presenceOn(thread, [cpu.cpu])));
    const receives = (cpu.receiveSoftirqs ?? cpu.packets ?? 0) / run.durationS >= RECEIVE_WORK.softirqsPerS;
    const works =
      (receives && interruptShare >= RECEIVE_WORK.share) ||
      napiShare >= RECEIVE_WORK.share ||
      (cpu.packets ?? 0) / run.durationS >= RECEIVE_WORK.packetsPerS;
    return works ? { cpu, interruptShare, napiShare } : [];
  });
}

export function throttledGroups(run: ObservedRun): GroupResult[] {
  return (run.groups ?? []).filter(
    ({ periods = 0, throttledPeriods = 0, throttledNs }) =>
      throttledPeriods > THROTTLING.ofPeriods * periods && shareOf(run, throttledNs) >= THROTTLING.share,
  );
}

/** Whether what lies in the group `inner`, or in none, also lies in `outer`. */
export function liesIn(inner: string | undefined, outer: string): boolean {
  return outer === TOP_GROUP || lineageOf(inner).includes(outer);
}
