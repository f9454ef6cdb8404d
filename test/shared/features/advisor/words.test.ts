import { expect, test } from 'vitest';
import { effectOf } from '../../../../shared/features/advisor/remedies/words';

test.each([
  [0.74, 1, 'raises the work of the jobs from 74 % to 100 % of one CPU'],
  [0.74, 0.74, 'does not change the work of the jobs'],
  [0.256, 0.264, 'hardly changes the work of the jobs'],
])('a change of work from %f to %f never reads as a rise between equal figures', (before, after, words) => {
  const trade = { protects: 'the jobs', measure: 'work', gain: { before, after } };
  expect(effectOf({ host: { cpus: 2 } }, trade)).toBe(words);
});
