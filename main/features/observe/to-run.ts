// From an observer's readings so far to a run.
import { isDefined } from '../../../shared/base/collections';
import { formatShare, listInQuotes } from '../../../shared/base/format';
import { sum } from '../../../shared/base/statistics';
import { NS_PER_S, NS_PER_US } from '../../../shared/base/units';
import { lineageOf } from '../../../shared/model/experiment/placement';
import type { ObservedInterface } from '../../../shared/model/observation';
import type { CpuResult, GroupResult, ObservedRun, TaskResult } from '../../../shared/model/run';
import { groupName, TOP_GROUP } from './cgroups';
import { findingsIn } from './findings';
import { LEAST_TRAFFIC_MBPS, mbpsOf, type Observer } from './observer';
import { describeThread, type Process } from './processes';
import { findReceivers } from './receivers';

const MOST_TASKS = 2000;
/** So many of the busiest, and the first receiver, keep their share in each interval. */
const MOST_SAMPLED = 8;
const LEAST_THREAD_DEMAND = 0.005;
/** A loss of less than this much of a CPU gets no warning. */
const LEAST_WARNED_SHARE = 0.1;

export interface Subject {
  /** The host as the user named it. */
  readonly name: string;
  readonly startedAt: string;
  /** The names or pids of the processes that take the traffic, if the user knows them. */
  readonly receivers: readonly string[];
}

function intervalsS({ samples }: Observer): number[] {
  return samples.slice(1).map(({ timeS }, index) => Math.max(timeS - samples[index]!.timeS, 0.01));
}

/** Whether it is SchedLab's shell, a shell above that, or what started those. */
function isObserver({ pid }: Process, { processes: { living }, facts }: Observer): boolean {
  const shell = living.get(facts.shellPid ?? 0);
  const parent = living.get(shell?.stat.parent ?? 0);
  const starter = parent?.stat.name === shell?.stat.name ? parent?.stat.parent : undefined;
  return [shell?.pid, parent?.pid, starter].includes(pid);
}

function taskOf(process: Process, observer: Observer): TaskResult {
  const { hierarchy, hasWaits, facts, durationS } = observer;
  const [durationNs, threads] = [durationS * NS_PER_S, [...process.threads]];
  const exactNs = sum(threads.map(({ runNs }) => runNs));
  // Beyond its rounding, the process's own count is higher only by the time of threads that have ended.
  const cpuNs = process.tickedNs > exactNs + (2 * NS_PER_S) / facts.ticksPerS ? process.tickedNs : exactNs;
  const waitNs = sum(
    threads.map((thread) => Math.min(thread.waitNs, Math.max(durationNs - thread.runNs, 0))),
  );
  const group = hierarchy && groupName(hierarchy, process.cgroup);
  const busy = threads
    .filter((thread) => thread.runNs + thread.waitNs >= LEAST_THREAD_DEMAND * durationNs)
    .map((thread) => describeThread(thread, durationNs, hasWaits))
    .filter(isDefined);
  return {
    name: process.stat.name,
    pid: process.pid,
    group,
    autogroup: facts.autogroup ? process.autogroup : undefined,
    isKernelThread: process.stat.isKernelThread || undefined,
    isObserver: isObserver(process, observer) || undefined,
    cpuNs,
    cpuShare: cpuNs / durationNs,
    runQueueWaitNs: hasWaits ? Math.round(waitNs) : undefined,
    unreadKiB: process.unreadKiB,
    threads: busy.length > 0 ? busy : undefined,
  };
}

function cpusOf({ counters, host, facts }: Observer): CpuResult[] {
  return counters.cpus.map((cpu) => {
    const ns = (what: string): number => ((host.of(what, cpu) ?? 0) * NS_PER_S) / facts.ticksPerS;
    return {
      cpu,
      idleNs: ns('idle'),
      interruptNs: ns('hardirq') + ns('softirq'),
      softirqNs: ns('softirq'),
      stealNs: ns('steal'),
      receiveSoftirqs: host.of('receives', cpu),
      packets: host.of('packets', cpu),
      networkInterrupts: host.of('interrupts', cpu),
    };
  });
}

function groupsOf(
  { settings, groups, durationS, hasWaits }: Observer,
  tasks: readonly TaskResult[],
): GroupResult[] {
  const durationNs = durationS * NS_PER_S;
  const seen = new Map<string, { cpuNs: number; waitNs: number }>();
  for (const { group, cpuNs = 0, runQueueWaitNs = 0 } of tasks) {
    for (const name of [TOP_GROUP, ...lineageOf(group)]) {
      const before = seen.get(name) ?? { cpuNs: 0, waitNs: 0 };
      seen.set(name, { cpuNs: before.cpuNs + cpuNs, waitNs: before.waitNs + runQueueWaitNs });
    }
  }
  return [...settings]
    .filter(([name, { maxCpus }]) => name !== TOP_GROUP || maxCpus)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, own]) => {
      const pressureNs = groups.of('pressureNs', name);
      return {
        name,
        cpuShare: (groups.of('usedNs', name) ?? seen.get(name)?.cpuNs ?? 0) / durationNs,
        runQueueWaitNs: hasWaits ? seen.get(name)?.waitNs : undefined,
        throttledNs: groups.of('throttledNs', name),
        periods: groups.of('periods', name),
        throttledPeriods: groups.of('throttledPeriods', name),
        cpuPressure: pressureNs === undefined ? undefined : Math.min(pressureNs / durationNs, 1),
        settings: own,
      };
    });
}

function interfacesOf(observer: Observer): ObservedInterface[] {
  const { counters, host, samples, durationS, affinityByIrq, rpsByInterface } = observer;
  return counters.interfaces
    .map((name) => ({
      name,
      receivedMbps: mbpsOf(host.of('received', name) ?? 0, durationS),
      sentMbps: mbpsOf(host.of('sent', name) ?? 0, durationS),
      samplesMbps: intervalsS(observer).map((seconds, index) => {
        const [from = 0, to = from] = samples
          .slice(index, index + 2)
          .map(({ received }) => received.get(name));
        return mbpsOf(to - from, seconds);
      }),
      irqs: [...counters.irqs].flatMap(([irq, card]) => {
        const count = card === name && host.of('irq', irq);
        return count ? { irq, count, affinity: affinityByIrq.get(irq) } : [];
      }),
      rpsCpus: rpsByInterface.get(name),
    }))
    .filter(({ receivedMbps, sentMbps }) => receivedMbps + sentMbps > 0)
    .sort((a, b) => b.receivedMbps - a.receivedMbps);
}

function absentOn({ hasWaits, hierarchy, host, processes, counters, facts }: Observer): string[] {
  const [cpu = 0] = counters.cpus;
  return [
    !processes.living.has(1) &&
      'The processes of other users are hidden (hidepid), so their time shows only in the CPUs and the cgroups.',
    !hasWaits &&
      'The kernel has no schedstats, so waits for a CPU are unknown, and no finding rests on them.',
    !hierarchy && 'No cgroups are mounted, so weights, quotas and throttling are unknown.',
    host.of('pressure', 'cpu') === undefined && 'The kernel shows no CPU pressure.',
    hierarchy?.version === 1 && 'Version 1 of cgroups shows no pressure by group.',
    host.of('receives', cpu) === undefined && 'The kernel does not count softirqs by kind.',
    counters.irqs.size === 0 && 'No interrupt could be tied to a network card.',
    facts.accountsInterrupts !== true &&
      `The kernel ${facts.accountsInterrupts === false ? 'only samples' : 'may only sample'} interrupt time, which can be several times what it shows.`,
  ].filter((sentence) => sentence !== false);
}

function warningsOn({ cpus, tasks, durationS }: ObservedRun, { receivers }: Subject): string[] {
  const share = (values: readonly (number | undefined)[]): number =>
    sum(values.map((ns) => ns ?? 0)) / durationS / NS_PER_S;
  const stolen = share(cpus.map(({ stealNs }) => stealNs));
  const known = share([
    ...cpus.flatMap((cpu) => [cpu.idleNs, cpu.interruptNs]),
    ...tasks.map((task) => task.cpuNs),
  ]);
  const unseen = cpus.length - stolen - known;
  const least = Math.max(LEAST_WARNED_SHARE, 0.02 * cpus.length);
  const missing = receivers.filter(
    (word) => !tasks.some(({ name, pid }) => [name, String(pid)].includes(word)),
  );
  return [
    unseen >= least &&
      `${formatShare(unseen)} of a CPU went to processes that were not seen, such as those that ended between two readings.`,
    stolen >= least && `The hypervisor took ${formatShare(stolen)} of a CPU.`,
    missing.length > 0 && `No process that ran is ${listInQuotes(missing)}. Linux cuts a name to 15 bytes.`,
  ].filter((sentence) => sentence !== false);
}

export function runOf(observer: Observer, subject: Subject): ObservedRun {
  const { facts, processes, samples, durationS } = observer;
  const all = [...processes.active]
    .map((process) => ({ process, task: taskOf(process, observer) }))
    .sort((a, b) => b.task.cpuNs! - a.task.cpuNs!);
  const interfaces = interfacesOf(observer);
  const hasTraffic = (interfaces[0]?.receivedMbps ?? 0) >= LEAST_TRAFFIC_MBPS;
  const { receivers, by } = findReceivers(
    all.filter(({ task }) => hasTraffic && !task.isObserver),
    subject.receivers,
  );
  const tasks = all.slice(0, MOST_TASKS).map(({ process, task }, rank): TaskResult => {
    const shareIn = (seconds: number, interval: number): number =>
      (process.usedNs.get(interval) ?? 0) / NS_PER_S / seconds;
    return {
      ...task,
      ...(receivers.includes(task) && { kind: 'receiver' }),
      ...((rank < MOST_SAMPLED || task === receivers[0]) && {
        samples: { cpuShare: intervalsS(observer).map(shareIn) },
      }),
    };
  });
  const [cpus, groups] = [cpusOf(observer), groupsOf(observer, tasks)];
  const pressureUs = observer.host.of('pressure', 'cpu');
  const { hostname, kernel, cpuModel, hz, accountsInterrupts, tcpRmemMaxBytes } = facts;
  const shown = Object.entries({ hostname, kernel, cpuModel, hz, accountsInterrupts, tcpRmemMaxBytes });
  const known = shown.flatMap(([key, value]) => (value === undefined ? [] : [[key, value] as const]));
  const run: ObservedRun = {
    source: 'measured',
    status: 'complete',
    warnings: [],
    experiment: `Observation of ${subject.name}`,
    scheduler: { type: facts.scheduler },
    repeat: 0,
    durationS: Number(durationS.toFixed(2)),
    startedAt: subject.startedAt,
    hosts: [{ role: 'receiver', name: subject.name, facts: Object.fromEntries(known) }],
    idleNs: sum(cpus.map(({ idleNs = 0 }) => idleNs)),
    interruptNs: sum(cpus.map(({ interruptNs = 0 }) => interruptNs)),
    cpus,
    groups: groups.length > 0 ? groups : undefined,
    observation: {
      findings: [],
      absent: absentOn(observer),
      processes: processes.living.size,
      threads: processes.threads.size,
      cgroupVersion: observer.hierarchy?.version,
      cpuPressure: pressureUs && Math.min((pressureUs * NS_PER_US) / (durationS * NS_PER_S), 1),
      interfaces,
      receiversBy: receivers.length > 0 ? by : undefined,
      sampleTimesS: samples.slice(1).map(({ timeS }) => Number((timeS - samples[0]!.timeS).toFixed(2))),
    },
    tasks,
  };
  return {
    ...run,
    warnings: warningsOn(run, subject),
    observation: { ...run.observation, findings: findingsIn(run) },
  };
}
