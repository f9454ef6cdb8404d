// Turns surveyed threads into the tasks of an experiment.
import { greatest, groupBy } from '../../../shared/base/collections';
import { sum } from '../../../shared/base/statistics';
import { NS_PER_MS, NS_PER_S } from '../../../shared/base/units';
import type { Dependence } from '../../../shared/features/replay/replay';
import { CPUS_FIELD } from '../../../shared/model/experiment/placement';
import { threadLabel } from '../../../shared/model/waiters';
import { addFlowControl, isUnlimitedStream } from './flow-control';
import { Links } from './links';
import { periodNsOf } from './periods';
import { Scripts, type ScriptStep } from './scripts';
import type { Survey, Thread } from './survey';

/** The steps of all tasks together, and the bounds for one task. */
const STEPS = { inAll: 600, fewest: 8, most: 150 };
/** A smaller part of a thread's time is not worth a key, and a smaller part of its wake-ups is not worth a mention. */
const SLIGHT = 0.05;
/** Each task of a pool asks for at most this share. */
const POOLED_SHARE = 0.25;
/** Within less time than this, a balancer may simply not have acted yet. */
const SHORTEST_TELLING_NS = 200 * NS_PER_MS;
const FEWEST_MEETINGS = 5;
const BEST_NORMAL_PRIO = 100;
const NICE_0_PRIO = 120;

/** A task as a file would have it. */
type TaskData = { readonly name: string } & Record<string, unknown>;

/** A task, and the threads that it stands for. */
export interface Cast {
  readonly task: TaskData;
  readonly threads: readonly Thread[];
  readonly dependence: Dependence;
  readonly isShortened: boolean;
  /** It never slept, and is taken to send to a thread that can hold it back. */
  readonly isSender?: boolean;
}

function msOf(ns: number, digits = 4): number {
  return Number((ns / NS_PER_MS).toPrecision(digits));
}

/** No key takes a burst of no length, as of a thread that is found asleep, so it gets a nanosecond. */
function positiveMsOf(ns: number, digits?: number): number {
  return msOf(Math.max(ns, 1), digits);
}

/** Threads keep their names, and get their tids too only if they need them to differ. */
function namesOf({ run }: Survey, threads: readonly Thread[]): Map<Thread, string> {
  const byName = groupBy(threads, ({ index }) => run.tasks[index]!.name.replace(/\s/g, ' ').trim());
  return new Map(
    [...byName].flatMap(([name, alike]) =>
      alike.map((thread) => [
        thread,
        name && alike.length === 1 ? name : threadLabel(run, thread.index).trim(),
      ]),
    ),
  );
}

/** A trace does not tell fifo from rr, nor batch and idle from normal. A deadline task runs above all others. */
function priorityOf({ prios }: Thread): object {
  const [prio] = greatest([...prios], ([, ns]) => ns)!;
  if (prio >= BEST_NORMAL_PRIO) return { nice: Math.min(prio - NICE_0_PRIO, 19) };
  return { policy: 'fifo', rtPriority: Math.max(BEST_NORMAL_PRIO - 1 - Math.max(prio, 0), 1) };
}

/**
 * A trace does not show affinities. But a thread has one if it stays in its queue while another CPU is idle, or if most
 * of its wake-ups pass an idle CPU by.
 */
function affinityOf(thread: Thread, cpuCount: number): object {
  const { cpus, needlessWaitNs, needlessMeetings, wakeups, firstNs, lastNs } = thread;
  const waits = needlessWaitNs > SLIGHT * Math.max(lastNs - firstNs, SHORTEST_TELLING_NS);
  const meets = needlessMeetings > Math.max(wakeups / 2, FEWEST_MEETINGS);
  const isPinned = cpus.size < cpuCount && (waits || meets);
  return isPinned && cpuCount <= CPUS_FIELD.max ? { cpus: [...cpus] } : {};
}

/** A rhythm that is repeated cannot hold a long sleep at either end, so the task starts late or ends early instead. */
function lifetimeOf(thread: Thread, lengthNs: number, isRepeated: boolean): object {
  const { firstNs, lastNs, wakeups } = thread;
  const longNs = isRepeated ? Math.max(SLIGHT * lengthNs, (2 * (lastNs - firstNs)) / wakeups) : Infinity;
  const startNs = firstNs > longNs ? firstNs : thread.startNs;
  const endNs = lengthNs - lastNs > longNs ? lastNs : thread.endNs;
  return { ...(startNs && { startS: startNs / NS_PER_S }), ...(endNs && { endS: endNs / NS_PER_S }) };
}

function stepOf(
  { runNs, sleepNs = 0, dueNs, wakes, waitsFor }: ScriptStep,
  names: Map<Thread, string>,
): object {
  return {
    runMs: positiveMsOf(runNs),
    sleepMs: msOf(sleepNs),
    ...(wakes && { wakes: names.get(wakes) }),
    ...(waitsFor && { waitsFor: names.get(waitsFor) }),
    ...(dueNs !== undefined && { dueMs: positiveMsOf(dueNs, 6) }),
  };
}

/** The work that a timer's thread did in each period. It has had as many bursts as periods, also if it was late. */
function timerOf({ cpuNs, firstNs, lastNs }: Thread, periodNs: number): object {
  const runMs = positiveMsOf(cpuNs / Math.ceil((lastNs - firstNs) / periodNs));
  return { kind: 'periodic', runMs, periodMs: positiveMsOf(periodNs, 5) };
}

/** A task for each thread. */
export async function castThreads(
  survey: Survey,
  threads: readonly Thread[],
  signal: AbortSignal,
): Promise<Cast[]> {
  const sleepers = threads.filter(({ wakeups }) => wakeups > STEPS.fewest).length;
  const stepsEach = Math.min(Math.max(Math.floor(STEPS.inAll / sleepers), STEPS.fewest), STEPS.most);
  const links = new Links(threads, survey.nowNs, stepsEach);
  const periods = new Map(
    threads.flatMap((thread) => {
      const periodNs = periodNsOf(thread.firstWakeups.filter((wakeup) => !links.wakerOf(thread, wakeup)));
      return periodNs ? [[thread, periodNs] as const] : [];
    }),
  );
  const scripts = new Scripts(survey, threads, links, periods);
  await scripts.play(signal);
  const names = namesOf(survey, threads);
  const streams = threads
    .flatMap((thread) => links.to(thread))
    .filter((link) => isUnlimitedStream(link, survey.nowNs))
    .filter((link) => addFlowControl(link, scripts.stepsOf(link.waker), scripts.stepsOf(link.woken)));
  const receiversOf = (thread: Thread): Thread[] =>
    streams.flatMap(({ waker, woken }) => (waker === thread ? woken : []));

  function rhythmOf(thread: Thread): object {
    const [steps, periodNs] = [scripts.stepsOf(thread), periods.get(thread)];
    const isAlone = links.circleOf(thread).threads.length === 1;
    if (isAlone && periodNs) return timerOf(thread, periodNs);
    const neverSlept = isAlone && thread.wakeups === 0 && thread.lastNs === (thread.endNs ?? survey.nowNs);
    if (neverSlept || steps.length === 0) return { kind: 'cpu' };
    return { kind: 'periodic', steps: steps.map((step) => stepOf(step, names)) };
  }

  function dependenceOf(thread: Thread): Dependence {
    const inbound = [...links.to(thread)].sort((a, b) => b.count - a.count);
    const unlinked = thread.untimedWakeups - sum(inbound.map(({ count }) => count));
    const periodNs = periods.get(thread);
    const wakers = new Set([...inbound.map(({ waker }) => waker), ...receiversOf(thread)]);
    return {
      sleeps: thread.wakeups > 0,
      wakers: [...wakers].map((waker) => names.get(waker)!),
      isOnOutside: !periodNs && unlinked > SLIGHT * thread.wakeups,
      ...(periodNs && { periodMs: msOf(periodNs) }),
    };
  }

  return threads.map((thread) => {
    const circle = links.circleOf(thread);
    const isPlainTimer = periods.has(thread) && circle.threads.length === 1;
    const isShortened = circle.kept < circle.wakeups && !isPlainTimer;
    const task = {
      name: names.get(thread)!,
      ...rhythmOf(thread),
      ...priorityOf(thread),
      ...lifetimeOf(thread, survey.nowNs, isShortened || isPlainTimer),
      ...affinityOf(thread, survey.cpuCount),
    };
    const isSender = receiversOf(thread).length > 0;
    return { task, threads: [thread], dependence: dependenceOf(thread), isShortened, isSender };
  });
}

/** One listed task that does the work of all these threads, in bursts of their mean length. */
export function castPool({ nowNs }: Survey, threads: readonly Thread[]): Cast {
  const cpuNs = sum(threads.map((thread) => thread.cpuNs));
  const bursts = sum(threads.map(({ wakeups }) => Math.max(wakeups, 1)));
  const count = Math.ceil(cpuNs / nowNs / POOLED_SHARE);
  const rhythm = { runMs: positiveMsOf(cpuNs / bursts), periodMs: positiveMsOf((nowNs * count) / bursts) };
  // This name cannot clash with a thread's, because the kernel allows none so long.
  const task = { name: 'the lighter threads', kind: 'periodic', ...rhythm, ...(count > 1 && { count }) };
  return {
    task,
    threads,
    dependence: { sleeps: true, wakers: [], isOnOutside: cpuNs > SLIGHT * nowNs },
    isShortened: false,
  };
}
