import { answer, column, rowsOf, setup } from './support/compare';
import { expect, expectAccessible, expectNoSidewaysScroll, showView, test } from './support/fixtures';

const card = (page, name) => setup(page).getByRole('group', { name, exact: true });
const field = (within, name) => within.getByRole('textbox', { name, exact: true });

async function retype(input, text) {
  await input.press('ControlOrMeta+A');
  await input.pressSequentially(text);
}

test('CPUs and groups are placed in the form, and Compare says who loses', async ({ page }) => {
  const map = card(page, 'Who may use which CPU');
  const mapped = (name) => expect(map.getByRole('img', { name, exact: true })).toBeVisible();
  await expect(answer(page)).toContainText('of the CPU under O-WI');
  await expect(field(setup(page), 'CPUs')).toBeHidden();
  await expect(page.getByRole('group', { name: 'Each CPU’s time' })).toHaveCount(0);

  await page.getByRole('button', { name: 'Examples…' }).click();
  await page.getByRole('button', { name: /^Softirqs on a job/ }).click();
  await expect(answer(page)).toContainText('job is charged 100 % but works for only 74 %');
  await expect(
    column(page, 'CFS').getByRole('img', { name: /^CPU 1: interrupts 26 %, tasks 74 %/ }),
  ).toBeVisible();
  await expectAccessible(page);
  await expectNoSidewaysScroll(page);

  // On the way to 16 the count is 1, which must not cost the tasks their CPUs.
  await retype(field(setup(page), 'CPUs'), '16');
  await mapped('job: CPU 1');
  const interrupts = field(card(page, 'Task xfer'), 'Interrupts on');
  await retype(interrupts, '3-99');
  await expect(card(page, 'Task xfer').getByRole('alert')).toContainText('the host has only CPUs 0-15');
  await mapped('its interrupts: CPU 1');
  await retype(interrupts, '12');
  await expect(answer(page)).toContainText('On 16 CPUs');
  await expect(answer(page)).not.toContainText('works for only');
  await retype(field(setup(page), 'CPUs'), '4');
  await mapped('its interrupts: CPU 0');

  await field(card(page, 'Group compute'), 'Name').press('End');
  await page.keyboard.type('2');
  await retype(field(card(page, 'Group compute2'), 'Quota'), '0.5');
  await expect(answer(page)).toContainText('the quota of the group compute2 throttles it');
  const [, compute] = await rowsOf(column(page, 'CFS').getByRole('table', { name: 'Groups' }));
  expect(compute).toEqual(['compute2', expect.stringMatching(/^50\.\d\s*%$/), expect.stringMatching(/ s$/)]);
  await card(page, 'Group compute2').getByRole('button', { name: 'Remove' }).click();
  await expect(card(page, 'Task job').getByRole('combobox', { name: 'Group' })).toHaveValue('/');

  await showView(page, 'Sweep');
  await page.getByRole('combobox', { name: 'Vary' }).selectOption('Quota');
  await expect(setup(page)).toContainText('Varied: Quota of transfer.');
});
