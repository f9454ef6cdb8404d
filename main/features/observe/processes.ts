// Follows a host's processes and threads over a series of readings, while they come and go.
import { isDefined } from '../../../shared/base/collections';
import { NS_PER_MS } from '../../../shared/base/units';
import type { ObservedThread } from '../../../shared/model/observation';
import { cpuGroupOf, fieldOf, numberIn, parseStat, type ProcessStat } from '../testbed';
import type { Files } from './counters';

/** A process mostly writes if it has written so many times what it has read, and more than a log's worth. */
const WRITTEN_PER_READ = 100;
const LEAST_WRITTEN_BYTES = 1e7;

/** By the kernel's number for each. */
const POLICY_NAMES = ['normal', 'fifo', 'rr', 'batch', undefined, 'idle', 'deadline', 'ext'];
const BYTES_PER_KIB = 1024;

interface Times {
  readonly runNs: number;
  readonly waitNs: number;
}

interface Sleeps {
  readonly runNs: number;
  readonly count: number;
}

/** `runNs` and `waitNs` are of the observation, and `counters` are the kernel's, from the thread's start. */
export interface Thread {
  readonly tid: number;
  readonly process: Process;
  runNs: number;
  waitNs: number;
  /** How long it ran or waited in the last interval. */
  recentNs: number;
  counters: Times;
  /** Only a busy thread has its details read. */
  details?: { stat: ProcessStat; affinity: string; seenOn: number[]; first: Sleeps; last: Sleeps };
}

export interface Process {
  readonly pid: number;
  /** Those that have run or waited, living or not. */
  readonly threads: Set<Thread>;
  stat: ProcessStat;
  /** Its CPU time by its own stat, which is coarse, but counts the threads that end between readings. */
  tickedNs: number;
  /** Its CPU time in the intervals in which it had any, by their numbers. */
  readonly usedNs: Map<number, number>;
  cgroup?: string;
  autogroup?: string;
  unreadKiB?: number;
  unsentKiB?: number;
  /** Since its start, to files and sockets alike. */
  mostlyWrites?: boolean;
}

export class Processes {
  /** Those that have run or waited, living or not. */
  readonly active = new Set<Process>();
  living = new Map<number, Process>();
  threads = new Map<number, Thread>();
  /** Two readings come before the first interval: one of every thread, and the one that starts the clock. */
  private interval = -2;

  constructor(private readonly tickNs: number) {}

  /** The pids of those that are new or have run, by the output of `every_process`. Only their threads need be read. */
  changedIn(stats: Files): number[] {
    return [...stats.values()].flatMap((text) => {
      const [pid, stat] = [Number.parseInt(text), parseStat(text)];
      const known = this.living.get(pid)?.stat;
      return stat && (stat.ticks !== known?.ticks || stat.born !== known.born) ? pid : [];
    });
  }

  /** Takes the output of `sweep`. Whoever is new after the first reading has been born since the last. */
  add(files: Files): void {
    const isFirst = this.interval < 0;
    const [living, threads] = [new Map<number, Process>(), new Map<number, Thread>()];
    const ticked = new Map<Process, number>();
    for (const [path, text] of files) {
      const [, pid, tid] = /^\/proc\/(\d{1,10})\/(?:task\/(\d{1,10})\/)?(?:sched)?stat$/.exec(path) ?? [];
      if (pid === undefined) continue;
      const owner = living.get(Number(pid));
      const counters = tid === undefined ? undefined : this.timesIn(path, text);
      if (owner && counters) threads.set(Number(tid), this.follow(owner, Number(tid), counters, isFirst));
      const stat = tid === undefined ? parseStat(text) : undefined;
      if (!stat) continue;
      const known = this.living.get(Number(pid));
      const same = known?.stat.born === stat.born ? known : undefined;
      const process = same ?? { pid: Number(pid), threads: new Set(), stat, tickedNs: 0, usedNs: new Map() };
      if (!isFirst) ticked.set(process, Math.max(stat.ticks - (same?.stat.ticks ?? 0), 0) * this.tickNs);
      process.stat = stat;
      living.set(process.pid, process);
    }
    const swept = new Set([...threads.values()].map(({ process }) => process));
    for (const thread of this.threads.values()) {
      if (swept.has(thread.process) || living.get(thread.process.pid) !== thread.process) continue;
      thread.recentNs = 0;
      threads.set(thread.tid, thread);
    }
    for (const [process, ns] of ticked) {
      if (ns === 0) continue;
      process.tickedNs += ns;
      process.usedNs.set(this.interval, ns);
      this.active.add(process);
    }
    [this.living, this.threads] = [living, threads];
    this.interval++;
  }

  /** The threads that ran or waited most in the last interval. */
  busiestThreads(most: number): Thread[] {
    const busy = [...this.threads.values()].filter(({ recentNs }) => recentNs > 0);
    return busy.sort((a, b) => b.recentNs - a.recentNs).slice(0, most);
  }

  /** The processes that ran most in the last interval. */
  busiestProcesses(most: number): Process[] {
    const recentNs = ({ usedNs }: Process): number => usedNs.get(this.interval - 1) ?? 0;
    const busy = [...this.living.values()].filter((process) => recentNs(process) > 0);
    return busy.sort((a, b) => recentNs(b) - recentNs(a)).slice(0, most);
  }

  /** Takes the stat and status of threads, and the cgroup and autogroup of processes. Any of them may have ended. */
  addDetails(files: Files, threads: readonly Thread[], processes: readonly Process[]): void {
    for (const thread of threads) {
      const folder = `/proc/${threadFolder(thread)}`;
      const [stat, status] = [parseStat(files.get(`${folder}/stat`)), files.get(`${folder}/status`)];
      if (!stat || !status) continue;
      const last = {
        runNs: thread.counters.runNs,
        count: numberIn(fieldOf(status, 'voluntary_ctxt_switches')) ?? 0,
      };
      const { first = last, seenOn = [] } = thread.details ?? {};
      if (isDefined(stat.lastCpu)) seenOn.push(stat.lastCpu);
      thread.details = { stat, affinity: fieldOf(status, 'Cpus_allowed_list') ?? '', seenOn, first, last };
    }
    for (const process of processes) {
      const file = (name: string): string | undefined => files.get(`/proc/${String(process.pid)}/${name}`);
      process.cgroup = cpuGroupOf(file('cgroup')) ?? process.cgroup;
      process.autogroup = /^\/(autogroup-\d+)/.exec(file('autogroup') ?? '')?.[1] ?? process.autogroup;
    }
  }

  /** Takes the output of `queues`. Only root and a process's own user may list its sockets. */
  addQueues(sections: Files): void {
    const lines = [...(sections.get('queues') ?? '').matchAll(/^([\dA-F]{8}):([\dA-F]{8}) (\d+)$/gm)];
    const queues = new Map(lines.map(([, unsent, unread, inode]) => [inode, [unsent!, unread!]]));
    for (const [pid, sockets] of sections) {
      const process = this.living.get(Number(pid));
      const own = [...new Set(sockets.match(/\d+/g))].map((inode) => queues.get(inode)).filter(isDefined);
      if (!process || own.length === 0) continue;
      const kib = (column: number): number =>
        own.reduce((total, queue) => total + Number.parseInt(queue[column]!, 16) / BYTES_PER_KIB, 0);
      process.unsentKiB = Math.max(process.unsentKiB ?? 0, kib(0));
      process.unreadKiB = Math.max(process.unreadKiB ?? 0, kib(1));
      const [read = 0, written = 0] = (sections.get(`io ${pid}`)?.match(/\d+/g) ?? []).map(Number);
      process.mostlyWrites = written > Math.max(WRITTEN_PER_READ * read, LEAST_WRITTEN_BYTES);
    }
  }

  private timesIn(path: string, text: string): Times | undefined {
    if (!path.endsWith('schedstat')) {
      const ticks = parseStat(text)?.ticks;
      return ticks === undefined ? undefined : { runNs: ticks * this.tickNs, waitNs: 0 };
    }
    const [runNs, waitNs] = text.split(' ', 2).map(numberIn);
    return runNs === undefined || waitNs === undefined ? undefined : { runNs, waitNs };
  }

  private follow(process: Process, tid: number, counters: Times, isFirst: boolean): Thread {
    const known = this.threads.get(tid);
    const isSame = !isFirst && known?.process === process && known.counters.runNs <= counters.runNs;
    const start = isFirst ? counters : { runNs: 0, waitNs: 0 };
    const thread = isSame ? known : { tid, process, runNs: 0, waitNs: 0, recentNs: 0, counters: start };
    const ranNs = counters.runNs - thread.counters.runNs;
    const waitedNs = Math.max(counters.waitNs - thread.counters.waitNs, 0);
    thread.runNs += ranNs;
    thread.waitNs += waitedNs;
    thread.recentNs = ranNs + waitedNs;
    thread.counters = counters;
    if (thread.recentNs > 0) {
      process.threads.add(thread);
      this.active.add(process);
    }
    return thread;
  }
}

/** The thread's folder, relative to /proc. */
export function threadFolder({ process, tid }: Thread): string {
  return `${String(process.pid)}/task/${String(tid)}`;
}

/** Undefined if its details were never read. The kernel adds a wait only as it ends, so one may predate the start. */
export function describeThread(
  thread: Thread,
  durationNs: number,
  hasWaits: boolean,
): ObservedThread | undefined {
  if (!thread.details) return undefined;
  const { stat, affinity, seenOn, first, last } = thread.details;
  // With one reading of its details, its whole life has to stand for the observation.
  const from = first === last ? { runNs: 0, count: 0 } : first;
  const cpuShare = Math.min(thread.runNs / durationNs, 1);
  return {
    tid: thread.tid,
    cpuShare,
    ...(hasWaits && { waitShare: Math.min(thread.waitNs / durationNs, 1 - cpuShare) }),
    ...(last.count > from.count && {
      burstMs: (last.runNs - from.runNs) / (last.count - from.count) / NS_PER_MS,
    }),
    nice: stat.nice,
    policy: POLICY_NAMES[stat.policy ?? 0] ?? 'unknown',
    ...(stat.rtPriority ? { rtPriority: stat.rtPriority } : {}),
    affinity,
    seenOn: [...seenOn],
  };
}
