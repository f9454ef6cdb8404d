// CFS or EEVDF on one CPU: takes each event through the nested queues of the groups, and charges only those it touches.
import type { EnqueueCause, PolicyCpu, QueueView, RealTimeLimit, RunQueue } from '../../policy';
import { ASLEEP, RUNNING, type Task } from '../../task';
import { groupWeightOf, type CpuLoad } from './cpu-load';
import type { TaskGroup } from './group';
import type { LoadBalancer } from './load-balancer';
import { Entity, entityOf, throttledAbove, weightOf, type FairQueue } from './queue';
import * as why from './reasons';

/** Any charge moves every task's lag. With more tasks than this, an observer hears only of those that take part. */
const MOST_TASKS_FOLLOWED = 32;

/** Every tick charges the running task, so none is skipped. */
export class FairCpu implements RunQueue {
  readonly isCopyable = true;
  readonly realTimeLimit: RealTimeLimit;
  /** The running task. It is undefined while a real-time task runs. */
  private running: Entity | undefined = undefined;
  /** The groups' queues, by the group's id. Each is made when a task first needs it. */
  private readonly queues: (FairQueue | undefined)[] = [];
  private readonly load: CpuLoad | undefined;

  constructor(
    private readonly cpu: PolicyCpu,
    private readonly top: FairQueue,
    /** The group of each task, by its id. */
    private readonly groups: readonly (TaskGroup | undefined)[],
    /** A machine with one CPU has none. */
    private readonly balancer: LoadBalancer | undefined,
  ) {
    this.load = balancer?.load;
    this.realTimeLimit = top.realTimeLimit;
  }

  enqueue(task: Task, cause: EnqueueCause): void {
    if (cause === 'preempt') return;
    const entity = cause === 'start' ? this.admit(task) : entityOf(task);
    if (entity.queue.cpu !== this.cpu) this.adopt(entity);
    const { queue, queued } = entity;
    if (this.cpu.listener !== undefined) actFor(entity);
    if (cause === 'wake') queue.wake(entity);
    else if (cause === 'start') queue.start(entity);
    else queue.arrive(entity);
    if (!queued) {
      this.load?.add(entity);
      if (queue.owner !== undefined) this.wakeAncestors(queue);
    }
    this.testPreemption(entity);
    if (this.cpu.listener !== undefined) this.announce(task);
  }

  pick(): Task | undefined {
    return this.reschedule(undefined);
  }

  /** A task that is still runnable is weighed against the waiting ones, and joins them only if it loses. */
  reschedule(outgoing: Task | undefined): Task | undefined {
    if (outgoing !== undefined && outgoing.state !== RUNNING) this.block(entityOf(outgoing));
    const choice = this.choose() ?? this.chooseElsewhere();
    if (choice !== undefined) {
      if (this.cpu.listener !== undefined) explainPick(choice);
      if (choice !== choice.queue.running) this.switchTo(choice);
    }
    if (choice !== this.running) this.setRunning(choice);
    if (this.cpu.listener !== undefined) this.announce(outgoing);
    return choice?.task;
  }

  tick(task: Task): void {
    const { listener } = this.cpu;
    const entity = entityOf(task);
    const { queue } = entity;
    if (listener !== undefined) actFor(entity);
    queue.tick(entity);
    if (queue.owner !== undefined) this.tickAncestors(queue);
    if (listener !== undefined) this.announceTick(task);
  }

  stop(task: Task): void {
    if (task.state !== RUNNING) this.block(entityOf(task));
    this.switchOut(this.top);
    this.setRunning(undefined);
    this.cpu.listener?.changed(task.id);
  }

  remove(task: Task): void {
    const entity = entityOf(task);
    entity.queue.charge();
    entity.queue.dequeue(entity);
    this.leave(entity, false);
  }

  realTimeChanged(tasks: number, isRunning: boolean): void {
    this.load?.setRealTime(tasks, isRunning);
  }

  weightOf(task: Task): number {
    return weightOf(task);
  }

  view(): QueueView {
    return this.top.view(this.groups.some((group) => group?.isLimited));
  }

  /** The group has time again. If it is throttled here, its entity wakes, with no test of preemption. */
  unthrottle(group: TaskGroup): void {
    const queue = this.queues[group.id];
    if (!queue?.isThrottled) return;
    this.cpu.settle();
    this.setThrottled(queue, false);
    if (queue.size > 0) this.wakeAncestors(queue);
    if (this.running === undefined && this.top.size > 0) this.cpu.resched();
  }

  private admit(task: Task): Entity {
    const entity = new Entity(task, this.queueOf(this.groups[task.id], task));
    task.entity = entity;
    this.load?.attachNew(entity);
    return entity;
  }

  private adopt(entity: Entity): void {
    this.load!.domain.cpus[entity.queue.cpu.index]!.detach(entity);
    this.queueOf(entity.queue.group, entity.task).adopt(entity);
    this.load!.attach(entity);
  }

  private queueOf(group: TaskGroup | undefined, task: Task): FairQueue {
    if (group === undefined) return this.top;
    return (this.queues[group.id] ??= this.queueOf(group.parent, task).nest(group, task));
  }

  /** A queue has gained a member. Each ancestor that was empty wakes, unless its quota is spent. */
  private wakeAncestors(queue: FairQueue): void {
    const { owner } = queue;
    if (owner === undefined || queue.isThrottled) return;
    const wasEmpty = !owner.queued || owner.delayed;
    if (wasEmpty && queue.group!.isSpent) {
      this.throttle(queue);
      return;
    }
    this.refreshWeight(owner);
    if (wasEmpty) owner.queue.wake(owner);
    this.wakeAncestors(owner.queue);
  }

  private tickAncestors(queue: FairQueue): void {
    for (let { owner } = queue; owner !== undefined; owner = owner.queue.owner) {
      this.refreshWeight(owner);
      owner.queue.tick(owner);
    }
  }

  /** Compares the two tasks' ancestors in the deepest queue that they share. */
  private testPreemption(task: Entity): void {
    let woken = task;
    let { running } = this;
    if (running === undefined || this.cpu.needResched) return;
    if (task.queue !== this.top && throttledAbove(task) !== undefined) return;
    while (woken.queue !== running.queue) {
      if (woken.queue.depth > running.queue.depth) woken = woken.queue.owner!;
      else running = running.queue.owner!;
    }
    if (task.isIdle || task.isBatch || woken.isIdle !== running.isIdle)
      this.decideByPolicy(task, woken, running);
    else running.queue.testPreemption(woken, running);
  }

  /** A wake-up that involves a batch or an idle entity is decided whatever the vruntimes are. */
  private decideByPolicy(task: Entity, woken: Entity, running: Entity): void {
    if (task.isIdle || woken.isIdle !== running.isIdle) {
      const preempts = !task.isIdle && running.isIdle;
      this.cpu.listener?.decided(why.idlePreemption(task, woken, running));
      if (preempts) running.queue.preemptIdle();
    } else {
      this.cpu.listener?.decided(why.batchWait(task, running));
    }
  }

  /** The running task has gone to sleep, or has ended. */
  private block(entity: Entity): void {
    const isAsleep = entity.task.state === ASLEEP;
    entity.queue.charge();
    if (isAsleep) entity.queue.block(entity);
    else entity.queue.dequeue(entity);
    if (!entity.queued) this.leave(entity, true);
  }

  /** An entity has left its queue. */
  private leave(entity: Entity, isSleep: boolean): void {
    if (this.load !== undefined && entity.inner === undefined) this.load.remove(entity);
    if (entity.queue !== this.top) this.blockAncestors(entity, isSleep);
  }

  /**
   * Each ancestor that is left empty blocks, and one that is delayed ends the climb.
   * After a sleep, the first that is not empty becomes the buddy, so that its other members go on.
   */
  private blockAncestors(entity: Entity, isSleep: boolean): void {
    let marksNext = isSleep;
    for (let { queue } = entity; queue.owner !== undefined && !queue.isThrottled; queue = queue.owner.queue) {
      const { owner } = queue;
      if (queue.size > 0) {
        if (marksNext) owner.queue.markNext(owner);
        marksNext = false;
        this.refreshWeight(owner);
      } else {
        owner.queue.charge();
        owner.queue.block(owner);
        if (owner.delayed) return;
      }
    }
  }

  private refreshWeight(owner: Entity): void {
    if (this.load === undefined) return;
    const weight = groupWeightOf(owner.inner!);
    if (weight === owner.weight) return;
    if (owner.queued) owner.queue.charge();
    owner.queue.reweight(owner, weight);
  }

  /** Finds the task to run, from the top down. It starts again after meeting a spent quota or a delayed entity. */
  private choose(): Entity | undefined {
    for (let queue = this.top; ;) {
      queue.charge();
      if (queue.group?.isSpent) {
        this.switchOut(queue);
        queue = this.top;
        continue;
      }
      const choice = queue.choice();
      if (choice === undefined) return undefined;
      if (choice.delayed) {
        this.endDelay(choice);
        queue = this.top;
      } else if (choice.inner === undefined) {
        return choice;
      } else {
        queue = choice.inner;
      }
    }
  }

  private endDelay(entity: Entity): void {
    this.cpu.listener?.decided(why.delayEnd(entity));
    entity.queue.dequeue(entity);
    this.leave(entity, true);
  }

  private chooseElsewhere(): Entity | undefined {
    this.setRunning(undefined);
    return this.balancer?.pullIfNewlyIdle() ? this.choose() : undefined;
  }

  /** Only the levels whose entity changes have a switch. */
  private switchTo(task: Entity): void {
    let entity: Entity | undefined = task;
    for (; entity !== undefined && entity !== entity.queue.running; entity = entity.queue.owner) {
      const outgoing = entity.queue.running?.inner;
      if (outgoing !== undefined) this.switchOut(outgoing);
      entity.queue.switchIn(entity);
    }
  }

  /** Whatever runs in or below a queue stops, and each group whose quota is spent is throttled. */
  private switchOut(queue: FairQueue): void {
    if (queue.running?.inner !== undefined) this.switchOut(queue.running.inner);
    queue.charge();
    queue.switchOut();
    if (queue.group?.isSpent && queue.size > 0) this.throttle(queue);
  }

  /** Its entity leaves with no delay, and so does each ancestor that is left empty. */
  private throttle(queue: FairQueue): void {
    this.setThrottled(queue, true);
    for (let owner = queue.owner; owner?.queued; owner = owner.queue.owner) {
      if (owner.inner !== queue && owner.inner!.size > 0) {
        this.refreshWeight(owner);
      } else {
        owner.queue.charge();
        owner.queue.dequeue(owner);
      }
    }
  }

  private setThrottled(queue: FairQueue, isThrottled: boolean): void {
    const { owner, tasks, busyTasks } = queue;
    const sign = isThrottled ? -1 : 1;
    queue.group!.setThrottled(this.cpu.index, isThrottled);
    this.load?.count(owner!.queue, sign * tasks, owner!.isIdle ? 0 : sign * busyTasks);
    const { listener } = this.cpu;
    if (listener === undefined) return;
    listener.decided(why.throttling(queue));
    for (const task of queue.tasksBelow()) listener.changed(task.id);
  }

  private setRunning(entity: Entity | undefined): void {
    const { running, load } = this;
    this.running = entity;
    if (load === undefined) return;
    if (running !== undefined) load.run(running, -1);
    if (entity !== undefined) load.run(entity, 1);
  }

  private announceTick(task: Task): void {
    const { listener, tasks } = this.cpu;
    for (const { id } of tasks.length > MOST_TASKS_FOLLOWED ? [task] : tasks) listener?.changed(id);
  }

  private announce(task?: Task): void {
    if (task) this.cpu.listener?.changed(task.id);
    if (this.running) this.cpu.listener?.changed(this.running.task.id);
  }
}

/** What its groups decide from now on is told as this task's. */
function actFor({ queue, task }: Entity): void {
  for (let { owner } = queue; owner !== undefined; owner = owner.queue.owner) owner.task = task;
}

/** Gives the reason at each level, from the top down. */
function explainPick(entity: Entity): void {
  const { owner } = entity.queue;
  actFor(entity);
  if (owner !== undefined) explainPick(owner);
  entity.queue.explainPick(entity);
}
