// From an edit of the default experiment to its repainted columns, in a real browser.
import { simulate } from '../../main/engine/simulate';
import { median } from '../../shared/base/statistics';
import { expandCells } from '../../shared/model/experiment/cells';
import { DEFAULT_EXAMPLE } from '../../shared/model/experiment/examples';
import { withAxisValue } from '../../shared/model/experiment/sweep';
import { temporaryFolder } from '../../test/support/cli';
import { startInBrowser } from '../../test/support/workbench';
import { roundsToRun, type Figure } from './measure';

const ROUNDS = roundsToRun({ warmUp: 4, timed: 11 });

/**
 * Types an offered rate, which changes every cell, and waits until a frame has been painted in which O-WI's column has
 * that throughput. Gives the milliseconds. It does not look at each frame, since that would take CPU time from the engine.
 */
const timeEdit = (offeredMbps: number): string => `new Promise((resolve) => {
  const input = [...document.querySelectorAll('label')].find((label) => label.textContent === 'Offered rate').control;
  const column = document.querySelector('section[aria-label="O-WI"]');
  const throughput = () => Number(column.querySelectorAll('.large .number')[1].textContent);
  const watcher = new MutationObserver(() => {
    if (Math.abs(throughput() - ${String(offeredMbps)}) >= 2) return;
    watcher.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
  });
  watcher.observe(column, { subtree: true, childList: true, characterData: true });
  const start = performance.now();
  input.value = '${String(offeredMbps)}';
  input.dispatchEvent(new Event('input', { bubbles: true }));
})`;

/** For the three columns, one after another. */
function engineMs(offeredMbps: number): number {
  const edited = withAxisValue(DEFAULT_EXAMPLE.experiment, { parameter: 'offeredMbps' }, offeredMbps);
  const cells = expandCells({ ...edited, backgroundLoads: [8] });
  const start = performance.now();
  for (const cell of cells) simulate(cell);
  return performance.now() - start;
}

export async function windowSuite(): Promise<Figure[]> {
  const home = temporaryFolder();
  const { page, close } = await startInBrowser(home.path);
  try {
    const rounds: { engine: number; edit: number }[] = [];
    for (let round = 0; round < ROUNDS.warmUp + ROUNDS.timed; round++) {
      await page.locator('[aria-busy=false]').waitFor();
      await page.waitForTimeout(1000);
      const offeredMbps = 435 - 4 * round;
      rounds.push({
        engine: engineMs(offeredMbps),
        edit: await page.evaluate<number>(timeEdit(offeredMbps)),
      });
    }
    const [engine = 0, edit = 0] = (['engine', 'edit'] as const).map((key) =>
      median(rounds.slice(ROUNDS.warmUp).map((round) => round[key])),
    );
    const name = 'Edit to repainted columns, over the engine’s time + 50 ms';
    const basis = `${edit.toFixed(0)} ms / (${engine.toFixed(0)} + 50 ms)`;
    return [{ name, value: edit / (engine + 50), target: { atMost: 1 }, basis }];
  } finally {
    await close();
    home.remove();
  }
}
