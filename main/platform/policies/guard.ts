// A user's policy as the engine's `Policy`. Each call of a hook is watched, and what it gives back is checked.
import { formatWithOptions } from 'node:util';
import { excerpt } from '../../../shared/base/format';
import { NS_PER_S } from '../../../shared/base/units';
import type { Cell } from '../../../shared/model/experiment/cells';
import { optionsIn, type SchedulerSpec } from '../../../shared/model/schedulers';
import type { EnqueueCause, Policy, PolicyCpu, RunQueue } from '../../engine/policy';
import { RandomStream } from '../../engine/random/stream';
import { ASLEEP, RUNNING, type Task } from '../../engine/task';
import { faultAt, type Place, type PolicyFault } from './fault';
import { PolicyModule } from './module';
import { CpuView, TaskView } from './views';
import type { Heartbeat } from './watchdog';

/** No receiver or CPU has a stream of this number. */
const MATH_RANDOM_STREAM = -(2 ** 30);
const MOST_LINES_LOGGED = 10;
const LONGEST_LINE_LOGGED = 300;
/** A task that the policy idled past, and that has not run this long afterwards, counts as waiting for ever. */
const FOR_EVER_NS = NS_PER_S;
const NOWHERE = -1;

interface Hook {
  readonly place: Place;
  readonly number: number;
  readonly call: (first?: unknown, second?: unknown) => unknown;
}

/** One run's policy. Its state is shared by the run's CPUs. */
export class GuardedPolicy implements Policy {
  /** What the policy printed, and what else the user should know of the run. */
  readonly warnings: string[] = [];
  views: readonly TaskView[] = [];
  /** For each task, the CPU in whose queue the policy has it. */
  queuedOn = new Int32Array();
  /** For each task that has not run since its CPU was left idle, the fault that this is if it lasts. */
  readonly passedOver = new Map<Task, { readonly sinceNs: number; readonly pick: Place }>();
  private readonly module: PolicyModule;
  private cpu: PolicyCpu | undefined;
  private hasIdled = false;

  constructor(
    { scheduler, seed, repeat }: Cell,
    private readonly heartbeat: Heartbeat,
  ) {
    const stream = new RandomStream(seed, repeat, MATH_RANDOM_STREAM);
    this.module = new PolicyModule(scheduler.module!, scheduler.code!.source, {
      heartbeat,
      random: () => stream.nextUniform(),
      log: (parts) => this.log(scheduler.module!, parts),
    });
  }

  create(cpu: PolicyCpu, scheduler: SchedulerSpec): RunQueue {
    if (!this.cpu) {
      this.cpu = cpu;
      this.views = cpu.tasks.map((task) => new TaskView(task));
      this.queuedOn = new Int32Array(cpu.tasks.length).fill(NOWHERE);
    }
    const options = Object.fromEntries(optionsIn(scheduler).map(([name]) => [name, scheduler[name]]));
    const create = this.hookOf(this.module.exported, 'create')!;
    const hooks = Object(this.call(create, 0, new CpuView(cpu, this.views), options)) as object;
    const [enqueue, pick, tick, stop, remove] = ['enqueue', 'pick', 'tick', 'stop', 'remove'].map((name) =>
      this.hookOf(hooks, name),
    );
    if (!enqueue || !pick)
      throw faultAt(create.place, 0, 'broke a rule', 'It must return an object with enqueue() and pick().');
    return new GuardedQueue(this, cpu, { enqueue, pick, tick, stop, remove });
  }

  call(hook: Hook, nowNs: number, first?: unknown, second?: unknown): unknown {
    this.heartbeat.enter(hook.number, nowNs);
    try {
      return hook.call(first, second);
    } catch (error) {
      throw this.module.faultFrom(error, hook.place, nowNs);
    } finally {
      this.heartbeat.leave();
    }
  }

  /** A policy may leave a CPU idle until the next task arrives, but that is seldom meant. */
  noteIdling({ tasks, index, nowNs }: PolicyCpu, pick: Place): void {
    for (const task of tasks) {
      if (this.queuedOn[task.id] !== index || !task.isRunnable || this.passedOver.has(task)) continue;
      this.passedOver.set(task, { sinceNs: nowNs, pick });
      if (!this.hasIdled)
        this.warnings.push(faultAt(pick, nowNs, 'left the CPU idle', `${task.name} was waiting.`).message);
      this.hasIdled = true;
    }
  }

  /** Throws if the run has ended with a task that would have waited for ever. */
  finish(): void {
    const { tasks, nowNs } = this.cpu!;
    const mayPickAgain = tasks.some(({ state }) => state === ASLEEP || state === RUNNING);
    for (const [task, { sinceNs, pick }] of this.passedOver) {
      if (!task.isRunnable || (mayPickAgain && nowNs - sinceNs < FOR_EVER_NS)) continue;
      const cause = `It left the CPU idle while ${task.name} was waiting, and never picked that task again.`;
      throw faultAt(pick, sinceNs, 'broke a rule', cause);
    }
  }

  private hookOf(owner: object, name: string): Hook | undefined {
    const definition: unknown = Reflect.get(owner, name);
    if (typeof definition !== 'function') return undefined;
    const place = this.module.placeOf(name, definition);
    if (/Async|Generator/.test(Object.prototype.toString.call(definition)))
      throw faultAt(place, 0, 'broke a rule', 'A hook must be a plain function, which answers at once.');
    return { place, number: this.heartbeat.numberOf(place), call: definition.bind(owner) as Hook['call'] };
  }

  private log(module: string, parts: unknown[]): void {
    if (this.warnings.length >= MOST_LINES_LOGGED) return;
    const text = excerpt(formatWithOptions({ breakLength: Infinity }, ...parts), LONGEST_LINE_LOGGED);
    this.warnings.push(`${module} printed at ${String((this.cpu?.nowNs ?? 0) / NS_PER_S)} s: ${text}`);
  }
}

type Hooks = Record<'enqueue' | 'pick', Hook> & Record<'tick' | 'stop' | 'remove', Hook | undefined>;

class GuardedQueue implements RunQueue {
  readonly ticksToNextDecision: number;
  /** The core moves waiting tasks only for a policy that has this hook. */
  readonly remove: ((task: Task) => void) | undefined;
  private queued = 0;

  constructor(
    private readonly policy: GuardedPolicy,
    private readonly cpu: PolicyCpu,
    private readonly hooks: Hooks,
  ) {
    const { tick, remove } = hooks;
    this.ticksToNextDecision = tick ? 1 : 0;
    this.remove =
      remove &&
      ((task): void => {
        this.release(task);
        this.tell(remove, task);
      });
  }

  enqueue(task: Task, why: EnqueueCause): void {
    this.policy.queuedOn[task.id] = this.cpu.index;
    this.queued++;
    this.tell(this.hooks.enqueue, task, why);
  }

  pick(): Task | undefined {
    const { policy, cpu, hooks } = this;
    const picked = policy.call(hooks.pick, cpu.nowNs);
    if (picked === undefined || picked === null) {
      if (this.queued > 0) policy.noteIdling(cpu, hooks.pick.place);
      return undefined;
    }
    const task = TaskView.taskOf(picked);
    if (task === undefined || policy.queuedOn[task.id] !== cpu.index) throw this.wrongPick(task);
    this.release(task);
    return task;
  }

  tick(task: Task): void {
    this.tell(this.hooks.tick, task);
  }

  stop(task: Task, ranNs: number): void {
    this.tell(this.hooks.stop, task, ranNs);
  }

  private tell(hook: Hook | undefined, task: Task, detail?: unknown): void {
    if (hook) this.policy.call(hook, this.cpu.nowNs, this.policy.views[task.id], detail);
  }

  private release(task: Task): void {
    const { queuedOn, passedOver } = this.policy;
    queuedOn[task.id] = NOWHERE;
    this.queued--;
    if (passedOver.size > 0) passedOver.delete(task);
  }

  private wrongPick(task: Task | undefined): PolicyFault {
    const cause = task
      ? `It picked ${task.name}, which is not waiting on this CPU. A task that is picked must be taken out of the queue.`
      : 'It must return a task that enqueue() was given, or undefined if none waits.';
    return faultAt(this.hooks.pick.place, this.cpu.nowNs, 'broke a rule', cause);
  }
}
