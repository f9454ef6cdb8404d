// The changes, put into sentences.
import { greatest, uniqueBy } from '../../../base/collections';
import { excerpt, formatDuration, formatShare, listInWords, plural } from '../../../base/format';
import { describeLoad } from '../../../model/comparison/columns';
import { nameWhole } from '../../../model/comparison/host';
import { expandTasks } from '../../../model/experiment/cells';
import { cpuCount } from '../../../model/experiment/placement';
import type { Experiment } from '../../../model/experiment/schema';
import { formatMetric } from '../../../model/metrics';
import { schedulerLabel } from '../../../model/schedulers';
import type { Aim } from './goal';
import { isJob, isTransfer } from './members';
import type { Change, Measure, Remedies, Shift, Situation, Trade, TriedChange, Verdict } from './remedies';
import { costOf, gainOf, helps, lossOf, NO_LOSS } from './trade';

export const REMEDIES_TITLE = 'What can I change today?';
/** A smaller rise in what the rivals have is not mentioned. */
const CLEAR_RISE = 0.02;

/** What the search found for one aim. */
export interface Answer {
  readonly aim: Aim;
  readonly verdict: Verdict;
  readonly changes: readonly TriedChange[];
  readonly best?: TriedChange;
}

const NOUNS: Record<Measure, string> = {
  work: 'work',
  throughput: 'throughput',
  response: 'slowest response',
};

const FORMATS: Record<Measure, (value: number) => string> = {
  work: formatShare,
  throughput: (mbps) => formatMetric('throughput', mbps),
  response: formatDuration,
};

/** "the work of the jobs". All the transfers' throughput is just "the throughput". */
export function nameGain(measure: Measure, protects: string): string {
  return `the ${NOUNS[measure]}${protects === 'the transfers' ? '' : ` of ${protects}`}`;
}

export function nameRivalsWork(measure: Measure): string {
  return measure === 'throughput' ? 'the jobs’ work' : 'the other jobs’ work';
}

export function nameRivalsThroughput(measure: Measure): string {
  return measure === 'throughput' ? 'the other transfers’ throughput' : 'the throughput';
}

/** "raises the work of the jobs from 74 % to 100 % of one CPU". */
function describeGain({ host }: Experiment, trade: Trade): string {
  const { measure, protects, gain } = trade;
  const name = nameGain(measure, protects);
  if (Math.abs(gainOf(trade)) < NO_LOSS) return `does not change ${name}`;
  const [before, after] = [FORMATS[measure](gain.before), FORMATS[measure](gain.after)];
  if (before === after) return `hardly changes ${name}`;
  const whole = measure === 'work' ? ` of ${nameWhole(cpuCount(host))}` : '';
  return `${gain.after > gain.before ? 'raises' : 'cuts'} ${name} from ${before} to ${after}${whole}`;
}

function describeLoss(loss: number): string {
  if (loss >= NO_LOSS) return `falls by ${formatShare(loss)}`;
  return -loss >= CLEAR_RISE ? `rises by ${formatShare(-loss)}` : 'does not fall';
}

/** "raises the work of the jobs from 74 % to 100 % of one CPU, and the throughput does not fall". */
export function effectOf(experiment: Experiment, trade: Trade): string {
  const { measure, throughput, work, overBudget } = trade;
  const fall = (name: string, shift: Shift | undefined): string[] =>
    shift ? [`${name} ${describeLoss(lossOf(shift))}`] : [];
  const costs = [
    ...fall(nameRivalsThroughput(measure), throughput),
    ...fall(nameRivalsWork(measure), work),
    ...(overBudget === undefined ? [] : [`${excerpt(overBudget)} misses its budget`]),
  ];
  const effect = describeGain(experiment, trade);
  return costs.length > 0 ? `${effect}, while ${listInWords(costs)}` : effect;
}

/** " for xfer", if the change's label does not say that it is made to the receivers. */
export function subjectOf({ tasks }: Experiment, { kind }: Change): string {
  if (kind !== 'nice' && kind !== 'batch') return '';
  const [first, ...others] = expandTasks(tasks).filter((spec) => isTransfer({ spec }));
  return ` for ${first && others.length === 0 ? excerpt(first.name) : 'the receivers'}`;
}

/** "EEVDF with 4 background tasks". A load of 0 is left out, as it would seem to deny the jobs that are listed. */
export function describeWhere(scheduler: Situation['scheduler'], load: number): string {
  return `${schedulerLabel(scheduler)}${load > 0 ? ` with ${describeLoad(load)}` : ''}`;
}

/** "90 % of the throughput", or nothing if the aim limits nothing that its rivals have. */
function describeLimits({ measure, rivals, keepThroughput, keepWork }: Aim): string {
  const part = (keep: number | undefined, isThere: boolean, name: string): string[] =>
    keep !== undefined && isThere ? [`${String(Number((100 * keep).toFixed(2)))} % of ${name}`] : [];
  return listInWords([
    ...part(keepThroughput, rivals.some(isTransfer), nameRivalsThroughput(measure)),
    ...part(keepWork, rivals.some(isJob), nameRivalsWork(measure)),
  ]);
}

function describeContent({ measure, name }: Aim): string {
  if (measure === 'response') return `every response of ${name} is within its budget`;
  return measure === 'work'
    ? `hardly any work of ${name} is held up`
    : `all the traffic that is offered to ${name} gets through, so less waiting for a CPU would add no throughput`;
}

function describeAnswer(
  experiment: Experiment,
  { aim, verdict, changes, best }: Answer,
  isAsked: boolean,
): string {
  const limits = describeLimits(aim);
  if (best) {
    const lead =
      isAsked && limits
        ? `The best change that keeps ${limits}`
        : `The best change for ${aim.name}${limits && ` that keeps ${limits}`}`;
    return `${lead} is “${best.label}”${subjectOf(experiment, best)}. It ${effectOf(experiment, best.trade)}.`;
  }
  const goal = `${aim.measure === 'response' ? 'cuts' : 'raises'} ${nameGain(aim.measure, aim.name)}`;
  if (verdict === 'no-help') return `No change that was tried ${goal}.`;
  const nearest = greatest(
    changes.filter(({ trade }) => helps(trade)),
    ({ trade }) => -costOf(trade),
  );
  const unmet = `${isAsked ? 'Nothing meets the goal: no' : 'No'} change ${goal} and keeps ${limits || 'the budgets of the interactive tasks'}.`;
  return nearest && isAsked
    ? `${unmet} The nearest is “${nearest.label}”${subjectOf(experiment, nearest)}, which ${effectOf(experiment, nearest.trade)}.`
    : unmet;
}

function describeStanding(
  { tasks, host }: Experiment,
  { scheduler, backgroundLoad, now }: Omit<Situation, 'summary'>,
): string {
  const [first, ...others] = expandTasks(tasks).filter((spec) => isTransfer({ spec }));
  const whole = nameWhole(cpuCount(host));
  const where = `Under ${describeWhere(scheduler, backgroundLoad)}`;
  if (!first) return `${where}, the jobs work for ${formatShare(now.othersWorkShare)} of ${whole}.`;
  const who = others.length > 0 ? `the ${plural(others.length + 1, 'receiver')} take` : `${first.name} takes`;
  return `${where}, ${who} ${formatShare(now.cpuShare)} of ${whole}, against a fair ${formatShare(now.fairShare)}.`;
}

/** An aim for a response needs no change of its own if the advised one answers as fast. */
function describeSideGain(
  { advised, now }: Omit<Situation, 'summary'>,
  { aim, best }: Answer,
): string | undefined {
  if (aim.measure !== 'response' || best?.label === advised?.label) return undefined;
  const [before, after, own] = [now.slowest, advised?.slowest, best?.slowest];
  if (!before || !after || !own || after.responseMs > own.responseMs) return undefined;
  return `It also cuts the slowest response from ${formatDuration(before.responseMs)} to ${formatDuration(after.responseMs)}.`;
}

/** The advised change comes first. Beside it, an aim that nothing can help is not mentioned. */
export function summaryOf(
  experiment: Experiment,
  situation: Omit<Situation, 'summary'>,
  answers: readonly Answer[],
  isAsked: boolean,
): string {
  const standing = describeStanding(experiment, situation);
  if (situation.verdict === 'not-needed')
    return `${standing} Nothing needs fixing: ${listInWords(answers.map(({ aim }) => describeContent(aim)))}.`;
  const told = answers
    .filter(({ verdict }) => (situation.advised ? verdict === 'change' : verdict !== 'not-needed'))
    .sort((a, b) => Number(b.best === situation.advised) - Number(a.best === situation.advised));
  const distinct = uniqueBy(told, (answer) => answer.best?.label ?? answer);
  const sentences = distinct.map(
    (answer, index) =>
      (index === 1 ? describeSideGain(situation, answer) : undefined) ??
      describeAnswer(experiment, answer, isAsked),
  );
  return [standing, ...sentences].join(' ');
}

/** Each scheduler at its heaviest load. */
export function heaviestOf({ situations }: Remedies): Situation[] {
  return uniqueBy([...situations].reverse(), ({ scheduler }) => schedulerLabel(scheduler)).reverse();
}

/** The answers for the heaviest load or, with none, why there are none. */
export function briefOf(remedies: Remedies): string {
  return (
    heaviestOf(remedies)
      .map(({ summary }) => summary)
      .join(' ') || remedies.notes.join(' ')
  );
}
