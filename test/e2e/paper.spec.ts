import { resolve } from 'node:path';
import { mean } from '../../shared/base/statistics';
import { schedlab } from '../support/cli';
import { expect, expectAccessible, expectNoSidewaysScroll, showView, test } from './support/fixtures';

const card = (page, name) => page.getByRole('region', { name });
const section = (page, name) => page.getByRole('radio', { name, exact: true }).check();

/** The nine figures of one load: published, simulated and the difference, for each quantity. */
function cellsOf(page, table, scheduler, load) {
  return card(page, table)
    .getByRole('rowgroup', { name: scheduler })
    .getByRole('row')
    .filter({ has: page.getByRole('rowheader', { name: load, exact: true }) })
    .getByRole('cell');
}

async function openPaper(page) {
  await showView(page, 'Paper');
  // This cell fills in about halfway, and the verdict comes last.
  await expect(cellsOf(page, 'Table 7', 'O-WI', '8').nth(8)).toHaveText('−40');
  await expect(page.getByText(/It bears out 10 of 13 claims in full/)).toBeVisible();
}

/** Its formulas are set in their own font, which needs no network. */
async function openTheory(page) {
  const requests = [];
  page.on('request', (request) => requests.push(new URL(request.url()).origin));
  await showView(page, 'Paper');
  await section(page, 'Theory');
  await expect(card(page, 'Equations 1 to 11').getByRole('table').locator('math')).toHaveCount(11);
  await expect
    .poll(() =>
      page.evaluate(() =>
        [...document.fonts].filter((font) => font.status === 'loaded').map((font) => font.family),
      ),
    )
    .toContain('KaTeX_Math');
  expect(requests.filter((origin) => origin !== new URL(page.url()).origin)).toEqual([]);
}

// In turn and in one app, which keeps the runs of the last seed.
test.describe.configure({ mode: 'default' });

test('shows the tables beside the published figures, with the caveats', async ({ page }) => {
  await openPaper(page);
  await expectNoSidewaysScroll(page);
  const last = cellsOf(page, 'Table 10', 'N-WI 5 ms', '8');
  await expect(last.first()).toHaveText('19.7');
  await expect(last.nth(1)).toHaveText(/^(19|20)\.\d$/);
  await expect(cellsOf(page, 'Table 6', 'NI', '*0').first()).toHaveText('87.6');
  for (const caveat of [
    /fitted to these same cells/,
    /reconstructed from/,
    /far smaller backlog/,
    /9\.1 points/,
  ]) {
    await expect(card(page, 'Before you trust')).toContainText(caveat);
  }
  await expectAccessible(page);
});

test('puts a measurement beside the tables, and proposes another on the chosen testbed', async ({ open }) => {
  test.skip(process.platform !== 'linux', 'Only a Linux machine is a testbed of its own.');
  const { page } = await open([resolve('test/fixtures/sessions/format-1-aimed.schedlab')]);
  await showView(page, 'Paper');
  const shares = cellsOf(page, /^Tables 6 and 10/, 'NI', '4');
  await expect(shares.first()).toHaveText('20.0');
  await expect(shares.nth(2)).toHaveText('20.4');
  await expect(card(page, /^Tables 6 and 10/)).toContainText('chose 126 Mbit/s in reads of 461 bytes');
  await expectNoSidewaysScroll(page);

  await page.getByRole('button', { name: 'Measure', exact: true }).click();
  await page.getByRole('menuitem', { name: /^A first try/ }).click();
  const proposal = page.getByRole('dialog', { name: 'Measure “Tables 6 and 10, short form”' });
  await expect(proposal).toContainText('cannot run O-WI, N-WI 5 ms and NI');
  await proposal.getByRole('button', { name: /^Use (EEVDF|CFS) instead/ }).click();
  await expect(proposal).toContainText(/2 cells will take.*takes 80 % of a CPU/s);
  await proposal.getByRole('button', { name: 'Cancel' }).click();
  await expect(shares.nth(2)).toHaveText('20.4');
});

test('shows each figure with its verdict, and opens one as an experiment', async ({ page }) => {
  await openPaper(page);
  await section(page, 'Figures');
  await expect(page.getByText('Borne out', { exact: true })).toHaveCount(10);
  const missed = card(page, 'Figure 8');
  await expect(missed).toContainText('Partly borne out');
  await expect(
    missed.getByRole('listitem').filter({ has: page.getByRole('img', { name: 'Does not hold' }) }),
  ).toContainText('never');

  const intervals = card(page, 'Figure 10');
  await intervals.getByRole('button', { name: 'Show as table' }).click();
  await expect(intervals.getByRole('row', { name: '900 to 925' }).getByRole('cell')).toHaveText(/^9[34]/);
  await expectAccessible(page);

  await card(page, 'Figure 6').getByRole('button', { name: 'Open as experiment' }).click();
  await page.getByRole('menuitem', { name: 'Figure 6: Fast sender' }).click();
  await expect(page.getByRole('tab', { name: 'Compare' })).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('tabpanel')).toContainText(/12\s%.*O-WI/);
});

test('works the theory out as the sliders move', async ({ page }) => {
  await openTheory(page);
  const answer = page.getByRole('tabpanel').getByRole('status');
  await expect(answer).toContainText(/takes 85\s% of the CPU/);
  await expect(card(page, 'Table 3').getByRole('cell')).toHaveText([
    '21 or 28',
    '95.45 or 96.55',
    '16 or 24',
    '94.12 or 96',
    '9 or 18',
    '90 or 94.74',
    '10',
    '90.91',
  ]);
  await expect(card(page, 'Theorem 1')).toContainText('up to 89 %');
  await expect(card(page, 'Theorem 2')).toContainText(/not 9\.1 %\s*85\.0 %/);
  await expectAccessible(page);

  await page.getByRole('textbox', { name: 'Arrival over service rate' }).fill('50');
  await expect(card(page, 'Figure 3').getByRole('img').first()).toHaveAccessibleName(
    /runs for 1 ms and sleeps for 1 ms/,
  );
  await expect(card(page, 'Table 2').getByRole('row', { name: '700 to 800' })).toContainText(
    '+3.86 or +2.86',
  );
  await page.getByRole('slider', { name: 'Background load' }).press('ArrowLeft');
  await expect(card(page, 'Theorem 2')).toContainText(/not 10 %\s*85\.0 %/);
  await page.getByRole('slider', { name: 'Nice' }).press('End');
  await expect(answer).toContainText('at nice 19 no task is ever interactive');
  await page.getByRole('button', { name: 'The paper’s example' }).click();
  await expect(answer).toContainText('10 background tasks');
});

test('sets the formulas when it is served, too @browser-only', ({ page }) => openTheory(page));

test('fills in the tables for another seed and summary, as the command line’s JSON has them', async ({
  page,
}) => {
  await openPaper(page);
  // Watched from inside the page, since a fast machine may be done before a locator has looked.
  const pendingCounts = await page.evaluateHandle(() => {
    const counts = new Set();
    const count = () =>
      [...document.querySelectorAll('td')].filter((cell) => cell.textContent === '…').length;
    new MutationObserver(() => counts.add(count())).observe(document.body, {
      subtree: true,
      childList: true,
      characterData: true,
    });
    return counts;
  });

  await page.getByRole('textbox', { name: 'Seed' }).fill('7');
  await page.getByRole('radio', { name: 'Best of five' }).check();
  const { errors, heldOut, runs, seed, summary } = JSON.parse(
    schedlab(['paper', '--json', '--seed', '7', '--summary', 'best']).stdout,
  );
  for (const [name, { sharePoints, reinsertions }] of [
    ['All cells', errors],
    ['held out', heldOut.errors],
  ]) {
    const cells = card(page, 'Errors').getByRole('row', { name }).getByRole('cell');
    await expect(cells.nth(1)).toHaveText(sharePoints.mean.toFixed(2));
    await expect(cells.nth(4)).toHaveText(reinsertions.mean.toFixed(1));
  }
  expect(
    await pendingCounts.evaluate((counts) => [...counts].filter((count) => count > 0).length),
  ).toBeGreaterThan(1);

  // The errors can be worked out again from the runs that the JSON holds.
  const place = (run) => JSON.stringify([run.experiment, run.scheduler, run.backgroundLoad]);
  const published = runs.filter((run) => run.source === 'published' && run.scheduler);
  const points = published.map((cell) => {
    const repeats = runs.filter(
      (run) => run.source === 'simulated' && run.seed === 7 && place(run) === place(cell),
    );
    const [best] = repeats.map((run) => run.tasks[0]).sort((a, b) => b.throughputMbps - a.throughputMbps);
    return 100 * Math.abs(best.cpuShare - cell.tasks[0].cpuShare);
  });
  expect([seed, summary, published.length]).toEqual([7, 'best', 35]);
  expect(errors.sharePoints.mean).toBeCloseTo(mean(points), 9);
});
