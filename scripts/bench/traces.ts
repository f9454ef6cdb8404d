// Traces: importing one beside `perf script` printing it, and ten million events in memory and under the mouse.
import { join } from 'node:path';
import { readSession } from '../../main/features/sessions';
import { recordedFrame } from '../../main/features/timeline/recorded-frame';
import { RecordedSchedule } from '../../main/features/timeline/sources/recorded';
import { range } from '../../shared/base/collections';
import { formatCount } from '../../shared/base/format';
import { median } from '../../shared/base/statistics';
import { allRuns } from '../../shared/model/session/session';
import { temporaryFolder } from '../../test/support/cli';
import { startInBrowser } from '../../test/support/workbench';
import type { Figure } from './measure';
import { panningOn } from './timeline';
import { besidePerf, importingLarge, LARGE } from './trace-import';

/** What a window of 1440×900 asks for, and the parts of the recording that it shows. */
const FRAME = { buckets: 1200, cpus: range(LARGE.cpus), tasks: range(50), gaugeTasks: [] };
const ZOOMS = [0.9, 0.1, 0.01, 0.001];

function cpuMsOf(job: Iterator<unknown>): number {
  const before = process.cpuUsage();
  while (!job.next().done);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** The page slides the last frame until the worker has the next. */
async function framesOfLarge(session: string): Promise<Figure> {
  const schedule = new RecordedSchedule(allRuns(await readSession(session))[0]!);
  const openingMs = cpuMsOf(schedule.tracked());
  const { endNs } = schedule.outline;
  const framesMs = ZOOMS.map((part) =>
    range(9).map((step) => {
      const startNs = (step / 100) * endNs;
      return cpuMsOf(
        recordedFrame(schedule, { ...FRAME, window: { startNs, endNs: startNs + part * endNs } }),
      );
    }),
  ).map(median);
  return {
    name: 'CPU time of the worker’s frame in ms, panning 10 million events at the costliest zoom',
    value: Math.max(...framesMs),
    target: { atMost: 50 },
    basis: `${framesMs.map((ms) => ms.toFixed(0)).join(', ')} ms from the whole to a thousandth; opening took ${formatCount(openingMs)} ms`,
  };
}

async function panningLarge(folder: string, session: string): Promise<Figure> {
  const { page, close } = await startInBrowser(folder, [session]);
  try {
    await page.getByRole('table', { name: 'The threads that waited longest' }).waitFor({ timeout: 120_000 });
    return await panningOn(page, { width: 1440, height: 900 }, '10 million events');
  } finally {
    await close();
  }
}

export async function tracesSuite(): Promise<Figure[]> {
  const { path, remove } = temporaryFolder();
  const session = join(path, 'large.schedlab');
  try {
    const imports = [besidePerf(path), importingLarge(path, session)];
    return [...imports, await panningLarge(path, session), await framesOfLarge(session)];
  } finally {
    remove();
  }
}
