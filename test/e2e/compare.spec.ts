import { readFileSync } from 'node:fs';
import { answer, column, expectFigure, figure, rowsOf, setup } from './support/compare';
import {
  enterExperiment,
  expect,
  expectAccessible,
  expectNoSidewaysScroll,
  showView,
  test,
} from './support/fixtures';

// The bounds are around the paper's Tables 6, 7 and 10.
test('it opens on the slow sender, and reruns at each change @served', async ({ page }) => {
  await expect(answer(page)).toContainText(/With 8 background tasks, iperf takes (79|8[01]) % of the CPU/);
  await expect(page.getByRole('note')).toContainText(
    'limited by the offered 440 Mbit/s under O-WI, and by its CPU share',
  );
  await expectFigure(page, 'O-WI', 'Throughput', 430, 450);
  await expectFigure(page, 'O-WI', 'Reinsertions', 780, 820);
  await expectFigure(page, 'N-WI 5 ms', 'CPU share', 18, 22);
  await expectFigure(page, 'NI', 'CPU share', 10.5, 11.5);
  await expect(column(page, 'O-WI')).toContainText('published 81.1');
  await expect(
    column(page, 'NI').getByRole('img', { name: 'Fair: iperf 11 %, Background load 89 %' }),
  ).toBeVisible();
  await expectAccessible(page);

  await setup(page).getByRole('radio', { name: '2', exact: true }).check();
  await expectFigure(page, 'N-WI 5 ms', 'CPU share', 45, 50);

  await setup(page).getByRole('slider', { name: 'Threshold slider' }).press('Home');
  await expectFigure(page, 'N-WI 0.1 ms', 'CPU share', 79, 82);

  await page.getByRole('button', { name: 'Pin', exact: true }).click();
  await setup(page).getByRole('combobox', { name: 'Network' }).selectOption('Fast sender');
  await expectFigure(page, 'O-WI', 'CPU share', 32, 35);
  await expect(column(page, 'NI (pin 1)')).toBeVisible();
  await expect(answer(page)).toContainText(
    /With another workload, it takes (79|8[01])\s% under O-WI \(pin 1\)/,
  );
  await expectNoSidewaysScroll(page);
});

test('a chart is drawn in its scheduler’s colour, and can be shown as a table', async ({ page }) => {
  const sleepAvg = column(page, 'O-WI').getByRole('figure', { name: /^sleep_avg/ });
  const vermilionPixels = (canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, at) => at % 4 === 0 && red > 180 && data[at + 2] < 90).length;
  };
  await expect.poll(() => sleepAvg.locator('canvas').evaluate(vermilionPixels)).toBeGreaterThan(200);

  const shares = page.getByRole('figure', { name: /^CPU share against load/ });
  await shares.getByRole('button', { name: 'Show as table' }).click();
  const [head, ...rows] = await rowsOf(shares.getByRole('table'));
  const values = (label) => rows.map((row) => row[head.indexOf(`${label} (%)`)]);
  expect(values('NI (published)')).toEqual(['87.6', '49.9', '33', '20', '11.1']);
  expect(values('Fair share').slice(1)).toEqual(['50', '33.3', '20', '11.1']);

  await shares.getByRole('button', { name: '49.9' }).click();
  await expect(answer(page)).toContainText('With 1 background task,');
  await page.getByRole('button', { name: 'Every metric against load' }).click();
  await expect(page.getByRole('figure', { name: /^Longest starvation against load/ })).toBeAttached();
});

test('the background load is charged more than it works, and starves for seconds', async ({ page }) => {
  await page.getByRole('combobox', { name: 'Task', exact: true }).selectOption('Background load');
  await expectFigure(page, 'O-WI', 'CPU share', 19, 21);
  await expectFigure(page, 'O-WI', 'Useful work', 10, 12);
  await expectFigure(page, 'O-WI', 'Longest starvation', 3000, 5000);
  await expectFigure(page, 'NI', 'Longest starvation', 795, 805);
});

test('a baseline shows differences, and a pin stays beside later edits', async ({ page }) => {
  await enterExperiment(page, 'schedulers: [NI]\nbackgroundLoads: [1]\ntasks: [{ name: hog, kind: cpu }]');
  await expect(figure(page, 'NI', 'CPU share')).toHaveText('50.0 %');
  await page.getByRole('button', { name: 'Pin', exact: true }).click();
  // Nice 10 halves the timeslice.
  await setup(page).getByRole('textbox', { name: 'Nice' }).fill('10');
  await expect(figure(page, 'NI (pin 1)', 'CPU share')).toHaveText('50.0 %');
  await page.getByRole('combobox', { name: 'Baseline' }).selectOption('NI (pin 1)');
  await expect(column(page, 'NI')).toContainText(/CPU share.*33\.3 %\s+−16\.7/);

  await page.getByRole('button', { name: 'pin 1', exact: true }).click();
  await expect(setup(page).getByRole('textbox', { name: 'Nice' })).toHaveValue('0');
  await setup(page).getByRole('textbox', { name: 'Nice' }).fill('5');
  await showView(page, 'Sessions');
  await page.getByRole('listitem').filter({ hasText: 'pin 1' }).getByTitle('Open').click();
  await expect(setup(page).getByRole('textbox', { name: 'Nice' })).toHaveValue('0');
  await page.getByRole('button', { name: 'Remove pin 1' }).click();
  await expect(column(page, 'NI (pin 1)')).toBeHidden();
});

test('repeats show as a mean with its interval, or as the best of them', async ({ page }) => {
  await enterExperiment(
    page,
    'durationS: 5\nrepeats: 4\nschedulers: [O-WI]\ntasks: [{ name: rx, kind: receiver, network: wan }]',
  );
  const throughput = figure(page, 'O-WI', 'Throughput');
  await expect(throughput).toHaveText(/^\d+ ± [\d.]+ Mbit\/s/);
  const mean = parseFloat(await throughput.innerText());
  await page.getByRole('radio', { name: 'Best of 4' }).check();
  await expect(throughput).not.toContainText('±');
  expect(parseFloat(await throughput.innerText())).toBeGreaterThan(mean);
});

test('a run of hours shows its progress, and gives way to a cancel or an edit', async ({ page }) => {
  const duration = setup(page).getByRole('textbox', { name: 'Duration' });
  await expectFigure(page, 'O-WI', 'Reinsertions', 780, 820);
  await duration.fill('600000');
  await expect(page.getByText('0 of 15 cells')).toBeVisible();
  await expectFigure(page, 'O-WI', 'Reinsertions', 780, 820);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await page.getByRole('button', { name: 'Run it' }).click();
  await duration.fill('10');
  await expectFigure(page, 'O-WI', 'Reinsertions', 78, 82);
});

test('terms explain themselves on every hover, and on focus', async ({ page }) => {
  for (let time = 0; time < 2; time++) {
    await column(page, 'NI').getByRole('button', { name: 'NI', exact: true }).hover();
    await expect(page.getByRole('tooltip')).toContainText('No interactive reinsertion');
    await page.mouse.move(0, 0);
    await expect(page.getByRole('tooltip')).toBeHidden();
  }
  await page.getByRole('button', { name: 'Pin', exact: true }).press('Tab');
  await expect(page.getByRole('tooltip')).toContainText('Stock Linux 2.6.14');
});

test('the three columns fit the smallest window, and a menu stays within a low one @browser-only', async ({
  page,
}) => {
  await page.setViewportSize({ width: 1100, height: 700 });
  const { x, width } = await column(page, 'NI').boundingBox();
  expect(x + width).toBeLessThanOrEqual(1100);
  // A difference and a published figure both fit beside the number.
  await page.getByRole('combobox', { name: 'Baseline' }).selectOption('O-WI');
  await expect(column(page, 'NI')).toContainText('−68.9');
  expect(await column(page, 'NI').evaluate((card) => card.scrollWidth - card.clientWidth)).toBe(0);

  // This menu fits neither above nor below its button.
  await page.setViewportSize({ width: 1280, height: 800 });
  await page.getByRole('button', { name: 'Add a scheduler' }).click();
  await expect(page.getByRole('menu')).toHaveCSS('translate', /px/);
  await expect(page.getByRole('menuitem').last()).toBeInViewport({ ratio: 1 });
});

test('a run that has not settled says so, and one click that can be undone gives it a warm-up', async ({
  page,
}) => {
  await enterExperiment(page, readFileSync('test/fixtures/start-up-transient.yaml', 'utf8'));
  const warning = page.getByText('5 of 5 runs have not settled');
  await expect(warning).toBeVisible();
  await expect(page.getByRole('region', { name: 'Over time' })).toContainText('Throughput over time');
  await page.getByRole('button', { name: 'Warm up for 50 s' }).click();
  await expectFigure(page, 'N-WI 1000 ms', 'CPU share', 1, 1.5);
  await expect(warning).toBeHidden();
  await setup(page).getByRole('button', { name: 'Undo' }).click();
  await expectFigure(page, 'N-WI 1000 ms', 'CPU share', 9, 10.5);
  await expect(warning).toBeVisible();
});
