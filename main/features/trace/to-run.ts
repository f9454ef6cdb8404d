// Makes a run of a trace that has been parsed.
import { formatCount } from '../../../shared/base/format';
import type { Job } from '../../../shared/base/job';
import { sum } from '../../../shared/base/statistics';
import { NS_PER_MS, NS_PER_S } from '../../../shared/base/units';
import type { Recording } from '../../../shared/model/recording';
import type { Run, TaskResult } from '../../../shared/model/run';
import { NO_TASK } from '../../../shared/model/schedule/states';
import { BlockWriter } from './blocks';
import { EVENT } from './event-log';
import { BadTrace, TRACE_LIMITS, WHAT_AN_EVENT_NEEDS } from './limits';
import { Meanwhile } from './meanwhile';
import { Rules, type Events } from './rules';
import type { Stretch, TraceParser } from './text/parser';
import { Totals, type ThreadTotals } from './totals';
import { warningsOf } from './warnings';

const MOST_WAITERS = 10;
/** Only this many of the busiest threads keep their histograms. */
const MOST_DETAILED = 100;
const NO_TIME = 'the trace covers no time. Record for longer.';

/** After an overrun, only the time from the first event of the CPU that starts last covers every CPU. */
function stretchesOf(parser: TraceParser): readonly Stretch[] {
  const stretches = parser.finish();
  const { buffered } = parser.remarks;
  if (!buffered || buffered.written <= buffered.held) return stretches;
  const starts = parser.cpuStarts.filter((start) => start !== undefined);
  const startNs = Math.max(...starts.map((start) => start.startNs));
  const first = Math.max(...starts.map((start) => start.first));
  return stretches
    .filter(({ endNs }) => endNs >= startNs)
    .map((stretch) => (stretch.startNs < startNs ? { ...stretch, startNs, first } : stretch));
}

function eventsOf(parser: TraceParser): Events {
  const { log, counts, remarks, cpuStarts, threads } = parser;
  const has = (kind: number): boolean => counts[kind]! > 0;
  if (parser.entries === 0 && parser.endsWithinLine)
    throw new BadTrace('no event of the trace is on a whole line. Each line must end with a line feed.');
  if (parser.entries === 0 && remarks.damagedLines > 0)
    throw new BadTrace(`no event of the trace can be read. ${WHAT_AN_EVENT_NEEDS}`, remarks.firstDamagedLine);
  if (![EVENT.run, EVENT.preempt, EVENT.sleep, EVENT.exit].some(has))
    throw new BadTrace('the trace has no sched_switch events. Record again with sched:sched_switch enabled.');
  if (remarks.cpus > TRACE_LIMITS.cpus)
    throw new BadTrace(`the header counts too many CPUs; the limit is ${formatCount(TRACE_LIMITS.cpus)}.`);
  return {
    log,
    stretches: stretchesOf(parser),
    threads: threads.tids.length,
    cpus: Math.max(remarks.cpus, cpuStarts.length),
    wakeKind: has(EVENT.waking) ? EVENT.waking : EVENT.wakeup,
    hasWakeups: [EVENT.waking, EVENT.wakeup, EVENT.wakeupNew].some(has),
    // SchedLab's export writes a wake-up on the CPU of the thread that is woken, whoever woke it.
    knowsWakers: remarks.exportedFrom === undefined,
  };
}

function formatOf({ remarks, names }: TraceParser): string {
  if (remarks.exportedFrom) return 'SchedLab trace';
  return names.areOfPerf ? 'perf script' : remarks.isOfTraceCmd ? 'trace-cmd report' : 'tracefs';
}

function metricsOf(
  own: ThreadTotals,
  task: number,
  { endNs, hasWakeups, hasSoftirq }: Recording,
): Partial<TaskResult> {
  const detail = task < MOST_DETAILED ? 'full' : 'scalars';
  return {
    prio: own.prio,
    cpuNs: own.cpuNs,
    cpuShare: own.cpuNs / endNs,
    ...(hasSoftirq && { softirqNs: own.softirqNs, workNs: own.cpuNs - own.interruptNs }),
    runQueueWaitNs: own.waitNs,
    longestWaitMs: own.longestWaitNs / NS_PER_MS,
    migrations: own.migrations,
    ...(hasWakeups && {
      wakeups: own.wakeups,
      wakeLatencyMs: own.latencies.summarise(detail, own.unfinishedLatencyNs),
      sleepMs: own.sleeps.summarise(detail),
    }),
  };
}

function cpusOf(
  { cpus }: Totals,
  { endNs, gaps }: Recording,
  hasInterrupts: boolean,
): Pick<Run, 'cpus' | 'idleNs' | 'interruptNs'> {
  const coveredNs = endNs - sum(gaps.map((gap) => gap.endNs - gap.startNs));
  const results = cpus.map(({ hasRun, busyNs, interruptNs, idleInterruptNs }, cpu) => ({
    cpu,
    ...(hasRun && { idleNs: coveredNs - busyNs }),
    ...(hasInterrupts && { interruptNs, idleInterruptNs }),
  }));
  return {
    cpus: results,
    idleNs: sum(results.map(({ idleNs = 0 }) => idleNs)),
    ...(hasInterrupts && { interruptNs: sum(cpus.map(({ interruptNs }) => interruptNs)) }),
  };
}

/** `order` lists the trace's threads in the order of the run's tasks. */
function* packed(events: Events, order: readonly number[], writer: BlockWriter, meanwhile: Meanwhile): Job {
  const tasks = new Int32Array(events.threads);
  order.forEach((thread, task) => (tasks[thread] = task));
  yield* new Rules(events, (change) => {
    if (change.task !== NO_TASK) change.task = tasks[change.task]!;
    if (change.waker !== NO_TASK) change.waker = tasks[change.waker]!;
    writer.add(change);
    meanwhile.add(change);
  }).play();
}

/** The run lists its threads by CPU time, the busiest first. */
export function* runOf(parser: TraceParser, file: string): Job<Run> {
  const events = eventsOf(parser);
  const { stretches, hasWakeups } = events;
  const droppedNs = stretches[0]!.startNs;
  const endNs = stretches.at(-1)!.endNs - droppedNs;
  if (endNs === 0) throw new BadTrace(NO_TIME);
  const totals = new Totals(events.threads, events.cpus);
  const rules = new Rules(events, (change) => totals.add(change));
  yield* rules.play();
  totals.finish(endNs);

  const order = [...totals.threads.keys()]
    .filter((thread) => totals.threads[thread]!.prio !== undefined)
    .sort((a, b) => totals.threads[b]!.cpuNs - totals.threads[a]!.cpuNs);
  if (order.length === 0) throw new BadTrace(NO_TIME);
  const threads = order.map((thread) => totals.threads[thread]!);
  const waiters = [...threads.keys()]
    .filter((task) => threads[task]!.waitNs > 0)
    .sort((a, b) => threads[b]!.waitNs - threads[a]!.waitNs);
  const meanwhile = new Meanwhile(waiters.slice(0, MOST_WAITERS), threads.length, events.cpus);
  const writer = new BlockWriter(parser.hasNanoseconds);
  yield* packed(events, order, writer, meanwhile);

  const recording: Recording = {
    endNs,
    gaps: stretches.slice(1).map(({ startNs }, before) => ({
      startNs: stretches[before]!.endNs - droppedNs,
      endNs: startNs - droppedNs,
    })),
    hasWakeups,
    hasSoftirq: parser.counts[EVENT.softirqEntry]! > 0,
    waiters: meanwhile.finish(endNs).map((waiter) => {
      const { longestWaitNs, longestWaitEndNs } = threads[waiter.task]!;
      return {
        ...waiter,
        longestWait: { startNs: longestWaitEndNs - longestWaitNs, endNs: longestWaitEndNs },
      };
    }),
    blocks: writer.finish(),
  };
  const silentCpus = totals.cpus.flatMap(({ hasRun }, cpu) => (hasRun ? [] : cpu));
  return {
    source: 'imported',
    status: 'complete',
    warnings: warningsOf(parser, { recording, droppedNs, mismatches: rules.mismatches, silentCpus }),
    experiment: file,
    repeat: 0,
    durationS: endNs / NS_PER_S,
    ...cpusOf(totals, recording, recording.hasSoftirq || parser.counts[EVENT.irqEntry]! > 0),
    origin: { file, format: formatOf(parser) },
    tasks: order.map((thread, task) => ({
      name: parser.threads.nameOf(thread),
      tid: parser.threads.tids[thread]!,
      ...metricsOf(threads[task]!, task, recording),
    })),
    recording,
  };
}
