// Tasks whose steps wake each other, or keep to a timetable.
import { groupBy } from '../../../shared/base/collections';
import { listInWords } from '../../../shared/base/format';
import { nsFromMs } from '../../../shared/base/units';
import type { WakeKind } from '../../../shared/model/experiment/kinds';
import { hasLink } from '../../../shared/model/experiment/links';
import type { PeriodicSpec } from '../../../shared/model/experiment/schema';
import { ASLEEP, type Task } from '../task';
import { Periodic } from './periodic';
import type { ReceiverHost } from './receiver';

/** The wake-ups from one listed task to another. Like a semaphore it counts them, so none is lost. */
interface Channel {
  readonly from: string;
  unused: number;
  /** A task with a `count` may have several waiting. The first to come is woken first. */
  readonly waiters: Task[];
}

/** By the names of the two ends. */
export type Channels = Map<string, Channel>;

interface Link {
  readonly wakes: Channel | undefined;
  readonly waitsFor: Channel | undefined;
  readonly dueNs: number;
  readonly sleepNs: number;
}

function listedName({ spec }: Task): string {
  return spec.listedAs ?? spec.name;
}

function channelOf(channels: Channels, from: string, to: string): Channel {
  const key = JSON.stringify([from, to]);
  if (!channels.has(key)) channels.set(key, { from, unused: 0, waiters: [] });
  return channels.get(key)!;
}

export class Linked extends Periodic {
  /** The channel on which it is waiting now. */
  awaited: Channel | undefined = undefined;
  /** One for each step, or undefined for an ordinary step. */
  private readonly links: readonly (Link | undefined)[];
  /** The last time of its timetable. */
  private dueNs: number;

  constructor(
    task: Task,
    spec: PeriodicSpec,
    private readonly host: ReceiverHost,
    channels: Channels,
  ) {
    super(task, spec, host.clock);
    const name = listedName(task);
    this.dueNs = task.startNs;
    this.links = spec.steps!.map((step) => {
      const { wakes, waitsFor, dueMs = 0, sleepMs } = step;
      if (!hasLink(step)) return undefined;
      return {
        wakes: wakes === undefined ? undefined : channelOf(channels, name, wakes),
        waitsFor: waitsFor === undefined ? undefined : channelOf(channels, waitsFor, name),
        dueNs: nsFromMs(dueMs),
        sleepNs: nsFromMs(sleepMs),
      };
    });
  }

  override endBurst(task: Task): void {
    const link = this.links[this.step.index];
    if (link === undefined) return super.endBurst(task);
    const { nowNs } = this.host.clock;
    this.countResponse(task);
    this.arrivalNs = link.dueNs > 0 ? (this.dueNs += link.dueNs) : nowNs + link.sleepNs;
    if (link.wakes) this.send(link.wakes, task);
    if (link.waitsFor?.unused === 0) {
      this.awaited = link.waitsFor;
      link.waitsFor.waiters.push(task);
    } else if (this.arrivalNs > nowNs) {
      task.alarm.atNs = this.arrivalNs;
    } else {
      if (link.waitsFor) link.waitsFor.unused--;
      super.endSleep(task);
    }
  }

  override endSleep(task: Task): WakeKind {
    const wake = super.endSleep(task);
    if (this.awaited === undefined) return wake;
    this.awaited = undefined;
    this.arrivalNs = this.host.clock.nowNs;
    return wake === 'interrupt' ? 'process' : wake;
  }

  private send(channel: Channel, { cpu }: Task): void {
    const { waiters } = channel;
    while (waiters.length > 0 && waiters[0]!.endNs <= this.host.clock.nowNs) waiters.shift();
    const waiter = waiters.shift();
    if (waiter) this.host.notify(waiter, cpu);
    else channel.unused++;
  }
}

function awaitedBy({ workload, state }: Task): string | undefined {
  return workload instanceof Linked && state === ASLEEP ? workload.awaited?.from : undefined;
}

/** Names the tasks that wait for a wake-up which can no longer come. */
export function* warningsOfWaits(tasks: readonly Task[], nowNs: number): Generator<string> {
  const waiters = groupBy(tasks, awaitedBy);
  // A task can go on if it waits for nobody, or for one that can go on. The loop also visits the names that it adds.
  const alive = new Set(
    waiters.get(undefined)?.flatMap((task) => (task.endNs < nowNs ? [] : listedName(task))),
  );
  for (const name of alive) for (const task of waiters.get(name) ?? []) alive.add(listedName(task));
  const waiting = new Set(tasks.filter(awaitedBy).map(listedName));
  for (const [name, stuck] of waiters) {
    if (name === undefined || alive.has(name)) continue;
    const why = waiting.has(name) ? 'is itself waiting for ever' : 'has ended';
    yield `Nothing can wake ${listInWords([...new Set(stuck.map(listedName))])} any more: the wait is for ${name}, which ${why}.`;
  }
}
