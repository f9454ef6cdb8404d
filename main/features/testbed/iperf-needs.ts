// What the experiment's iperf keys need of the hosts. The versions are those of the two programs' release notes.
import { formatCount } from '../../../shared/base/format';
import type { Cell } from '../../../shared/model/experiment/cells';
import { isReceiver } from '../../../shared/model/experiment/kinds';
import type { Experiment } from '../../../shared/model/experiment/schema';
import type { IperfOptions } from './measure/commands';
import type { Setting } from './rig';
import { isAtLeast } from './versions';

const FIRST_WITH_FQ_RATE = { iperf2: '2.0.13', iperf3: '3.1.5' };
/** Before this version of Linux, only the fq qdisc obeys a socket's pacing rate. */
const FIRST_LINUX_TO_PACE_TCP = '4.13';
/** iperf 2, and iperf3 before 3.18, keep the rate in 32 bits of bytes a second, and a higher one wraps around. */
const MOST_PACED_MBPS = Math.floor((8 * 2 ** 32) / 1e6);

function hasIperf2({ facts, senderFacts }: Setting): boolean {
  return Boolean(facts.iperf.iperf2 && senderFacts.iperf.iperf2);
}

export function readLengthObstacle(setting: Setting, { protocol }: IperfOptions): string | undefined {
  if (protocol === 'udp') return 'a short read of UDP throws away the rest of the datagram. Use TCP';
  if (setting.iperf !== 'iperf3') return undefined;
  const remedy = [
    ...(hasIperf2(setting) ? [] : ['install iperf 2 on both hosts']),
    ...(setting.testbed.iperf ? ['set iperf: iperf2 in the testbed'] : []),
  ].join(' and ');
  return `iperf3 uses one length at both ends, so the sender would be as busy as the receiver. To use iperf 2, ${remedy || 'update it on the sender'}`;
}

function pacingObstacle({ iperf, senderFacts }: Setting, { protocol }: IperfOptions): string | undefined {
  if (protocol === 'udp') return 'the kernel paces only TCP by itself. Use TCP';
  const version = iperf && senderFacts.iperf[iperf];
  if (version && !isAtLeast(version, FIRST_WITH_FQ_RATE[iperf]))
    return `the sender’s iperf ${version} has no --fq-rate. Install ${FIRST_WITH_FQ_RATE[iperf]} or later there`;
  // A dry run does not know the kernel.
  if (/^\d/.test(senderFacts.kernel) && !isAtLeast(senderFacts.kernel, FIRST_LINUX_TO_PACE_TCP))
    return `the sender’s Linux ${senderFacts.kernel} does not pace TCP by itself. Send from Linux ${FIRST_LINUX_TO_PACE_TCP} or later`;
  return undefined;
}

function* optionRefusals(setting: Setting, options: IperfOptions): Generator<string> {
  const noLength = options.readBytes !== undefined && readLengthObstacle(setting, options);
  if (noLength) yield `iperf.readBytes cannot be set: ${noLength}, or remove the key.`;
  const noPacing = options.pacing === 'kernel' && pacingObstacle(setting, options);
  if (noPacing) yield `iperf.pacing cannot be kernel: ${noPacing}, or remove the key.`;
}

export function* iperfRefusals(setting: Setting, cell: Cell, options: IperfOptions): Generator<string> {
  const rates = cell.tasks.filter(isReceiver).map(({ network }) => network.offeredMbps);
  if (rates.length > 0) yield* optionRefusals(setting, options);
  if (options.pacing === 'kernel' && rates.some((mbps) => mbps / options.streams > MOST_PACED_MBPS))
    yield `iperf.pacing cannot be kernel above ${formatCount(MOST_PACED_MBPS)} Mbit/s for a stream. Use more streams.`;
}

/** The setting with iperf 2, if the testbed leaves the choice open and iperf3 cannot do all that is asked. */
export function withIperfFor<S extends Setting>(setting: S, options: IperfOptions): S {
  if (setting.testbed.iperf || !hasIperf2(setting)) return setting;
  const other: S = { ...setting, iperf: 'iperf2' };
  const [now, then] = [setting, other].map((one) => [...optionRefusals(one, options)].length);
  const searchesLength = options.utilisationPercent !== undefined && options.protocol === 'tcp';
  const isBetter = options.readBytes !== undefined || then! < now! || (searchesLength && then === now);
  return isBetter ? other : setting;
}

/** A run that aims at a utilisation is paced by the kernel where it can be, unless the experiment says otherwise. */
export function withPacingFor(setting: Setting, experiment: Experiment): Experiment {
  const { iperf } = experiment;
  const isOpen = iperf.utilisationPercent !== undefined && iperf.pacing === undefined;
  return isOpen && !pacingObstacle(setting, iperf)
    ? { ...experiment, iperf: { ...iperf, pacing: 'kernel' } }
    : experiment;
}
