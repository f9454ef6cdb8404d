import { parse } from 'yaml';
import { answer, column, expectFigure, figure, setup } from './support/compare';
import { enterExperiment, expect, expectAccessible, test } from './support/fixtures';

const task = (page, name) => setup(page).getByRole('group', { name: `Task ${name}`, exact: true });
const field = (within, name) => within.getByRole('textbox', { name, exact: true });

async function choose(page, menu, item) {
  await page.getByRole('button', { name: menu }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

async function experimentText(page) {
  await page.getByRole('radio', { name: 'Text' }).check();
  return field(page, 'Experiment text');
}

/** Replaces an input's text key by key. \b stands for Backspace. */
async function typeOver(input, keys) {
  await input.press('ControlOrMeta+A');
  for (const key of keys) await input.press(key === '\b' ? 'Backspace' : key);
}

test('a typist from a template shows what NI does to keystrokes', async ({ page }) => {
  await choose(page, 'Add a task', /^Typist/);
  await page.getByRole('combobox', { name: 'Task', exact: true }).selectOption('typist');
  await expect(answer(page)).toContainText(/budget of 150 ms is missed \d+ times under NI/);
  await expectFigure(page, 'NI', 'Response time, max', 700, 950);
  await expectFigure(page, 'N-WI 5 ms', 'Missed budgets', 0, 0);
  await expect(column(page, 'NI').getByRole('figure', { name: /^Response times/ })).toBeVisible();

  await task(page, 'typist').getByRole('button', { name: 'All settings' }).click();
  await task(page, 'typist').getByRole('combobox', { name: 'Policy' }).selectOption('Real-time FIFO');
  await expect(answer(page)).toContainText('is never missed');
  await expectAccessible(page);
});

test('all that is set in the form appears in the text, among its comments', async ({ page }) => {
  await choose(page, 'Add a task', /^Disk-bound job/);
  await task(page, 'backup').getByRole('button', { name: 'Duplicate' }).click();
  await task(page, 'backup').getByRole('button', { name: 'Remove', exact: true }).click();
  await task(page, 'iperf').getByRole('button', { name: 'All settings' }).click();
  await field(task(page, 'iperf'), 'Jitter').fill('0,5');
  await typeOver(field(task(page, 'iperf'), 'Nice'), '1');
  await typeOver(field(task(page, 'iperf'), 'End'), '6');
  await typeOver(field(task(page, 'iperf'), 'Start'), '1');
  await task(page, 'iperf').getByRole('button', { name: 'All settings' }).click();
  // The row stays as the slider passes 0.
  await task(page, 'iperf').getByRole('slider', { name: 'Nice' }).focus();
  for (let step = 0; step < 4; step++) await page.keyboard.press('ArrowLeft');
  await choose(page, 'Add a scheduler', /^N-WI/);
  await setup(page).getByRole('button', { name: 'Remove NI' }).click();
  for (const [name, value] of Object.entries({
    Loads: '3 6',
    Duration: '7',
    Seed: '42',
    Repeats: '2',
    HZ: '250',
  })) {
    await field(setup(page), name).fill(value);
  }
  await expect(answer(page)).toContainText('With 6 background tasks');
  await expect(column(page, 'N-WI 30 ms')).toBeVisible();
  await choose(page, 'Add a scheduler', /^native/);
  // The second adds nothing.
  for (const name of ['tuned', 'tuned']) {
    await choose(page, 'Add a scheduler', /variant/);
    await field(page.getByRole('dialog'), 'Name').fill(name);
    await page.keyboard.press('Enter');
  }

  const text = await (await experimentText(page)).inputValue();
  expect(text).toContain('durationS: 7 # simulated seconds per run');
  expect(text).toContain('- O-WI # stock Linux 2.6.14');
  expect(parse(text)).toMatchObject({
    seed: 42,
    repeats: 2,
    host: { hz: 250 },
    backgroundLoads: [3, 6],
    schedulers: ['O-WI', { thresholdMs: 5 }, { thresholdMs: 30 }, 'native', { type: 'tuned', variant: true }],
    tasks: [
      { name: 'iperf', nice: -3, startS: 1, endS: 6, network: { base: 'slow-sender', gapCv: 0.5 } },
      { name: 'backup 2', steps: [{ wake: 'uninterruptible' }] },
    ],
  });
});

test('a refused value changes nothing, however it is typed', async ({ page }) => {
  const TEXT =
    'schedulers: [NI] # mine\nbackgroundLoads: [0]\ntasks:\n  - { name: a, kind: cpu, nice: 5 }\n  - { name: b, kind: cpu, nice: 5 }\n';
  const share = figure(page, 'NI', 'CPU share');
  const nice = field(task(page, 'a'), 'Nice');
  await enterExperiment(page, TEXT);
  await expect(share).toHaveText('50.0 %');

  await typeOver(nice, '-2');
  await expect(share).not.toHaveText('50.0 %');
  await page.keyboard.type('5');
  await expect(task(page, 'a').getByRole('alert')).toHaveText('This must be a whole number from -20 to 19.');
  await expect(share).toHaveText('50.0 %');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(nice).toHaveValue('5');

  for (const [input, typed, cause, value] of [
    [field(setup(page), 'Loads'), '3-8', 'each a whole number', '0'],
    [field(setup(page), 'Duration'), '1,000', 'thousands or decimals', '100'],
    [field(setup(page), 'Name').nth(1), 'ax\b', 'must differ from the other tasks’ names', 'b'],
  ]) {
    await typeOver(input, typed);
    await expect(setup(page).getByRole('alert')).toContainText(cause);
    await page.keyboard.press('Escape');
    await expect(input).toHaveValue(value);
  }
  // Undo takes back a refused value from outside its field, too.
  await typeOver(nice, '25');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(nice).toHaveValue('5');

  const text = await experimentText(page);
  await expect(text).toHaveValue(TEXT);
  const select = (start) => text.evaluate((area, at) => area.setSelectionRange(at, at + 1), start);
  await text.focus();
  await select(TEXT.indexOf('0]'));
  await page.keyboard.type('2');
  await select(TEXT.indexOf('5 }'));
  await page.keyboard.type('-25');
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText('tasks[0].nice is -25');
  await expect(answer(page)).toContainText('With 2 background tasks');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(text).toHaveValue(TEXT.replace('[0]', '[2]'));
  // No prefix has become a step of the history.
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(text).toHaveValue(TEXT);
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(text).toHaveValue(/name: Slow sender/);
  await page.keyboard.press('ControlOrMeta+Shift+Z');

  await text.fill((await text.inputValue()).replace('b, kind', 'b, nicee: 1, kind'));
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText(
    /Line 5\s+tasks\[1\].nicee is not a known key. Did you mean nice\?/,
  );
  await expect(figure(page, 'NI', 'CPU share')).toHaveText('50.0 %');
  await expectAccessible(page);

  await page.getByRole('radio', { name: 'Form' }).check();
  await field(setup(page), 'Seed').fill('2');
  await page.getByRole('button', { name: 'Bring it back' }).click();
  await expect(await experimentText(page)).toHaveValue(/nicee/);
});

test('the keyboard alone opens an example, and undoes and redoes edits @served', async ({ page }) => {
  const name = field(setup(page), 'Experiment');
  await page.keyboard.press('ControlOrMeta+G');
  await expectAccessible(page);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(name).toHaveValue('Fast sender');
  await expectFigure(page, 'O-WI', 'CPU share', 11, 16);

  await field(setup(page), 'Seed').pressSequentially('23');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(field(setup(page), 'Seed')).toHaveValue('1');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(name).toHaveValue('Slow sender');
  await expectFigure(page, 'O-WI', 'CPU share', 79, 82);
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await expect(name).toHaveValue('Fast sender');

  const press = async (keys, control) => {
    for (const key of keys) await page.keyboard.press(key);
    await expect(control).toBeFocused();
  };
  const button = (label) => page.getByRole('button', { name: label, exact: true }).first();
  await press(['F6'], page.getByRole('status', { name: 'Answer' }).getByRole('button').first());
  await press(['F8', 'F8', 'F8'], button('Show as table'));
  await press(['F6'], field(setup(page), 'Seed'));
  await press(['Shift+F8', 'Shift+F8'], button('Schedulers'));
  await button('Remove NI').focus();
  await press(['Enter'], button('Run'));
  await press(['F6'], button('Show as table'));
  await press(['F1', 'Escape'], button('Show as table'));
  for (const view of [2, 7])
    await press([`ControlOrMeta+${view}`], page.getByRole('tabpanel').locator(':focus'));
  await page.keyboard.press('ControlOrMeta+1');
  await button('Add a task').focus();
  await press(['Enter', 'v', 'v'], page.getByRole('menuitem', { name: 'Video' }));
});

test('a task’s name stays text, and its sweep follows it', async ({ page }) => {
  const name = '<img src=x onerror=alert(1)>';
  await field(task(page, 'iperf'), 'Name').fill(name);
  await expect(answer(page)).toContainText(`${name} takes`);
  await expect(page.locator('img[src=x]')).toHaveCount(0);

  await enterExperiment(
    page,
    `Tasks: [{ Name: a, kind: cpu }, { Name: b, kind: cpu }] # mine
sweep: [{ parameter: nice, task: a, values: [1] }, { parameter: nice, task: b, values: [2] }]`,
  );
  const second = field(setup(page), 'Name').nth(1);
  await typeOver(second, 'ab');
  await task(page, 'a').getByRole('button', { name: 'Remove', exact: true }).click();
  await expect(page.getByRole('alert')).toContainText('That edit was not made');
  const text = await (await experimentText(page)).inputValue();
  expect(parse(text).sweep.map((axis) => axis.task)).toEqual(['a', 'ab']);
  expect(text).toContain('{ Name: ab, kind: cpu }] # mine');
});
