import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { DATA_ADDRESS, Lab, lacksNamespaces, RECEIVER_CPU } from '../support/namespaces';
import { enterExperiment, expect, expectAccessible, showView, test } from './support/fixtures';
import { answer, listed, sessionMenu } from './support/sessions';

const EXPERIMENT = `name: Short
durationS: 2
schedulers: [O-WI, NI]
backgroundLoads: [0, 1]
tasks: [{ name: iperf, kind: receiver, network: { offeredMbps: 200 } }]
`;

const RIVALS = `name: Rivals
durationS: 1.5
schedulers: [EEVDF]
tasks: [{ name: mine, kind: cpu }, { name: other, kind: cpu }]
`;

/** Files are `path`, and each question gets a yes. `globalThis.asked` in the main process keeps the questions. */
function stubDialogs(app, path) {
  return app.evaluate(({ dialog }, chosen) => {
    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] });
    dialog.showSaveDialog = async () => ({ canceled: false, filePath: chosen });
    globalThis.asked = [];
    dialog.showMessageBox = async (_window, { message, detail }) => {
      globalThis.asked.push(`${message}\n${detail}`);
      return { response: 1 };
    };
  }, path);
}

test.describe('with two hosts', () => {
  // These tests measure on the same CPU.
  test.describe.configure({ mode: 'default' });
  test.skip(lacksNamespaces);
  let lab;
  test.beforeAll(async () => (lab = await Lab.create()));
  test.afterAll(() => lab?.remove());

  test('goes from an empty form, through ssh’s prompts, to a finished comparison', async ({
    launch,
    home,
  }) => {
    const { app, page } = await launch();
    const key = lab.makeKey('locked', 'open sesame');
    const knownHosts = lab.path('first_known_hosts');
    const config = lab.sshConfig('window_config', `UserKnownHostsFile ${knownHosts}\n${lab.proxyLines}`, key);
    await enterExperiment(page, EXPERIMENT);
    await showView(page, 'Testbed');
    await page.getByRole('button', { name: 'New testbed' }).click();
    await expect(page.getByRole('button', { name: 'Check' })).toBeDisabled();
    await stubDialogs(app, config);
    await page.getByRole('button', { name: 'Choose a config…' }).click();
    await expect(page.getByLabel('ssh config')).toHaveValue(config);
    const receiver = page.getByRole('group', { name: 'Receiver', exact: true });
    await expect(receiver.locator('datalist option[value=rx]')).toBeAttached();
    await receiver.getByLabel('Host').fill('-oProxyCommand=x');
    await expect(receiver.getByRole('alert')).toContainText('a name that ssh accepts');
    await receiver.getByLabel('Host').fill('rx');
    await receiver.getByLabel('Data address').fill(DATA_ADDRESS);
    await receiver.getByLabel('CPU').fill(String(RECEIVER_CPU));
    await page.getByRole('group', { name: 'Sender' }).getByLabel('Host').fill('tx');
    await page.getByLabel('Trace').fill('0.3');

    await page.getByRole('button', { name: 'Run the experiment…' }).click();
    const trust = async (host) => {
      const dialog = page.getByRole('dialog', { name: `Connecting to ${host}` });
      await expect(dialog).toContainText('key fingerprint is SHA256:');
      await dialog.getByRole('button', { name: 'Yes, connect' }).click();
    };
    const unlock = async (host, passphrase) => {
      const field = page
        .getByRole('dialog', { name: `Connecting to ${host}` })
        .getByLabel('Enter passphrase');
      await expect(field).toHaveValue('');
      await field.fill(passphrase);
      await field.press('Enter');
    };
    await trust('tx');
    await unlock('tx', 'wrong');
    await unlock('tx', 'open sesame');
    // The jump host asks first, and then the receiver.
    await unlock('rx', 'open sesame');
    await trust('rx');
    await unlock('rx', 'open sesame');

    const proposal = page.getByRole('dialog', { name: 'Measure “Short”' });
    await expect(proposal.getByRole('alert')).toContainText('cannot run O-WI and NI');
    await proposal.getByRole('button', { name: /^Use (EEVDF|CFS) instead/ }).click();
    // Two cells of 3 s at 200 Mbit/s.
    await expect(proposal).toContainText(/2 cells will take about \d+ s and send up to 150 MB/);
    await proposal.getByRole('button', { name: 'Start' }).click();

    const live = page.getByRole('region', { name: 'Live' });
    await expect(live).toContainText(/0 of 2 cells, \d+ s left/);
    const share = live.getByRole('figure', { name: /^CPU share/ });
    await share.getByRole('button', { name: 'Show as table' }).click();
    await expect(share.getByRole('cell').first()).toHaveText(/\d/);
    await expect(live).toBeHidden({ timeout: 60_000 });

    const rows = page.getByRole('region', { name: 'Measured runs' }).getByRole('row', { name: /load \d/ });
    await expect(rows).toHaveCount(2);
    const mbps = Number(await rows.first().getByRole('cell').nth(1).textContent());
    expect(Math.abs(mbps - 200)).toBeLessThan(20);
    await expectAccessible(page);
    expect(lab.processes('rx')).toEqual([]);
    expect(readFileSync(join(home, 'settings.json'), 'utf8')).not.toContain('sesame');

    await page.getByRole('button', { name: 'Show in Compare' }).click();
    await expect(page.getByRole('tabpanel')).toContainText(/(EEVDF|CFS) \(measured\)/);
    await expect(page.getByRole('tabpanel')).toContainText('the data went over loopback');
    await showView(page, 'Timeline');
    const load = page.getByRole('status', {
      name: /^CPU share of load-1 under .* \(measured\)$/,
    });
    await expect(load).toHaveText(/^[1-9][\d.]* %$/);
    await showView(page, 'Sessions');
    await expect(page.getByRole('tabpanel')).toContainText('Short on New testbed');
  });

  test('measures a change of the Advisor before and after, beside its prediction', async ({ page }) => {
    await enterExperiment(page, RIVALS);
    await showView(page, 'Advisor');
    await page.getByRole('combobox', { name: 'Protect' }).selectOption('mine');
    await page.getByRole('textbox', { name: 'Keep work' }).fill('47');
    await page.getByRole('button', { name: 'nice 5 for other' }).click();
    await page.getByRole('button', { name: 'Measure this change…' }).click();
    const proposal = page.getByRole('dialog', { name: /^Measure “Rivals, after/ });
    await expect(proposal).toContainText('2 cells will take');
    const instead = proposal.getByRole('button', { name: 'Use CFS instead' });
    if (await instead.isVisible()) await instead.click();
    await proposal.getByRole('button', { name: 'Start' }).click();

    const measured = page.getByRole('region', { name: 'Measured change' });
    // Against nice 5, a weight of 1,024 gets 75 % of the CPU in place of half.
    await expect(measured).toContainText(/the work of other fell by \d+\s% \(predicted −5[01]\.\d\s%\)/, {
      timeout: 60_000,
    });
    await expectAccessible(page);
    await showView(page, 'Sessions');
    await expect(page.getByRole('tabpanel')).toContainText(
      /Rivals, before on .*Rivals, after “nice 5 for other” on /s,
    );
  });

  test('takes a job from the form, has it approved, and measures it', async ({ launch }) => {
    const { app, page } = await launch();
    await stubDialogs(app, lab.testbed({ sshConfig: lab.sshConfig('plain_config', lab.proxyLines) }));
    await enterExperiment(
      page,
      'name: Own\ndurationS: 1\nschedulers: [native]\ntasks: [{ name: job, kind: command }]',
    );
    await showView(page, 'Testbed');
    await page.getByRole('button', { name: 'Open…' }).click();
    await expect(page.getByLabel('Data address')).toHaveValue(DATA_ADDRESS);
    await page.getByRole('button', { name: 'Add a command' }).click();
    const row = page.getByRole('group', { name: 'Command 1' });
    await row.getByRole('textbox', { name: 'Task' }).fill('job');
    await row.getByRole('textbox', { name: 'Command' }).fill('while :; do :; done');
    await page.getByRole('button', { name: 'Run the experiment…' }).click();
    const proposal = page.getByRole('dialog', { name: 'Measure “Own”' });
    await expect(proposal.getByRole('region', { name: 'Commands of job' })).toContainText('while :');
    await proposal.getByRole('button', { name: 'Approve and start' }).click();
    await page.getByRole('button', { name: 'Show in Compare' }).click({ timeout: 60_000 });
    await expect(page.getByRole('tabpanel')).toContainText(/job takes \d+ %/);
    expect(await app.evaluate(() => globalThis.asked.at(-1))).toContain('As the task job, on rx:\n│ while :');
  });

  test('checks, has a variant approved, stops cleanly and resumes', async ({ launch }) => {
    const { app, page } = await launch();
    const flag = lab.path('tuned');
    const sshConfig = lab.sshConfig('plain_config', lab.proxyLines);
    const variants = [{ name: 'tuned', setUp: `touch ${flag}`, tearDown: `rm ${flag}` }];
    await stubDialogs(app, lab.testbed({ sshConfig, variants }));
    await enterExperiment(page, EXPERIMENT.replace('O-WI, NI', 'native'));
    await expect(
      page.getByRole('tabpanel').getByText(/^The scheduler native .* cannot be simulated/),
    ).toBeVisible();
    await showView(page, 'Testbed');
    await page.getByRole('button', { name: 'Open…' }).click();
    await expect(page.getByLabel('Set-up')).toHaveValue(`touch ${flag}`);
    await page.getByRole('button', { name: 'Check' }).click();
    const check = page.getByRole('region', { name: 'Check' });
    await expect(check.getByRole('status')).toContainText(/Lab pair is ready.*tuned \(variant\)/);
    await expect(check.getByRole('row', { name: /Data path/ })).toContainText(/round trip \d/);
    await expectAccessible(page);

    await page.getByRole('button', { name: 'Run the experiment…' }).click();
    const proposal = page.getByRole('dialog', { name: 'Measure “Short”' });
    await proposal.getByRole('checkbox', { name: 'tuned' }).check();
    await expect(proposal.getByRole('region', { name: 'Commands of tuned' })).toContainText(`rm ${flag}`);
    await proposal.getByRole('checkbox', { name: /EEVDF|CFS/ }).uncheck();
    await expect(proposal).toContainText('2 cells');
    expect(existsSync(flag)).toBe(false);
    await proposal.getByRole('button', { name: 'Approve and start' }).click();

    await expect
      .poll(() => lab.processes('rx').some(({ command }) => command === 'sh schedlab-load.sh'), {
        intervals: [100],
      })
      .toBe(true);
    await page.getByRole('button', { name: 'Stop' }).click();
    await expect
      .poll(() => [...lab.processes('rx'), ...lab.processes('tx')], { timeout: 15_000 })
      .toEqual([]);
    expect(existsSync(flag)).toBe(false);

    const runs = page.getByRole('region', { name: 'Measured runs' });
    await expect(runs.getByRole('rowheader')).toHaveText(['tuned, load 0, repeat 0']);
    await expect(check).toBeHidden();
    await runs.getByRole('button', { name: 'Resume' }).click();
    await expect(proposal).toContainText('1 cell will take');
    await proposal.getByRole('button', { name: 'Start', exact: true }).click();

    // The run belongs to the session that started it, even if that was discarded meanwhile.
    await page.keyboard.press('Control+N');
    await answer(page, 'Discard');
    await expect(page.getByText('New results went to “Untitled”')).toBeVisible({ timeout: 60_000 });
    await expect(sessionMenu(page)).toHaveAccessibleName('Session: Untitled');
    await showView(page, 'Sessions');
    await listed(page, 'Untitled').getByRole('button', { name: 'Untitled', exact: true }).click();
    await expect(runs.getByRole('rowheader')).toHaveText([
      'tuned, load 0, repeat 0',
      'tuned, load 1, repeat 0',
    ]);
    await expect(runs).not.toContainText('Failed');
    expect(await app.evaluate(() => globalThis.asked)).toEqual([
      expect.stringMatching(/^Let SchedLab use this testbed\?\nLog in to the sender, tx/),
      expect.stringMatching(/^Run these commands\?\nBefore each cell of tuned, on rx/),
    ]);
  });
});

test('keeps testbeds from one start to the next, and saves them as files', async ({ launch, home }) => {
  const first = await launch();
  await showView(first.page, 'Testbed');
  await first.page.getByRole('button', { name: 'New testbed' }).click();
  await first.page.getByRole('group', { name: 'Sender' }).getByLabel('Host').fill('tx1');
  const receiver = first.page.getByRole('group', { name: 'Receiver', exact: true });
  await receiver.getByLabel('Host').fill('rx1');
  await receiver.getByLabel('CPU').fill('2, 3');
  await expect.poll(() => readFileSync(join(home, 'settings.json'), 'utf8')).toContain('2, 3');
  await first.close();

  const { app, page } = await launch();
  await showView(page, 'Testbed');
  await stubDialogs(app, join(home, 'pair.yaml'));
  await page.getByRole('button', { name: 'Save…' }).click();
  await expect(page.getByText(/Saved .*pair\.yaml/)).toBeVisible();
  expect(parse(readFileSync(join(home, 'pair.yaml'), 'utf8'))).toEqual({
    format: 1,
    name: 'New testbed',
    sender: { host: 'tx1' },
    receiver: { host: 'rx1', cpu: '2-3' },
  });
});
