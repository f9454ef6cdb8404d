import { greatest, groupBy } from '../base/collections';
import { formatCount, listInWords, plural } from '../base/format';
import { describeLoad } from './comparison/columns';
import { isPlaced, type PlacedRun, type Run } from './run';
import { schedulerLabel } from './schedulers';
import {
  describeChange,
  describeRemedy,
  NOT_SETTLED,
  remedyFor,
  sizeOf,
  type WarmUpRemedy,
} from './settling';

/** More schedulers or loads than this are counted, and not named. */
const MOST_NAMED = 4;

export interface SettlingWarning {
  readonly text: string;
  readonly remedy: WarmUpRemedy;
}

function ownWarnings({ warnings, unsettled }: Run): readonly string[] {
  return unsettled ? warnings.filter((warning) => !warning.startsWith(NOT_SETTLED)) : warnings;
}

/** Each of the runs' warnings once, but for those about settling, which `settlingWarning` sums up. */
export function otherWarnings(runs: readonly Run[]): string[] {
  return [...new Set(runs.flatMap(ownWarnings))];
}

/** Says which runs of `total` have not settled, and how far off the worst is. */
function describeUnsettled(unsettled: readonly PlacedRun[], total: number): string {
  const worst = greatest(unsettled, (run) => sizeOf(run.unsettled!))!;
  const finding = describeChange(worst.unsettled!);
  if (total === 1) return `${NOT_SETTLED}: ${finding}`;
  const labels = [...new Set(unsettled.map((run) => schedulerLabel(run.scheduler)))];
  const loads = [...new Set(unsettled.map((run) => run.backgroundLoad))].sort((a, b) => a - b);
  const count = `${formatCount(unsettled.length)} of ${plural(total, 'run')} ${unsettled.length === 1 ? 'has' : 'have'} not settled`;
  const place = `under ${schedulerLabel(worst.scheduler)} with ${describeLoad(worst.backgroundLoad)}`;
  if (labels.length === 1 && loads.length === 1)
    return `${count}, ${place}: ${unsettled.length > 1 ? 'at worst, ' : ''}${finding}`;
  // A sweep gives one scheduler many labels, one for each of its settings.
  const types = [...new Set(unsettled.map(({ scheduler }) => scheduler.label ?? scheduler.type))];
  const names = labels.length > MOST_NAMED ? types : labels;
  const under = names.length > MOST_NAMED ? plural(names.length, 'scheduler') : listInWords(names);
  const at =
    loads.length > MOST_NAMED
      ? plural(loads.length, 'load')
      : `${loads.length > 1 ? 'loads' : 'load'} ${listInWords(loads.map(String))}`;
  return `${count}, under ${under} at ${at}. At worst, ${place}, ${finding}`;
}

/** One warning for all of the runs that have not settled, if there are any. */
export function settlingWarning(runs: readonly Run[]): SettlingWarning | undefined {
  const unsettled = runs.filter((run) => run.unsettled).filter(isPlaced);
  const remedy = remedyFor(unsettled);
  return (
    remedy && { text: `${describeUnsettled(unsettled, runs.length)}. ${describeRemedy(remedy)}`, remedy }
  );
}

function withSettlingWarning(warnings: readonly string[], runs: readonly Run[]): string[] {
  const settling = settlingWarning(runs);
  return settling ? [...warnings, settling.text] : [...warnings];
}

/** Each of the runs' warnings once, and one for all the runs that have not settled. */
export function distinctWarnings(runs: readonly Run[]): string[] {
  return withSettlingWarning(otherWarnings(runs), runs);
}

/** One group for the warnings that differ only in their numbers. */
export function warningsByKind(warnings: readonly string[]): string[][] {
  return [...groupBy(warnings, (warning) => warning.replace(/[\d.,]+/g, '')).values()];
}

/** One line for each kind: a busy host draws nearly the same warning in every run. */
export function condensedWarnings(runs: readonly Run[]): string[] {
  const lines = warningsByKind(runs.flatMap(ownWarnings)).map((alike) =>
    new Set(alike).size > 1 ? `In ${plural(alike.length, 'run')}, much like this: ${alike[0]!}` : alike[0]!,
  );
  return withSettlingWarning(lines, runs);
}
