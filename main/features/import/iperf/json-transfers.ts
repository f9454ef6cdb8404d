// One iperf3 test in JSON, from either end, as a transfer for each of its directions.
import { isDefined } from '../../../../shared/base/collections';
import { sum } from '../../../../shared/base/statistics';
import type { Interval } from '../../../../shared/model/run';
import type { JsonTest, Report } from './json-schema';
import { BITS_PER_MBIT, sideBySide, type Rates, type Total, type Transfer } from './transfer';

type Totals = Pick<Rates, 'sent' | 'received' | 'lostFraction'>;

function totalOf(reports: readonly (Report | undefined)[]): Total | undefined {
  return sideBySide(
    reports.filter(isDefined).map((report) => ({
      durationS: Math.max(0, report.end - report.start),
      throughputMbps: report.bits_per_second / BITS_PER_MBIT,
    })),
  );
}

function lossOf(reports: readonly (Report | undefined)[]): number | undefined {
  const counted = reports.filter(isDefined).filter((report) => report.lost_percent !== undefined);
  const packets = sum(counted.map((report) => report.packets ?? 0));
  const lost = sum(counted.map((report) => ((report.packets ?? 0) * report.lost_percent!) / 100));
  return packets > 0 ? Math.min(1, Math.max(0, lost / packets)) : undefined;
}

function sumTotals(sent: Report | undefined, received: Report | undefined): Totals {
  return { sent: totalOf([sent]), received: totalOf([received]), lostFraction: lossOf([received]) };
}

/** Before 3.11, a UDP test has one report, with the sender's data and the receiver's loss. */
function udpTotals(reports: readonly (Report | undefined)[], knowsLoss: boolean): Totals {
  return { sent: totalOf(reports), lostFraction: knowsLoss ? lossOf(reports) : undefined };
}

function oneWayTotals({ end }: JsonTest, knowsLoss: boolean): Totals {
  return (end?.sum_sent ?? end?.sum_received)
    ? sumTotals(end.sum_sent, end.sum_received)
    : udpTotals([end?.sum], knowsLoss);
}

function twoWayTotals({ end }: JsonTest, toServer: boolean, sending: boolean, knowsLoss: boolean): Totals {
  if (end?.sum_received_bidir_reverse) {
    return toServer
      ? sumTotals(end.sum_sent, end.sum_received)
      : sumTotals(end.sum_sent_bidir_reverse, end.sum_received_bidir_reverse);
  }
  // Before 3.11, the sums of the two directions have the same names, and one hides the other.
  const streams = (end?.streams ?? []).filter((stream) => (stream.udp ?? stream.sender)?.sender === sending);
  const udp = streams.flatMap((stream) => stream.udp ?? []);
  if (udp.length > 0) return udpTotals(udp, knowsLoss);
  return {
    sent: totalOf(streams.map((stream) => stream.sender)),
    received: totalOf(streams.map((stream) => stream.receiver)),
  };
}

function intervalOf(reports: readonly Report[]): Interval[] {
  const [first] = reports;
  if (!first || first.omitted) return [];
  const throughputMbps = sum(reports.map((report) => report.bits_per_second)) / BITS_PER_MBIT;
  return [{ startS: Math.max(0, first.start), endS: first.end, throughputMbps }];
}

export function transfersOf(
  found: JsonTest,
  about: Pick<Transfer, 'format' | 'lines' | 'defect'>,
): Transfer[] {
  const cutOff = about.defect === 'cut off';
  // Of a document that is cut off, the totals of some streams may be missing.
  const test = cutOff && found.end ? { ...found, end: { ...found.end, streams: [] } } : found;
  const { start, intervals, error } = test;
  const isClient = start?.accepted_connection === undefined;
  const directions = new Set(intervals[0]?.streams.map((stream) => stream.sender));
  const isTwoWay =
    start?.test_start?.bidir === true ||
    directions.size > 1 ||
    test.end?.sum_received_bidir_reverse !== undefined;
  const { local_host: local, remote_host: remote } = start?.connected[0] ?? {};
  return (isTwoWay ? [true, false] : [!start?.test_start?.reverse]).map((toServer) => {
    const sending = toServer === isClient;
    // The loss reaches the sender only if it is the client, and only at the end of a whole test.
    const knowsLoss = !sending || (isClient && error === undefined);
    const totals = isTwoWay
      ? twoWayTotals(test, toServer, sending, knowsLoss)
      : oneWayTotals(test, knowsLoss);
    return {
      ...about,
      ...totals,
      intervals: intervals.flatMap(({ streams, sum: all }) =>
        intervalOf(isTwoWay ? streams.filter((stream) => stream.sender === sending) : [all]),
      ),
      writtenBy: sending ? 'sender' : 'receiver',
      finished: error === undefined && !cutOff && knowsLoss && (totals.sent ?? totals.received) !== undefined,
      error,
      plannedS: start?.test_start?.duration,
      hosts: sending ? { sender: local, receiver: remote } : { sender: remote, receiver: local },
      connection: start?.cookie === undefined ? undefined : `${start.cookie} ${String(toServer)}`,
      startedAt: start?.timestamp && new Date(1000 * start.timestamp.timesecs).toISOString(),
      warnings: [],
    };
  });
}
