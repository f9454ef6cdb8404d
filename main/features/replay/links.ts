// Decides which thread really woke which, and so which threads have to be replayed together.
import { groupBy } from '../../../shared/base/collections';
import { sum } from '../../../shared/base/statistics';
import { CONTEXT } from '../trace';
import type { Edge, Thread, Wakeup } from './survey';

const FEWEST_DOUBTFUL = 5;
const NEARLY_ALL = 0.9;
/** In a shortened script, a link must be expected at least this often. */
const FEWEST_IN_EXCERPT = 2;

export interface Link extends Edge {
  /** Whether the wake-ups that the trace leaves in doubt are the waker's too. `count` and `sleptNs` agree with this. */
  readonly takesDoubtful: boolean;
}

/** Threads that wake each other, directly or through others. */
export interface Circle {
  readonly threads: readonly Thread[];
  readonly wakeups: number;
  /** How many of those its script has room for. */
  readonly kept: number;
}

function reverseOf({ waker, woken }: Edge): Edge | undefined {
  return waker.edges.get(woken.index);
}

/**
 * A softirq, or any wake-up in a trace without flags, may just have interrupted the thread that seems to be the waker.
 * It is believed if that happened far more often than the waker's use of the CPU explains, or in both directions.
 */
function beatsChance(edge: Edge | undefined, lengthNs: number): boolean {
  if (!edge || edge.count < FEWEST_DOUBTFUL) return false;
  const partOf = (one: Edge | undefined): number => (one ? one.count / one.woken.wakeups : 0);
  const chance = edge.waker.cpuNs / (lengthNs - edge.woken.cpuNs);
  if (chance < NEARLY_ALL && partOf(edge) > (1 + chance) / 2) return true;
  return Math.min(partOf(edge), partOf(reverseOf(edge))) > NEARLY_ALL;
}

function linkOf(edge: Edge, lengthNs: number): Link {
  const reverse = reverseOf(edge);
  // A server's wake-ups are spread over its clients, but each client's all come from the server.
  const answersOne = beatsChance(reverse, lengthNs) && 2 * edge.count > reverse!.count;
  if (answersOne || beatsChance(edge, lengthNs)) return { ...edge, takesDoubtful: true };
  return { ...edge, takesDoubtful: false, count: edge.certain, sleptNs: edge.certainSleptNs };
}

/** Whether the woken thread did nearly all its work before the link's last wake-up, or in the burst after it. */
function lastsToTheEnd({ woken, lastCpuNs }: Link): boolean {
  return lastCpuNs + woken.cpuNs / woken.wakeups > NEARLY_ALL * woken.cpuNs;
}

function circlesOf(threads: readonly Thread[], links: readonly Link[], stepsEach: number): Circle[] {
  const leaders = new Map<Thread, Thread>();
  const leaderOf = (thread: Thread): Thread =>
    leaders.has(thread) ? leaderOf(leaders.get(thread)!) : thread;
  for (const { waker, woken } of links) {
    if (leaderOf(waker) !== leaderOf(woken)) leaders.set(leaderOf(woken), leaderOf(waker));
  }
  return Array.from(groupBy(threads, leaderOf).values(), (members) => {
    const wakeups = sum(members.map((thread) => thread.wakeups));
    return { threads: members, wakeups, kept: Math.min(wakeups, stepsEach * members.length) };
  });
}

export class Links {
  private readonly circles = new Map<Thread, Circle>();
  private inbound = new Map<Thread, Link[]>();

  constructor(threads: readonly Thread[], lengthNs: number, stepsEach: number) {
    const replayed = new Set(threads);
    const links = threads
      .flatMap((thread) => [...thread.edges.values()])
      .filter(({ waker }) => replayed.has(waker))
      .map((edge) => linkOf(edge, lengthNs))
      // A waker ends on time even if it is behind, and would leave a thread that outlives it waiting for ever.
      .filter((link) => link.count > 0 && (link.waker.endNs === undefined || lastsToTheEnd(link)));
    this.adopt(threads, links, stepsEach);
    this.adopt(
      threads,
      links.filter((link) => this.survivesShortening(link)),
      stepsEach,
    );
  }

  circleOf(thread: Thread): Circle {
    return this.circles.get(thread)!;
  }

  to(woken: Thread): readonly Link[] {
    return this.inbound.get(woken) ?? [];
  }

  /** The replayed thread that caused this wake-up, if one did. */
  wakerOf(woken: Thread, { waker, context }: Pick<Wakeup, 'waker' | 'context'>): Thread | undefined {
    const link = this.to(woken).find((one) => one.waker.index === waker);
    return context === CONTEXT.thread || (link?.takesDoubtful && context !== CONTEXT.interrupt)
      ? link?.waker
      : undefined;
  }

  private adopt(threads: readonly Thread[], links: readonly Link[], stepsEach: number): void {
    this.inbound = groupBy(links, ({ woken }) => woken);
    for (const circle of circlesOf(threads, links, stepsEach))
      for (const thread of circle.threads) this.circles.set(thread, circle);
  }

  /** An excerpt that is repeated can stand only for a link that is frequent, and that holds throughout. */
  private survivesShortening(link: Link): boolean {
    const { wakeups, kept } = this.circleOf(link.woken);
    if (kept === wakeups) return true;
    const startsEarly = link.firstCpuNs < (1 - NEARLY_ALL) * link.woken.cpuNs;
    return startsEarly && lastsToTheEnd(link) && (link.count * kept) / wakeups >= FEWEST_IN_EXCERPT;
  }
}
