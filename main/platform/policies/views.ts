// What a user's policy sees of tasks and CPUs. The views are frozen, so the policy cannot change the engine's state.
import { excerpt } from '../../../shared/base/format';
import type { PolicyCpu } from '../../engine/policy';
import type { Task } from '../../engine/task';
import type * as Public from './public';

const LONGEST_REASON = 500;

export class TaskView implements Public.Task {
  readonly id: number;
  readonly name: string;
  readonly nice: number;
  readonly weight: number;
  readonly #task: Task;

  constructor(task: Task) {
    this.id = task.id;
    this.name = task.name;
    this.nice = task.nice;
    this.weight = task.weight;
    this.#task = task;
    Object.freeze(this);
  }

  get cpuNs(): number {
    return this.#task.cpuNs;
  }

  /** The task behind what a policy has handed back. A copy of a view has none. */
  static taskOf(value: unknown): Task | undefined {
    return typeof value === 'object' && value !== null && #task in value ? value.#task : undefined;
  }
}

export class CpuView implements Public.Cpu {
  readonly index: number;
  readonly #cpu: PolicyCpu;
  readonly #tasks: readonly TaskView[];

  constructor(cpu: PolicyCpu, tasks: readonly TaskView[]) {
    this.index = cpu.index;
    this.#cpu = cpu;
    this.#tasks = tasks;
    Object.freeze(this);
  }

  get nowNs(): number {
    return this.#cpu.nowNs;
  }

  get ranNs(): number {
    return this.#cpu.ranNs;
  }

  get running(): TaskView | undefined {
    const { running } = this.#cpu;
    return running && this.#tasks[running.id];
  }

  // These are fields, so that they also work when they are taken out of the object.
  readonly resched = (): void => this.#cpu.resched();
  readonly random = (): number => this.#cpu.random();
  readonly explain = (text: unknown): void => {
    if (this.#cpu.listener) this.#cpu.explain(excerpt(String(text), LONGEST_REASON));
  };
}

// All runs share these classes, so they are frozen: a policy must not leave anything on them for a later run.
for (const shared of [TaskView, TaskView.prototype, CpuView, CpuView.prototype]) Object.freeze(shared);
