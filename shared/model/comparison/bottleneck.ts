// What keeps a simulated receiver from receiving more.
import { groupBy } from '../../base/collections';
import { formatAmount, formatCount, formatShare, listInWords } from '../../base/format';
import { NS_PER_MS } from '../../base/units';
import { wholeS } from '../experiment/run-length';
import type { ReceiverSpec } from '../experiment/schema';
import type { Run, TaskResult } from '../run';
import { membersOf } from './subjects';

export type Bottleneck = 'offered' | 'copying' | 'interrupts' | 'thread' | 'backlog' | 'share';

/** A smaller part of a receiver's time, or of its offered rate, decides nothing. */
const NEGLIGIBLE = 0.03;
/** A receiver with less than this part of its fair share is well under it. */
export const WELL_UNDER = 0.85;
/** As a part of its running time. Even a receiver that cannot keep up sleeps a little, as a run starts. */
const LEAST_SLEEP = 0.01;

/** A CPU or a thread that is busy for this part of the time cannot keep up. */
const SATURATED = 0.95;

/** Whether the receive work, where it is done apart from the receiver, cannot keep up. */
function upstreamLimit(
  run: Run,
  { name }: TaskResult,
  cpus: readonly number[],
  lifeNs: number,
): Bottleneck | undefined {
  const { cpuNs = 0, runQueueWaitNs = 0 } = run.tasks.find(({ napiOf }) => napiOf === name) ?? {};
  if (cpuNs + runQueueWaitNs > SATURATED * lifeNs) return 'thread';
  return cpus.some((cpu) => (run.cpus?.[cpu]?.interruptNs ?? 0) > SATURATED * lifeNs)
    ? 'interrupts'
    : undefined;
}

/** `run` is a complete simulation. Like receivers are judged by the one whose throughput is in the middle. */
export function bottleneckOf(
  run: Run,
  { name, network, interruptCpus = [], startS = 0, endS = Infinity }: ReceiverSpec,
): Bottleneck {
  const alike = [...membersOf(run, { name })].sort((a, b) => a.throughputMbps! - b.throughputMbps!);
  const task = alike[(alike.length - 1) >> 1] ?? { name };
  const { cpuShare = 0, fairShare = 0, throughputMbps = 0, cpuNs = 0, workNs = 0, sleepMs } = task;
  // A run's metrics are of its whole duration, but what counts here is the time that the task was there.
  const lifeMs = 1000 * (Math.min(endS, wholeS(run)) - Math.max(startS, run.warmupS ?? 0));
  const present = lifeMs / (1000 * run.durationS!);
  const running = cpuShare / present;
  const asleep = ((sleepMs?.count ?? 0) * (sleepMs?.mean ?? 0)) / lifeMs;
  // Under interrupt accounting, the time that it had the CPU is more than it was charged for.
  const queued = run.host?.interruptAccounting ? task.runQueueWaitNs : undefined;
  const waiting = queued === undefined ? 1 - running - asleep : queued / NS_PER_MS / lifeMs;
  const shortfall = 1 - throughputMbps / present / network.offeredMbps;
  // With jitter, the batches of a short run add up to more or less than the offered rate.
  const chance = 3 * network.gapCv * Math.sqrt(network.gapMs / lifeMs);
  if (shortfall < NEGLIGIBLE + (asleep > waiting ? Math.min(chance, 0.5) : 0)) return 'offered';
  const upstream = upstreamLimit(run, task, interruptCpus, lifeMs * NS_PER_MS);
  if (upstream) return upstream;
  // On several CPUs, a crowded one may offer it less than its fair share.
  const crowd =
    task.lastCpu === undefined ? 1 : run.tasks.filter(({ lastCpu }) => lastCpu === task.lastCpu).length;
  // It ran out of data while the sender had more, and so left CPU time that it could have had.
  const leavesTime = waiting < NEGLIGIBLE || cpuShare < WELL_UNDER * Math.min(fairShare, 1 / crowd);
  if (asleep > LEAST_SLEEP * running && leavesTime) return 'backlog';
  if (waiting >= NEGLIGIBLE) return 'share';
  const heldNs = queued === undefined ? cpuNs : (1 - waiting - asleep) * lifeMs * NS_PER_MS;
  return workNs < heldNs / 2 ? 'interrupts' : 'copying';
}

const NAMES: Record<Bottleneck, string> = {
  offered: 'the offered rate',
  copying: 'the cost of copying, which takes the whole CPU',
  interrupts: 'its interrupts, which take most of the CPU',
  thread: 'the thread that does its receive work',
  backlog: 'its socket backlog',
  share: 'its CPU share',
};

function limitedBy(clauses: readonly string[]): string {
  const last = clauses.length > 1 ? [`and ${clauses.at(-1)!}`] : clauses;
  return `limited ${[...clauses.slice(0, -1), ...last].join(', ')}.`;
}

/** "iperf is limited by the offered 440 Mbit/s under O-WI, and by its CPU share under NI." */
export function describeBottlenecks(
  { name, network, count = 1 }: ReceiverSpec,
  found: readonly { readonly label: string; readonly bottleneck: Bottleneck }[],
): string {
  const rate = `${formatAmount(network.offeredMbps)} Mbit/s`;
  const backlog = `${NAMES.backlog} of ${formatCount(network.backlogKiB)} KiB`;
  const names = { ...NAMES, offered: `the offered ${rate}`, backlog };
  const groups = [...groupBy(found, ({ bottleneck }) => bottleneck)];
  const clauses = groups.map(([bottleneck, members]) => {
    const under = groups.length > 1 ? ` under ${listInWords(members.map(({ label }) => label))}` : '';
    return `by ${names[bottleneck]}${under}`;
  });
  const isRateNamed = groups.some(([bottleneck]) => bottleneck === 'offered');
  return `${count > 1 ? `Each stream of ${name}` : name} is ${isRateNamed ? '' : `offered ${rate}, but is `}${limitedBy(clauses)}`;
}

/** The same for runs that are too many to name. */
export function tallyBottlenecks(name: string, found: readonly Bottleneck[]): string {
  const groups = [...groupBy(found, (bottleneck) => bottleneck)].sort(([, a], [, b]) => b.length - a.length);
  const clauses = groups.map(([bottleneck, { length }], index) => {
    const part = `in ${formatShare(length / found.length)}${index === 0 ? ' of the runs' : ''}`;
    return `by ${NAMES[bottleneck]} ${groups.length > 1 ? part : 'throughout'}`;
  });
  return `${name} is ${limitedBy(clauses)}`;
}
