// What a host is and has, from the output of remote/facts.sh.
import { isDefined } from '../../../shared/base/collections';
import { formatCpuList, parseCpuList } from '../../../shared/base/cpu-list';
import type { IperfProgram } from '../../../shared/features/testbed/schema';
import { cpuGroupOf, fieldOf, numberIn, parseCpuTimes, sectionsOf } from './proc';
import { isAtLeast } from './versions';

export interface HostFacts {
  readonly hostname: string;
  readonly kernel: string;
  /** The real name of the scheduler that its tasks get. */
  readonly scheduler: string;
  readonly cpuModel?: string;
  readonly onlineCpus: number;
  /** Those that this account may pin a task to. */
  readonly usableCpus: readonly number[];
  readonly cpusByNode: ReadonlyMap<number, readonly number[]>;
  readonly hz?: number;
  /** The unit of the times in /proc, which is not HZ. */
  readonly ticksPerS: number;
  /** Whether interrupts are timed by themselves, and not charged to the task that they land on. */
  readonly accountsInterrupts?: boolean;
  /** Whether a cgroup can have a quota. */
  readonly hasQuotas?: boolean;
  /** Whether a real-time task needs a budget from its cgroup, which cgroup v2 has no way to give. */
  readonly budgetsRealTime: boolean;
  readonly autogroup?: boolean;
  readonly cgroup?: string;
  readonly loadAverage?: number;
  readonly rmemMaxBytes?: number;
  readonly wmemMaxBytes?: number;
  /** How far TCP may grow a receive buffer by itself. */
  readonly tcpRmemMaxBytes?: number;
  readonly congestionControl?: string;
  readonly hasTracefs: boolean;
  readonly user: string;
  readonly isRoot: boolean;
  /** The nice value of a new task, and the best priorities that this account may ask for. */
  readonly nice: number;
  readonly lowestNice: number;
  readonly highestRtPriority: number;
  readonly programs: ReadonlySet<string>;
  /** The version of each that it has. */
  readonly iperf: Partial<Record<IperfProgram, string>>;
  /** What can time a periodic task. */
  readonly timer?: 'perl' | 'bash';
  /** Two shells with the same boot id run on the same kernel. */
  readonly bootId?: string;
  /** The process of SchedLab's shell that runs its commands. */
  readonly shellPid?: number;
  /** The address at which ssh reached it. */
  readonly sshAddress?: string;
  readonly interfaceByAddress: ReadonlyMap<string, string>;
}

const USUAL_TICKS_PER_S = 100;

/** What the kernel shows counts before its version, because distributions backport schedulers. */
function schedulerOf(section: (name: string) => string | undefined): string {
  const [kernel = '', sched] = [section('kernel'), section('/proc/self/sched')];
  if (fieldOf(sched, 'ext.enabled') === '1')
    return `sched_ext ${section('/sys/kernel/sched_ext/root/ops') ?? ''}`.trim();
  if (fieldOf(section('/proc/self/status'), 'SleepAVG') !== undefined || !isAtLeast(kernel, '2.6.23'))
    return 'O-WI';
  return fieldOf(sched, 'se.slice') !== undefined || isAtLeast(kernel, '6.6') ? 'EEVDF' : 'CFS';
}

function limitOf(limits: string | undefined, name: string): number {
  const soft = new RegExp(`^Max ${name} +(\\S+)`, 'm').exec(limits ?? '')?.[1];
  return soft === 'unlimited' ? Infinity : (numberIn(soft) ?? 0);
}

function nodesOf(sections: ReadonlyMap<string, string>): Map<number, number[]> {
  return new Map(
    [...sections].flatMap(([path, text]) => {
      const node = numberIn(/\/node(\d+)\/cpulist$/.exec(path)?.[1]);
      return node === undefined ? [] : [[node, parseCpuList(text) ?? []]];
    }),
  );
}

export function parseFacts(output: string): HostFacts {
  const sections = sectionsOf(output);
  const section = (name: string): string | undefined => sections.get(name) || undefined;
  const online = [...parseCpuTimes(section('/proc/stat')).keys()];
  const allowed = new Set(parseCpuList(fieldOf(section('usable'), 'Cpus_allowed_list') ?? '') ?? online);
  const hz = numberIn(/CONFIG_HZ=(\d+)/.exec(section('options') ?? '')?.[1]);
  const has = (option: string): boolean => section('options')?.includes(`CONFIG_${option}=y`) ?? false;
  const ticksPerS = numberIn(section('ticks')) ?? 0;
  const isRoot = section('uid') === '0';
  const nice = numberIn(section('nice')) ?? 0;
  const limits = section('/proc/self/limits');
  const autogroup = section('/proc/sys/kernel/sched_autogroup_enabled');
  const addresses = (section('addresses') ?? '').matchAll(/^\d+: +([^\s@]+)(?:@\S*)? +inet6? +([^\s/]+)/gm);
  return {
    hostname: section('hostname') ?? 'unknown',
    kernel: section('kernel') ?? 'unknown',
    scheduler: schedulerOf(section),
    cpuModel: fieldOf(section('model'), 'model name'),
    onlineCpus: online.length,
    usableCpus: online.filter((cpu) => allowed.has(cpu)),
    cpusByNode: nodesOf(sections),
    hz,
    ticksPerS: ticksPerS >= 1 ? ticksPerS : USUAL_TICKS_PER_S,
    accountsInterrupts: hz === undefined ? undefined : /ACCOUNTING\w*=y/.test(section('options')!),
    hasQuotas: hz === undefined ? undefined : has('CFS_BANDWIDTH'),
    budgetsRealTime: has('RT_GROUP_SCHED') && !has('RT_GROUP_SCHED_DEFAULT_DISABLED'),
    autogroup: autogroup === undefined ? undefined : autogroup === '1',
    cgroup: cpuGroupOf(section('/proc/self/cgroup')),
    loadAverage: numberIn(section('/proc/loadavg')),
    rmemMaxBytes: numberIn(section('/proc/sys/net/core/rmem_max')),
    wmemMaxBytes: numberIn(section('/proc/sys/net/core/wmem_max')),
    tcpRmemMaxBytes: numberIn(section('/proc/sys/net/ipv4/tcp_rmem')?.split(/\s+/)[2]),
    congestionControl: section('/proc/sys/net/ipv4/tcp_congestion_control'),
    hasTracefs: /\btracefs$/m.test(section('/proc/filesystems') ?? ''),
    user: section('user') ?? 'unknown',
    isRoot,
    nice,
    lowestNice: isRoot ? -20 : Math.max(Math.min(20 - limitOf(limits, 'nice priority'), nice), -20),
    highestRtPriority: isRoot ? 99 : Math.min(limitOf(limits, 'realtime priority'), 99),
    programs: new Set(section('programs')?.split('\n')),
    iperf: {
      // On some hosts, `iperf` is iperf3 under another name.
      iperf2: /^iperf version (2\.[\w.]+)/m.exec(section('iperf') ?? '')?.[1],
      iperf3: /^iperf (3\.[\w.+]+)/m.exec(section('iperf3') ?? '')?.[1],
    },
    timer: (['perl', 'bash'] as const).find((name) => section('timers')?.includes(name)),
    bootId: section('/proc/sys/kernel/random/boot_id'),
    shellPid: numberIn(fieldOf(section('/proc/self/status'), 'PPid')),
    sshAddress: section('connection')?.split(' ')[2],
    interfaceByAddress: new Map([...addresses].map(([, name, address]) => [address!, name!])),
  };
}

/** The receiver's network interface on the data path. */
export interface InterfaceFacts {
  readonly name: string;
  readonly speedMbps?: number;
  readonly mtu?: number;
  readonly numaNode?: number;
  /** The CPUs that may take its interrupts, such as "0-3". */
  readonly interruptCpus?: string;
}

export function parseInterface(name: string, output: string): InterfaceFacts {
  const sections = sectionsOf(output);
  // The kernel writes -1 for what it does not know.
  const [speedMbps, mtu, numaNode] = ['speed', 'mtu', 'node']
    .map((key) => numberIn(sections.get(key)))
    .map((value) => (isDefined(value) && value >= 0 ? value : undefined));
  const cpus = parseCpuList((sections.get('interrupts') ?? '').replaceAll('\n', ','));
  return { name, speedMbps, mtu, numaNode, interruptCpus: cpus && formatCpuList(cpus) };
}
