// What a change gains and costs for an aim, and which change is the best.
import { greatest } from '../../../base/collections';
import { isInteractive } from '../../../model/experiment/kinds';
import type { Run } from '../../../model/run';
import type { Aim } from './goal';
import { isJob, isTransfer, slowestMsOf, throughputOf, workOf, type Member } from './members';
import type { Measure, Shift, Trade, TriedChange } from './remedies';

type Read = (members: readonly Member[], runs: readonly Run[]) => number;

const READS: Record<Measure, Read> = { work: workOf, throughput: throughputOf, response: slowestMsOf };
/** A smaller gain is not worth a recommendation. The slowest response varies more from seed to seed than a mean does. */
const LEAST_GAIN: Record<Measure, number> = { work: 0.01, throughput: 0.01, response: 0.1 };
/** A loss below this would be shown as 0.0 %, so it counts as no loss. */
export const NO_LOSS = 0.0005;
/** Of the changes that gain nearly the most, one that is cheaper by more than this wins. */
const CLEARLY_CHEAPER = 0.02;
/** What counts as nearly the most, when the goal limits the cost and when it does not. */
const NEARLY = { limited: 0.99, free: 0.95 };

/** The runs before and after have the same seeds. */
export function tradeOf(aim: Aim, before: readonly Run[], after: readonly Run[]): Trade {
  const { name, measure, favoured, rivals } = aim;
  const shift = (read: Read, members: readonly Member[]): Shift => ({
    before: read(members, before),
    after: read(members, after),
  });
  const [transfers, jobs] = [rivals.filter(isTransfer), rivals.filter(isJob)];
  const late = [...favoured, ...rivals].find((member) => {
    if (!isInteractive(member.spec)) return false;
    const slowest = shift(slowestMsOf, [member]);
    return slowest.before <= member.spec.latencyBudgetMs && slowest.after > member.spec.latencyBudgetMs;
  });
  return {
    protects: name,
    measure,
    gain: shift(READS[measure], favoured),
    ...(transfers.length > 0 && { throughput: shift(throughputOf, transfers) }),
    ...(jobs.length > 0 && { work: shift(workOf, jobs) }),
    ...(late && { overBudget: late.spec.name }),
  };
}

/** As a fraction of what there was before. It is null if there was nothing. */
export function riseOf({ before, after }: Shift): number | null {
  return before > 0 ? after / before - 1 : null;
}

export function lossOf(shift: Shift | undefined): number {
  return shift ? -(riseOf(shift) ?? 0) : 0;
}

/** A rise in work or throughput, or a fall in the response time. Tasks that had nothing count as having had a trace. */
export function gainOf({ measure, gain }: Trade): number {
  return measure === 'response' ? lossOf(gain) : (riseOf(gain) ?? 1e6 * gain.after);
}

/** The greater of the two losses. */
export function costOf({ throughput, work }: Trade): number {
  return throughput && work ? Math.max(lossOf(throughput), lossOf(work)) : lossOf(throughput ?? work);
}

export function helps(trade: Trade): boolean {
  return gainOf(trade) >= LEAST_GAIN[trade.measure];
}

/** How much more the others could lose within the aim. It is negative if they have lost too much. */
export function slackOf({ keepThroughput = 0, keepWork = 0 }: Aim, trade: Trade): number {
  if (trade.overBudget !== undefined) return -1;
  const allowed = (keep: number): number => Math.max(1 - keep, NO_LOSS);
  return Math.min(allowed(keepThroughput) - lossOf(trade.throughput), allowed(keepWork) - lossOf(trade.work));
}

/** Among changes that do equally well the first wins, so the simpler ones are listed first. */
export function bestOf(aim: Aim, changes: readonly TriedChange[]): TriedChange | undefined {
  const fit = changes.filter(({ meetsGoal }) => meetsGoal);
  const most = Math.max(...fit.map(({ trade }) => gainOf(trade)));
  const nearly = (aim.keepThroughput ?? aim.keepWork) === undefined ? NEARLY.free : NEARLY.limited;
  const near = fit.filter(({ trade }) => gainOf(trade) >= nearly * most);
  const cheapest = greatest(near, ({ trade }) => -costOf(trade));
  return near.find(({ trade }) => costOf(trade) <= costOf(cheapest!.trade) + CLEARLY_CHEAPER);
}
