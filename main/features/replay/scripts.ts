// The second pass over a recording: writes down each thread's steps. A circle with too many gets an excerpt from its middle.
import { sum } from '../../../shared/base/statistics';
import { NS_PER_US } from '../../../shared/base/units';
import type { Change } from '../trace';
import type { Circle, Links } from './links';
import { Player, type Activity, type ThreadState } from './player';
import { causeOf, type Survey, type Thread } from './survey';

/** A system call takes no longer than this, or than a quarter of the work before it. */
const CALL_NS = 20 * NS_PER_US;

export interface ScriptStep {
  runNs: number;
  sleepNs?: number;
  dueNs?: number;
  wakes?: Thread;
  waitsFor?: Thread;
}

interface Script {
  readonly thread: Thread;
  readonly steps: ScriptStep[];
  /** The thread's CPU time at the end of its last step. */
  cpuNs: number;
  /** When its timer last woke it. */
  dueNs: number;
  /** The request that it seems to have answered unseen, before its present sleep. */
  answered?: { readonly client: Thread; readonly request: ScriptStep } | undefined;
}

/** How far the script of a `Circle` of threads has come. Its steps are written while `openedNs` is set. */
interface Progress {
  wakeups: number;
  openedNs: number | undefined;
}

function onlyWakes(step: ScriptStep | undefined): step is ScriptStep {
  return step?.wakes !== undefined && (step.waitsFor ?? step.sleepNs ?? step.dueNs) === undefined;
}

/** Makes the steps' total of one field `totalNs`. If none has the field, a last step takes it all. */
function scale(steps: ScriptStep[], field: 'runNs' | 'sleepNs', totalNs: number): void {
  const ownNs = sum(steps.map((step) => step[field] ?? 0));
  if (ownNs === 0 && totalNs > 0) steps.push({ runNs: 0, [field]: totalNs });
  else for (const step of steps) if (step[field]) step[field] *= totalNs / ownNs;
}

export class Scripts extends Player {
  private readonly scripts = new Map<number, Script>();
  private readonly progress = new Map<Circle, Progress>();

  /** `timers` are the threads whose own sleeps end on a timetable. */
  constructor(
    { run, range }: Survey,
    threads: readonly Thread[],
    private readonly links: Links,
    private readonly timers: ReadonlyMap<Thread, number>,
  ) {
    super(run, range);
    for (const thread of threads) {
      const circle = links.circleOf(thread);
      this.scripts.set(thread.index, { thread, steps: [], cpuNs: 0, dueNs: thread.startNs ?? 0 });
      this.progress.set(circle, { wakeups: 0, openedNs: circle.kept === circle.wakeups ? 0 : undefined });
    }
  }

  stepsOf({ index }: Thread): readonly ScriptStep[] {
    return this.scripts.get(index)!.steps;
  }

  protected change(change: Change, state: ThreadState, next: Activity): void {
    const script = this.scripts.get(change.task);
    if (!script) return;
    const circle = this.links.circleOf(script.thread);
    const progress = this.progress.get(circle)!;
    const { openedNs } = progress;
    if (openedNs !== undefined && next === 'asleep') this.findHiddenTurn(script);
    if (!this.isWakeup(change, state, next)) return;
    if (openedNs !== undefined) this.endSleep(script, change, this.nowNs - Math.max(state.sinceNs, openedNs));
    if (circle.kept === circle.wakeups) return;
    const passed = ++progress.wakeups - Math.ceil((circle.wakeups - circle.kept) / 2);
    if (passed === 0) this.openExcerpt(circle, progress);
    if (passed === circle.kept) this.closeExcerpt(circle, progress);
  }

  /** A whole script ends with what its thread was doing last, so that it lasts as long as the range. */
  protected finish(): void {
    for (const script of this.scripts.values()) {
      if (this.progress.get(this.links.circleOf(script.thread))!.openedNs === undefined) continue;
      this.settleHiddenTurn(script, true);
      const { activity, sinceNs } = this.states[script.thread.index]!;
      const isRunnable = activity === 'running' || activity === 'waiting';
      if (!isRunnable) this.addStep(script, { sleepNs: this.nowNs - (activity === 'asleep' ? sinceNs : 0) });
      else if (script.steps.length > 0) this.addStep(script, {});
    }
  }

  private workSinceStepNs({ thread, cpuNs }: Script): number {
    return this.cpuNsOf(thread.index) - cpuNs;
  }

  /** The thread's last step, if that woke another and the thread has done next to nothing since. */
  private freshWaking(script: Script): ScriptStep | undefined {
    const last = script.steps.at(-1);
    return onlyWakes(last) && this.workSinceStepNs(script) < Math.max(CALL_NS, last.runNs / 4)
      ? last
      : undefined;
  }

  /** Waking another thread and going to sleep straight afterwards make one step. */
  private addStep(script: Script, ending: Omit<ScriptStep, 'runNs'>): void {
    const runNs = this.workSinceStepNs(script);
    const last = ending.wakes ? undefined : this.freshWaking(script);
    if (last) Object.assign(last, ending, { runNs: last.runNs + runNs });
    else script.steps.push({ runNs, ...ending });
    script.cpuNs += runNs;
  }

  private endSleep(script: Script, change: Change, sleepNs: number): void {
    const { thread } = script;
    const waker = this.links.wakerOf(thread, causeOf(change));
    this.settleHiddenTurn(script, waker !== undefined);
    if (waker) {
      this.addStep(this.scripts.get(waker.index)!, { wakes: thread });
      this.addStep(script, { waitsFor: waker });
    } else if (this.timers.has(thread)) {
      this.addStep(script, { dueNs: this.nowNs - script.dueNs });
      script.dueNs = this.nowNs;
    } else {
      this.addStep(script, { sleepNs });
    }
  }

  /**
   * A client that is preempted by the server it has woken finds the answer ready, so the trace shows neither its wait nor
   * its wake-up. Both are put in when the server goes to sleep, if at other times it is seen to wake that client.
   */
  private findHiddenTurn(server: Script): void {
    const waker = server.steps.at(-1)?.waitsFor;
    if (!waker || !this.links.to(waker).some((link) => link.waker === server.thread)) return;
    const request = this.freshWaking(this.scripts.get(waker.index)!);
    if (request?.wakes !== server.thread || this.states[waker.index]!.activity !== 'waiting') return;
    request.waitsFor = server.thread;
    server.answered = { client: waker, request };
  }

  /** A thread that slept for a time of its own, and not until the next request, was no server. */
  private settleHiddenTurn(server: Script, isServer: boolean): void {
    if (!server.answered) return;
    if (isServer) this.addStep(server, { wakes: server.answered.client });
    else delete server.answered.request.waitsFor;
    server.answered = undefined;
  }

  private openExcerpt({ threads }: Circle, progress: Progress): void {
    progress.openedNs = this.nowNs;
    for (const { index } of threads)
      Object.assign(this.scripts.get(index)!, { cpuNs: this.cpuNsOf(index), dueNs: this.nowNs });
  }

  /** The excerpt will be repeated, so its loose ends join its start, and it is scaled to the whole range's means. */
  private closeExcerpt({ threads, wakeups, kept }: Circle, progress: Progress): void {
    const lengthNs = this.nowNs - progress.openedNs!;
    progress.openedNs = undefined;
    for (const thread of threads) {
      const script = this.scripts.get(thread.index)!;
      const { steps } = script;
      this.settleHiddenTurn(script, true);
      const firstDue = steps.find(({ dueNs }) => dueNs !== undefined);
      if (firstDue) firstDue.dueNs! += this.nowNs - script.dueNs;
      if (steps[0]) steps[0].runNs += this.workSinceStepNs(script);
      const part = firstDue ? lengthNs / (thread.lastNs - thread.firstNs) : kept / wakeups;
      const ownSleepNs = thread.sleptNs - sum(this.links.to(thread).map(({ sleptNs }) => sleptNs));
      scale(steps, 'runNs', part * thread.cpuNs);
      if (!firstDue) scale(steps, 'sleepNs', part * ownSleepNs);
    }
  }
}
