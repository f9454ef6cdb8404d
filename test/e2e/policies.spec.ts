// From an idea to a comparison: a policy in a file, in the window.
import { copyFileSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { column, figure, setup } from './support/compare';
import { confirm, openExport, saved } from './support/exports';
import { enterExperiment, expect, expectAccessible, showView, test } from './support/fixtures';
import { answer, answerNativeDialogs, drop, hogs, notesOf } from './support/sessions';

/** As most editors do, by a rename. */
function save(path, source) {
  writeFileSync(`${path}~`, source);
  renameSync(`${path}~`, path);
}

/** Does `act`, answers the question that follows, and gives its text. */
async function asked({ app, page }, act, isYes) {
  if (!app) {
    await act();
    const text = await page.getByRole('dialog', { name: /^Run the policy/ }).innerText();
    await answer(page, isYes ? 'Run it' : 'Cancel');
    return text;
  }
  await app.evaluate(({ dialog }, response) => {
    globalThis.asked = new Promise((resolve) => {
      dialog.showMessageBox = async (_window, { message, detail }) => {
        resolve(`${message}\n${detail}`);
        return { response };
      };
    });
  }, Number(isYes));
  await act();
  return app.evaluate(() => globalThis.asked);
}

test('a new policy reruns with each save, and neither a fault nor an endless loop harms the window @served', async ({
  open,
  home,
}) => {
  const workbench = await open();
  const { app, page } = workbench;
  const path = join(home, 'policies', 'mine.ts');
  const banner = page.getByRole('region', { name: 'Policies' });
  const share = figure(page, 'Mine', 'CPU share');
  await (await notesOf(page)).fill('Unsaved thoughts');
  await showView(page, 'Compare');
  await enterExperiment(page, hogs(3));

  if (app) await answerNativeDialogs(app, path);
  await page.getByRole('button', { name: 'Add a scheduler' }).click();
  await page.getByRole('menuitem', { name: 'New policy…' }).click();
  if (!app) await answer(page, 'Create', 'mine');
  await expect(share).toHaveText('25.0 %');
  await expect(setup(page).getByRole('textbox', { name: 'Quantum' })).toHaveValue('10');
  await expectAccessible(page);
  const starter = readFileSync(path, 'utf8');

  // The listed task goes to the front, and so is picked every time.
  const unfair = starter.replace(
    'waiting.push(task)',
    'task.id ? waiting.push(task) : waiting.unshift(task)',
  );
  save(path, unfair.replace('default: 10', 'default: 20'));
  await expect(share).toHaveText('100.0 %');
  await expect(setup(page).getByRole('textbox', { name: 'Quantum' })).toHaveValue('20');

  save(path, starter.replace('pick() {', 'pick() { console.log(waiting.length);'));
  const printed = page.getByRole('group', { name: 'Warnings' }).getByText('mine.ts printed at');
  await expect(printed).toHaveCount(4);
  await page.getByRole('button', { name: 'Show 6 more' }).click();
  await expect(printed).toHaveCount(10);

  save(path, starter.replace('pick() {', 'pick( {'));
  await expect(banner).toContainText(/mine\.ts:\d+: Loading failed\. SyntaxError/);
  await expect(column(page, 'Mine')).toBeHidden();

  save(path, starter.replace('if (cpu.ranNs', 'while (cpu.nowNs > 2e9);\nif (cpu.ranNs'));
  await expect(page.getByRole('tabpanel')).toContainText('tick() was stopped at 2.001 s', {
    timeout: 20_000,
  });

  save(path, starter);
  await expect(share).toHaveText('25.0 %');
  await page.keyboard.press('Control+Z');
  await expect(column(page, 'Mine')).toBeHidden();
  await page.keyboard.press('Control+Shift+Z');
  await expect(share).toHaveText('25.0 %');

  await showView(page, 'Sweep');
  await expect(page.getByRole('combobox', { name: 'Vary' })).toContainText('Quantum');
  await expect(await notesOf(page)).toHaveValue('Unsaved thoughts');
});

test('a session’s results show without its code, which runs only after a yes @served', async ({
  open,
  home,
}) => {
  const workbench = await open();
  const { page } = workbench;
  await drop(
    page,
    'theirs.schedlab',
    readFileSync('test/fixtures/sessions/format-1-policy.schedlab', 'utf8'),
  );
  await expect(figure(page, 'Stride', 'CPU share')).toHaveText(/50\.0 %/);
  await expect(setup(page)).toContainText('A stored copy of ./stride.ts');
  expect(String(await saved(workbench, home, confirm(await openExport(page, 'CSV'))))).toContain('Stride');

  expect(await asked(workbench, () => showView(page, 'Timeline'), false)).toContain('./stride.ts');
  await expect(page.getByRole('tabpanel')).toContainText('has not been allowed to run');
  await asked(workbench, () => page.getByRole('button', { name: 'Try again' }).click(), true);
  await page.getByRole('combobox', { name: 'Under' }).selectOption({ label: 'Stride' });
  await expect(page.getByRole('tabpanel')).toContainText('load-1 has the lowest pass');

  // A path that is typed is neither read nor asked about until the user wants that.
  const path = join(home, 'rr.ts');
  copyFileSync('test/fixtures/policies/round-robin.ts', path);
  await showView(page, 'Compare');
  await enterExperiment(page, hogs(4).replace('NI', `{ module: ${JSON.stringify(path)} }`));
  const question = await asked(workbench, () => page.getByRole('button', { name: 'Allow…' }).click(), true);
  expect(question.replaceAll('\n↪', '')).toContain(path);
  await expect(figure(page, 'Round robin', 'CPU share')).toHaveText('20.0 %');
});
