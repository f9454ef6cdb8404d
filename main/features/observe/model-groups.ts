// The groups by which an observed host's scheduler divides its CPUs.
import { parseCpuList } from '../../../shared/base/cpu-list';
import { GROUP_FIELDS, lineageOf, type Group } from '../../../shared/model/experiment/placement';
import type { GroupResult, ObservedRun, TaskResult } from '../../../shared/model/run';
import { TOP_GROUP } from './cgroups';

/** What a quota on the top cgroup is called in the model, which has no group above all others. */
const TOP_NAME = 'container';
const LONGEST_NAME = 180;

export class ModelGroups {
  /** The cgroups that have the cpu controller. The scheduler does not know the others. */
  readonly scheduled: readonly GroupResult[];
  /** The model's name for the top cgroup, if that has a quota. */
  readonly topName: string | undefined;
  private readonly byName: ReadonlyMap<string, GroupResult>;
  private readonly online: readonly number[];

  constructor({ groups = [], cpus }: ObservedRun) {
    this.scheduled = groups.filter(
      ({ name, settings }) =>
        (settings?.weight ?? settings?.maxCpus) !== undefined && name.length <= LONGEST_NAME,
    );
    this.byName = new Map(this.scheduled.map((group) => [group.name, group]));
    this.topName = this.byName.has(TOP_GROUP) ? TOP_NAME : undefined;
    this.online = cpus.map(({ cpu }) => cpu);
  }

  /** The model's name for the innermost group that the scheduler knows, of a process or of a cgroup. */
  nameFor({ group, autogroup }: Pick<TaskResult, 'group' | 'autogroup'>): string | undefined {
    const own = lineageOf(group)
      .findLast((name) => this.byName.has(name))
      ?.replace(/\s+(?=\/|$)|^\s+/g, '_');
    if (this.topName === undefined) return own ?? autogroup;
    return own === undefined ? TOP_NAME : `${TOP_NAME}/${own}`;
  }

  /** The model's groups that hold tasks in the groups of these names, each after its parent. */
  listed(names: readonly (string | undefined)[]): Group[] {
    const observed = new Map(
      this.scheduled.map(({ name, settings }) => [this.nameFor({ group: name }), settings]),
    );
    return [...new Set(names.flatMap(lineageOf))].map((name) => {
      const { weight, maxCpus, periodMs, idle = false, cpus = '' } = observed.get(name) ?? {};
      const own = parseCpuList(cpus)?.filter((cpu) => this.online.includes(cpu)) ?? [];
      return {
        name,
        weight: weight ?? GROUP_FIELDS.weight.default,
        // The quota is rounded up, so that the smallest one does not fall below the kernel's limit.
        ...(maxCpus && {
          maxCpus: Math.min(Math.ceil(maxCpus * 1e6 - 1e-3) / 1e6, GROUP_FIELDS.maxCpus.max),
        }),
        periodMs: periodMs ?? GROUP_FIELDS.periodMs.default,
        idle,
        ...(own.length > 0 && own.length < this.online.length && { cpus: own }),
      };
    });
  }
}
