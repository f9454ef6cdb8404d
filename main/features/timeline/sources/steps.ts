// The two stored forms of a recording, brought into one: an imported trace's blocks, and a testbed's lanes.
import { groupBy } from '../../../../shared/base/collections';
import { NS_PER_MS } from '../../../../shared/base/units';
import { TRACE_STATES } from '../../../../shared/model/measurement';
import type { Recording } from '../../../../shared/model/recording';
import type { Run } from '../../../../shared/model/run';
import type { ScheduleOutline } from '../../../../shared/model/schedule/schedule';
import { NO_TASK } from '../../../../shared/model/schedule/states';
import { unpackBlock, CHANGE, Change, CONTEXT } from '../../trace';

/** A change of a recording. An old testbed's has no CPU. */
export type Step = Readonly<Omit<Change, 'cpu' | 'prio'> & { cpu: number | undefined }>;

export interface Steps {
  readonly outline: ScheduleOutline;
  /** When each block of steps begins. */
  readonly startsNs: readonly number[];
  /** Gives a function that reads a block. Each of its calls may overwrite the steps of the one before. */
  readonly reader: () => (block: number) => readonly Step[];
}

type Trace = NonNullable<NonNullable<Run['measurement']>['trace']>;

const KINDS = TRACE_STATES.map(
  (name) => ({ running: CHANGE.run, waiting: CHANGE.wait, asleep: CHANGE.sleep })[name],
);

/** Threads that share a name are told apart by their tids. */
function distinctNames(names: readonly string[], tids: readonly number[]): string[] {
  const alike = groupBy(names, (name) => name);
  return names.map((name, task) => (alike.get(name)!.length > 1 ? `${name} (${String(tids[task])})` : name));
}

function stepsOfLane({ startMs, state, cpu }: Trace['lanes'][number], task: number): Step[] {
  const kinds = startMs.map((_, index) => KINDS[state[index] ?? -1] ?? CHANGE.unknown);
  return startMs.flatMap((ms, index) => {
    const kind = kinds[index]!;
    if (kind === CHANGE.run && ms === startMs[index + 1]) return [];
    return {
      timeNs: Math.max(Math.round(ms * NS_PER_MS), 0),
      kind: kind === CHANGE.wait && kinds[index - 1] === CHANGE.sleep ? CHANGE.wake : kind,
      task,
      // A wake-up is recorded on the waker's CPU, so a wait is put on the CPU on which it ends.
      cpu: kind === CHANGE.wait ? (cpu?.[index + 1] ?? cpu?.[index]) : cpu?.[index],
      waker: NO_TASK,
      context: CONTEXT.unknown,
    };
  });
}

/** A testbed's trace has the experiment's threads alone. */
function measuredSteps(
  { source, tasks }: Run,
  { durationMs, lanes }: Trace,
  pinned: readonly number[],
): Steps {
  const cpus = pinned.length > 0 ? pinned : [0];
  const tids = lanes.map(({ thread }) => thread);
  // Within an instant, a thread leaves its CPU before the next one takes it.
  const isRunning = ({ kind }: Step): number => Number(kind === CHANGE.run);
  const steps = lanes.flatMap(stepsOfLane).sort((a, b) => a.timeNs - b.timeNs || isRunning(a) - isRunning(b));
  const outline = {
    source,
    endNs: Math.max(Math.round(durationMs * NS_PER_MS), 1),
    cpus,
    taskNames: distinctNames(
      lanes.map(({ task }) => tasks[task]?.name ?? 'thread'),
      tids,
    ),
    tids,
    listedTasks: lanes.filter(({ task }) => !tasks[task]?.background).length,
    hasSoftirq: false,
    hasAllTasks: false,
    knowsCpus: cpus.length === 1 || lanes.every(({ cpu }) => cpu),
  };
  return { outline, startsNs: [0], reader: () => () => steps };
}

/** It uses the same objects for every block, since collecting millions of them would take as long as playing them. */
function readerOf(run: Run, blocks: Recording['blocks']): (block: number) => Step[] {
  const steps: Change[] = [];
  return (block) => {
    let count = 0;
    unpackBlock(run, blocks[block]!, ({ timeNs, kind, task, cpu, waker, context }) => {
      const step = (steps[count++] ??= new Change());
      step.timeNs = timeNs;
      step.kind = kind;
      step.task = task;
      step.cpu = cpu;
      step.waker = waker;
      step.context = context;
    });
    steps.length = count;
    return steps;
  };
}

function importedSteps(run: Run, { endNs, gaps, hasSoftirq, blocks }: Recording): Steps {
  const { source, tasks, cpus = [] } = run;
  const tids = tasks.map(({ tid = 0 }) => tid);
  const silent = cpus.flatMap(({ idleNs }, cpu) => (idleNs === undefined ? { cpu, startNs: 0, endNs } : []));
  const outline = {
    source,
    endNs: Math.max(endNs, 1),
    cpus: [...cpus.keys()],
    taskNames: distinctNames(
      tasks.map(({ name }) => name),
      tids,
    ),
    tids,
    prios: tasks.map(({ prio }) => prio),
    listedTasks: tasks.length,
    hasSoftirq,
    hasAllTasks: true,
    knowsCpus: true,
    gaps: [...gaps, ...silent],
  };
  return { outline, startsNs: blocks.map(({ startNs }) => startNs), reader: () => readerOf(run, blocks) };
}

export function stepsOf(run: Run): Steps {
  const { recording, measurement, tasks, cpus } = run;
  if (recording && tasks.length > 0 && cpus?.length) return importedSteps(run, recording);
  if (!measurement?.trace?.lanes.length) throw new Error('This run has no trace.');
  return measuredSteps(run, measurement.trace, measurement.cpus);
}
