import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  filesByGroup,
  groupName,
  parseHierarchy,
  parseSettings,
} from '../../../../main/features/observe/cgroups';
import { parseCards, parseCounters, parseCpuMask } from '../../../../main/features/observe/counters';
import { describeHealth } from '../../../../shared/model/observation-words';
import { runSchema } from '../../../../shared/model/run-schema';
import { kindsIn, model, observeMadeUp, taskNamed } from './hosts';

const INIT = { pid: 1, name: 'init' };

/** Two readings a second apart, between which these processes ran and waited as given. */
const oneSecondOf = (...processes) => [
  [INIT, ...processes.map((process) => ({ ...process, runS: 0, waitS: 0 }))],
  [INIT, ...processes],
];

describe('an observation', () => {
  it('counts what processes did while it watched, as they come, go and pass their pids on', async () => {
    const run = await observeMadeUp([
      [INIT, { pid: 7, name: 'old', runS: 50, waitS: 9 }],
      [INIT, { pid: 7, name: 'old', runS: 50.5, waitS: 9.25 }, { pid: 8, name: 'brief', runS: 0.25 }],
      [INIT, { pid: 7, name: 'heir', born: 2, runS: 0.75 }],
    ]);
    expect(run.tasks).toMatchObject([
      { name: 'heir', pid: 7, cpuShare: 0.375 },
      { name: 'old', pid: 7, cpuShare: 0.25, runQueueWaitNs: 0.25e9 },
      { name: 'brief', pid: 8, cpuShare: 0.125 },
    ]);
    expect(run.warnings).toEqual([
      expect.stringMatching(/^25 % of a CPU went to processes that were not seen/),
    ]);
  });

  it('models a thread that never slept as always having work, though its last wait is not counted yet', async () => {
    const run = await observeMadeUp(oneSecondOf({ pid: 7, name: 'job', runS: 0.19, waitS: 0.72 }));
    expect((await model(run)).experiment.tasks[0]).toMatchObject({ name: 'job', kind: 'cpu' });
  });

  it('tells an iperf that sends from one that receives, though no data waits in their sockets', async () => {
    const readings = oneSecondOf(
      { pid: 7, name: 'iperf3', runS: 0.3, io: [138_595, 498_860_256] },
      { pid: 8, name: 'iperf3', runS: 0.2, io: [496_639_514, 4] },
      { pid: 9, name: 'curl', runS: 0.1, io: [138_595, 498_860_256] },
    );
    const { tasks } = await observeMadeUp(readings, { mbps: 4000 });
    expect(tasks.filter(({ kind }) => kind === 'receiver').map(({ pid }) => pid)).toEqual([8, 9]);
  });

  it('keeps any name that a process can have, and can model it', async () => {
    const pieces = fc.constantFrom(...'a ()"\'\n-1:#'.split(''), '\n==> /a <==\n', ') R 1');
    const names = fc.array(pieces, { maxLength: 6 }).map((parts) => parts.join('').slice(0, 15));
    await fc.assert(
      fc.asyncProperty(names, names, async (name, other) => {
        const run = await observeMadeUp(
          oneSecondOf(
            { pid: 7, name, runS: 0.6, waitS: 0.4 },
            { pid: 8, name: other, runS: 0.4, waitS: 0.6 },
          ),
        );
        expect(run.tasks.map((task) => task.name)).toEqual([name, other]);
        expect(run.observation.findings[0].text).not.toContain('\n');
        expect(runSchema.safeParse(run).success).toBe(true);
        expect((await model(run)).experiment.onHost.pids.flatMap(({ pids }) => pids)).toEqual([7, 8]);
      }),
      { numRuns: 10 },
    );
  });

  it('says what the host does not show, and gives no number or verdict for it', async () => {
    const hidden = oneSecondOf({ pid: 7, name: 'job', runS: 1 }).map((reading) => reading.slice(1));
    const run = await observeMadeUp(hidden, { hasWaits: false });
    expect(taskNamed(run, 'job')).toMatchObject({ cpuShare: 1, runQueueWaitNs: undefined });
    expect(run.observation.cpuPressure).toBeUndefined();
    for (const word of ['hidepid', 'no schedstats', 'no CPU pressure', 'No cgroups'])
      expect(run.observation.absent.join()).toContain(word);
    expect(describeHealth(run)).not.toMatch(/starved|throttled/);
    expect((await model(run)).tasks).toMatchObject([{ recorded: { share: 1 }, replayed: { share: 1 } }]);
  });

  it('names a task that waits beside an idle CPU, and the affinity that keeps it there', async () => {
    const halves = ['one', 'two'].map((name, index) => ({ pid: 7 + index, name, runS: 0.5, waitS: 0.5 }));
    expect((await observeMadeUp(oneSecondOf(...halves))).observation.findings).toMatchObject([
      {
        text: 'one (pid 7) and two (pid 8) wait on CPU 0 while CPU 1 idles.',
        evidence: expect.stringContaining('The affinity allows only CPU 0.'),
      },
    ]);
  });

  it('tells a starved receiver from a crowded job by who waits, and by who the user says receives', async () => {
    const readings = oneSecondOf(
      { pid: 7, name: 'rsync', runS: 0.5, waitS: 0.1 },
      { pid: 8, name: 'job', runS: 0.5, waitS: 0.5 },
    );
    expect(kindsIn(await observeMadeUp(readings))).toEqual(['idle-cpus']);
    expect(kindsIn(await observeMadeUp(readings, { mbps: 100 }))).toEqual(['crowded', 'idle-cpus']);
    expect(kindsIn(await observeMadeUp(readings, { mbps: 100, receivers: ['8'] }))).toEqual([
      'starved',
      'idle-cpus',
    ]);
  });
});

describe('the parsers', () => {
  it('give interrupts to the CPUs that the heading names, and only those of network cards', () => {
    const interrupts = `CPU0 CPU2
      24:  1  2  PCI-MSI 0-edge  mlx5_comp0@pci:0000:3b:00.0
      25: 10 20  PCI-MSI 1-edge  virtio1-input.0
      26: 99 99  PCI-MSI 2-edge  virtio2-req.0
     LOC: 99 99  Local timer interrupts`;
    const cards = parseCards('ens1 0000:3b:00.0 msi_irqs/24\neth0 virtio1 msi_irqs/*');
    const { irqs, values } = parseCounters(new Map([['/proc/interrupts', interrupts]]), cards);
    expect(Object.fromEntries(irqs)).toEqual({ 24: 'ens1', 25: 'eth0' });
    expect(Object.fromEntries(values)).toEqual({
      'interrupts 0': 11,
      'interrupts 2': 22,
      'irq 24': 3,
      'irq 25': 30,
    });
    expect(parseCpuMask('00000001,0000000c')).toEqual([2, 3, 32]);
  });

  it('find a container’s own cgroups below a mount of part of the hierarchy', () => {
    const hierarchy = parseHierarchy(
      '1 0 0:1 / /c/cpuset rw - cgroup cgroup rw,cpuset\n2 0 0:2 /docker/ab /c/my\\040cpu rw shared:1 - cgroup cgroup rw,cpu',
    );
    expect(hierarchy).toEqual({ version: 1, folder: '/c/my cpu', root: '/docker/ab' });
    const paths = ['/docker/ab/low', '/docker/ab', '/docker/abc'];
    expect(paths.map((path) => groupName(hierarchy, path))).toEqual(['low', undefined, undefined]);
  });

  it('give only finite numbers, whatever a file holds', () => {
    const words = fc.constantFrom(
      'CPU1',
      'cpu1',
      'NET_RX:',
      'eth0:',
      '7:',
      '-1',
      '5',
      'max',
      '1e999',
      '\n',
      '',
    );
    const texts = fc.array(words).map((parts) => parts.join(' '));
    const paths = ['stat', 'softirqs', 'interrupts', 'net/dev', 'net/softnet_stat'].map(
      (name) => `/proc/${name}`,
    );
    fc.assert(
      fc.property(texts, (text) => {
        const { values } = parseCounters(new Map(paths.map((path) => [path, text])), parseCards(text));
        const files = filesByGroup(`==> /c/./a/cpu.max <==\n${text}\n==> /c/./a/cpu.shares <==\n${text}`);
        expect(
          [...values.values(), ...Object.values(parseSettings(files.get('a')))].every(Number.isFinite),
        ).toBe(true);
      }),
    );
  });
});
