// The timeline: panning 100 tasks in a real browser, and what checkpoints save.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { Simulation } from '../../main/engine/simulation';
import { frameOf } from '../../main/features/timeline/frame';
import { SimulatedSchedule } from '../../main/features/timeline/sources/simulated';
import { range } from '../../shared/base/collections';
import { NS_PER_S } from '../../shared/base/units';
import { expandCells } from '../../shared/model/experiment/cells';
import { defineExperiment } from '../../shared/model/experiment/validate';
import { temporaryFolder } from '../../test/support/cli';
import { startInBrowser } from '../../test/support/workbench';
import { ratio, timeInTurns, type Figure, type Rounds } from './measure';
import { rendererTasks } from './renderer-tasks';

const RECEIVER = { name: 'iperf', kind: 'receiver' };

/** Sleepers with periods of their own, so that no two neighbouring pixels of a lane are alike. */
const HUNDRED_TASKS = {
  schedulers: ['O-WI', { type: 'N-WI', thresholdMs: 5 }, 'NI'],
  backgroundLoads: [8],
  tasks: [
    RECEIVER,
    ...range(91).map((index) => ({
      name: `worker-${String(index)}`,
      kind: 'periodic',
      runMs: 0.2,
      periodMs: 20 + index,
    })),
  ],
};

const SCREENS = [
  { width: 1440, height: 900 },
  { width: 3840, height: 2160 },
];
/** Presses of W before each round of panning. They lead to windows of about 20 s, 0.8 s and 30 ms. */
const ZOOMS = [4, 8, 8];
const MOVES = 25;
const WARM_UP_S = 200;

async function settled(page: Page): Promise<void> {
  await page.locator('[role=slider][aria-busy=false]').waitFor({ timeout: 120_000 });
}

/** At each zoom, a drag to the left and up through the lanes, then back with the keyboard. */
async function pan(page: Page): Promise<void> {
  const { x, y, width, height } = (await page.getByRole('slider', { name: 'Cursor' }).boundingBox())!;
  for (const presses of ZOOMS) {
    await page.mouse.move(x + 0.8 * width, y + 0.9 * height);
    for (let press = 0; press < presses; press++) await page.keyboard.press('w');
    await settled(page);
    await page.mouse.down();
    await page.mouse.move(x + 0.1 * width, y + 0.1 * height, { steps: MOVES });
    await page.mouse.up();
    for (let press = 0; press < 5; press++) await page.keyboard.press('a');
    await settled(page);
  }
}

export async function panningOn(
  page: Page,
  screen: { width: number; height: number },
  what: string,
): Promise<Figure> {
  await page.setViewportSize(screen);
  await settled(page);
  let frames = 0;
  page.on('response', (response) => (frames += Number(response.url().endsWith('timeline:frame'))));
  const tasks = await rendererTasks(page, () => pan(page));
  const most = (field: 'ms' | 'cpuMs'): number => tasks.reduce((ms, task) => Math.max(ms, task[field]), 0);
  if (frames < 2 * ZOOMS.length) throw new Error('The timeline did not pan.');
  return {
    name: `CPU time of the page’s longest task in ms, panning ${what} at ${String(screen.width)}×${String(screen.height)}`,
    value: most('cpuMs'),
    target: { atMost: 50 },
    basis: `${String(frames)} frames; at most ${most('ms').toFixed(0)} ms by the clock`,
  };
}

async function panning(screen: { width: number; height: number }): Promise<Figure> {
  const home = temporaryFolder();
  const file = join(home.path, 'hundred.json');
  writeFileSync(file, JSON.stringify(HUNDRED_TASKS));
  const { page, close } = await startInBrowser(home.path, [file]);
  try {
    await page.getByRole('tab', { name: 'Timeline', exact: true }).click();
    await page.getByRole('button', { name: 'worker-0 under O-WI', exact: true }).waitFor();
    return await panningOn(page, screen, '100 tasks');
  } finally {
    await close();
    home.remove();
  }
}

function drawWindow(schedule: SimulatedSchedule, startS: number, endS: number): void {
  const window = { startNs: startS * NS_PER_S, endNs: endS * NS_PER_S };
  const job = frameOf(schedule, { window, buckets: 1500, tasks: range(9), gaugeTasks: [0] }, () => undefined);
  while (!job.next().done);
}

async function simulating(): Promise<Figure[]> {
  const hour = { durationS: 3600, schedulers: ['O-WI'], backgroundLoads: [8], tasks: [RECEIVER] };
  const cell = expandCells(defineExperiment(hour))[0]!;
  const schedule = new SimulatedSchedule(cell, 40e6);
  const msOf = async (job: () => void, rounds: Rounds): Promise<number> =>
    (await timeInTurns({ job }, rounds)).job;
  // An hour takes seconds, which even out chance delays. So each is timed once, after a shorter one has warmed up V8.
  const once = { warmUp: 0, timed: 1 };
  new Simulation(cell).run(WARM_UP_S * NS_PER_S);
  const plainMs = await msOf(() => new Simulation(cell).run(), once);
  drawWindow(schedule, 0, WARM_UP_S);
  const wholeMs = await msOf(() => drawWindow(schedule, 0, 3600), once);
  let lateS = 3000;
  const lateMs = await msOf(() => drawWindow(schedule, (lateS += 77), lateS + 0.1), { warmUp: 1, timed: 5 });
  return [
    ratio('An hour: drawing all of it, over a plain run', wholeMs, plainMs),
    ratio('An hour: a plain run, over drawing 100 ms late in it', plainMs, lateMs, { atLeast: 20 }),
  ];
}

export async function timelineSuite(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const screen of SCREENS) figures.push(await panning(screen));
  return [...figures, ...(await simulating())];
}
