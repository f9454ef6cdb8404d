// Who gets the CPU through sched_ext. All of these share one guest, and docs/trust.md has the figures that they print.
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { schedulerLabel } from '../../shared/model/schedulers';
import { schedlab } from '../support/cli';
import { describeTask, expectAgreement, SHARE_TOLERANCE, simulatedTasks } from './agreement';
import { bootGuest, lacksGuest, PATIENCE_MS } from './guest/boot';
import { measure } from './guest/drive';

const [O_WI, N_WI, NI] = [{ type: 'O-WI' }, { type: 'N-WI', thresholdMs: 5 }, { type: 'NI' }];
const SLEEPER = {
  name: 'sleeper',
  kind: 'periodic',
  steps: [{ runMs: 3.6, sleepMs: 0.9 }],
  initialSleepAvgMs: 800,
};

describe.skipIf(lacksGuest())('through sched_ext', { timeout: PATIENCE_MS }, () => {
  let guest;
  beforeAll(async () => {
    guest = await bootGuest({ clock: 'instructions' });
  }, PATIENCE_MS);
  afterAll(() => guest?.stop());

  describe('real TCP beside four hogs', () => {
    /** In per cent, as the session that each run is saved to has them. */
    async function shares(scheduler, backgroundLoads, durationS) {
      const session = join(guest.folder, `${scheduler.type}.schedlab`);
      const tasks = [{ name: 'iperf', kind: 'receiver', network: { offeredMbps: 200 } }];
      const iperf = { windowKiB: 128, readBytes: 800, pacing: 'kernel' };
      const experiment = { durationS, schedulers: [scheduler], backgroundLoads, tasks, iperf };
      await measure(guest, experiment, { flags: ['--out', session] });
      return JSON.parse(schedlab(['show', session, '--json']).stdout).runs.map((run) => {
        expect(run).toMatchObject({ scheduler, status: 'complete', via: 'sched_ext' });
        const [task] = run.tasks;
        console.log(
          `iperf under ${schedulerLabel(scheduler)} at load ${run.backgroundLoad}: ${describeTask(task)}, ${task.throughputMbps.toFixed(0)} Mbit/s`,
        );
        expect(task.expiries.sleepAvgMs).toHaveLength(task.expirations);
        return 100 * task.cpuShare;
      });
    }

    let alone, oWi, ni, nWi;
    // Its credit runs out and comes back in a cycle of 16 s. At 5 ms, chance pauses in the traffic put that off.
    beforeAll(async () => void ([nWi] = await shares({ ...N_WI, thresholdMs: 30 }, [4], 20)), PATIENCE_MS);
    beforeAll(async () => void ([ni] = await shares(NI, [4], 8)), PATIENCE_MS);
    beforeAll(async () => void ([alone, oWi] = await shares(O_WI, [0, 4], 3)), PATIENCE_MS);

    it('keeps under O-WI the share that it has alone', () => {
      expect(Math.abs(oWi - alone)).toBeLessThanOrEqual(8);
      expect(oWi).toBeGreaterThan(60);
    });

    it('gets a fifth under NI', () => {
      expect(Math.abs(ni - 20)).toBeLessThanOrEqual(3);
    });

    it('gets clearly more than that under N-WI, and at most half of what O-WI gives', () => {
      expect(nWi).toBeGreaterThanOrEqual(ni + 4);
      expect(nWi).toBeLessThanOrEqual(oWi / 2);
    });
  });

  // Under N-WI the sleeper regains its credit about every 13 s. Under NI it runs only twice a second, and the moment
  // that the scheduler records beyond the run must be small beside the whole.
  it.each([
    { schedulers: [O_WI], shares: [0.8], durationS: 9 },
    { schedulers: [N_WI, NI], shares: [0.33, 0.2], durationS: 18 },
  ])(
    'a short sleeper beside four hogs gets $shares of the CPU, as in the simulator',
    async ({ schedulers, shares, durationS }) => {
      const experiment = { durationS, schedulers, backgroundLoads: [4], tasks: [SLEEPER] };
      const runs = await measure(guest, experiment);
      expect(runs).toMatchObject(
        schedulers.map((scheduler) => ({ source: 'measured', via: 'sched_ext', scheduler })),
      );
      for (const [index, run] of runs.entries()) {
        expectAgreement(experiment, run);
        expect(run.measurement.sampleTimesS, 'one reading every 5 s').toHaveLength(Math.floor(durationS / 5));

        const [{ cpuShare, expirations, reinsertions, expiries, sleepMs, wakeups, interactiveAboveMs }] =
          run.tasks;
        expect(Math.abs(cpuShare - shares[index])).toBeLessThan(SHARE_TOLERANCE);
        // The median, because the guest's two CPUs take turns on one clock, which can lengthen any single sleep.
        expect(Math.abs(sleepMs.p50 / 0.9 - 1)).toBeLessThan(0.15);
        expect(Math.abs(sleepMs.count / wakeups - 1), 'sleeps against the count in /proc').toBeLessThan(0.1);
        expect(expiries.timeS).toHaveLength(expirations);
        expect(expiries.timeS.at(-1)).toBeGreaterThan(durationS - 1);

        const reinserted = expiries.sleepAvgMs.filter((_, expiry) => expiries.reinserted[expiry]);
        expect(reinserted).toHaveLength(reinsertions);
        expect(Math.min(...reinserted)).toBeGreaterThanOrEqual(interactiveAboveMs);
        expect(reinsertions === 0).toBe(run.scheduler.type === 'NI');
      }
    },
  );

  it('the options mean what they do in the simulator, can be swept, and label the run', async () => {
    const schedulers = [
      { ...N_WI, waitCredit: 0.5 },
      // For five tasks this is 80 ms. The share rises in steps with the limit, and is level from 12 to 18 ms.
      { ...NI, reinsert: true, starvationLimitMs: 16 },
    ];
    const tasks = [{ ...SLEEPER, initialSleepAvgMs: 0 }];
    const experiment = { durationS: 4, schedulers, backgroundLoads: [4], tasks };
    const sweep = [{ parameter: 'timesliceMs', values: [40] }];
    const runs = await measure(guest, { ...experiment, sweep });
    expect(runs.map((run) => schedulerLabel(run.scheduler))).toEqual([
      'N-WI 5 ms, wait credit 0.5, timeslice 40 ms',
      'NI starvation limit 16 ms, timeslice 40 ms, reinsert true',
    ]);
    for (const run of runs) expectAgreement(experiment, run);

    // A kernel that ignored the timeslice would miss the counts. One that ignored another option would miss the share.
    for (const [run, mistake] of [
      [runs[0], { waitCredit: 1 }],
      [runs[0], { waitCredit: 0 }],
      [runs[1], { reinsert: false }],
      [runs[1], { starvationLimitMs: 1000 }],
    ]) {
      const [{ cpuShare }] = simulatedTasks(experiment, run, { ...run.scheduler, ...mistake });
      expect(Math.abs(cpuShare - run.tasks[0].cpuShare)).toBeGreaterThan(2 * SHARE_TOLERANCE);
    }
  });

  it('nice values divide the CPU as in the simulator, and a better one stops reinsertions', async () => {
    const hogs = [-2, 4, 10].map((nice) => ({ name: `nice ${nice}`, kind: 'cpu', nice }));
    // Short timeslices give many rounds in a short run.
    const experiment = {
      durationS: 8,
      schedulers: [{ ...O_WI, timesliceMs: 20 }],
      tasks: [SLEEPER, ...hogs],
    };
    const [run] = await measure(guest, experiment);
    expectAgreement(experiment, run);
    expect(run.tasks[0].reinsertions).toBeLessThan(run.tasks[0].interactiveExpirations);
  });
});
