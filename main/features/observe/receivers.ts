// Which processes take the host's traffic. Linux does not count bytes by process, so this goes by signs.
import { greatest } from '../../../shared/base/collections';
import { sum } from '../../../shared/base/statistics';
import type { TaskResult } from '../../../shared/model/run';
import type { Process } from './processes';

/** The names of well-known transfer programs, cut to 15 bytes as the kernel cuts them. */
const TRANSFER_PROGRAM =
  /^(iperf3?|nuttcp|netserver|globus-gridftp.*|globus-url-copy|xrootd|xrdcp|rsync|rclone|bbcp|ascp|wdt|scp|sftp(-server)?|sshd?(-session)?|curl|wget|aria2c|nc|ncat|socat|smbd|vsftpd|nfsd)$/;
const LEAST_UNREAD_KIB = 16;
/** A process that wants less of a CPU than this is not what a busy host receives with. */
const LEAST_DEMAND = 0.02;
const LEAST_WAKEUPS_PER_S = 100;

export interface Candidate {
  readonly task: TaskResult;
  readonly process: Pick<Process, 'unsentKiB' | 'mostlyWrites'>;
}

export function isTransferProgram({ name }: TaskResult): boolean {
  return TRANSFER_PROGRAM.test(name);
}

function demandOf({ threads = [] }: TaskResult): number {
  return sum(threads.map(({ cpuShare, waitShare = 0 }) => cpuShare + waitShare));
}

function wakeupsPerS({ threads = [] }: TaskResult): number {
  return sum(threads.map(({ cpuShare, burstMs }) => (burstMs ? (1000 * cpuShare) / burstMs : 0)));
}

/** A sender has data waiting to leave, unless the link keeps up. iperf writes no files, so its writes tell even then. */
function isSender({
  task: { name, unreadKiB = 0 },
  process: { unsentKiB = 0, mostlyWrites },
}: Candidate): boolean {
  return unsentKiB > unreadKiB || (mostlyWrites === true && unreadKiB === 0 && /^iperf3?$/.test(name));
}

/** The candidates come busiest first. `named` holds the names and pids that the user gave. Without them, the surest sign that applies decides. */
export function findReceivers(
  candidates: readonly Candidate[],
  named: readonly string[],
): { receivers: TaskResult[]; by?: string } {
  if (named.length > 0) {
    const all = candidates.map(({ task }) => task);
    return {
      receivers: all.filter(({ name, pid }) => named.includes(name) || named.includes(String(pid))),
      by: 'user',
    };
  }
  const busy = candidates
    .filter((candidate) => demandOf(candidate.task) >= LEAST_DEMAND && !isSender(candidate))
    .map(({ task }) => task);
  const behind = busy.filter(({ unreadKiB = 0 }) => unreadKiB >= LEAST_UNREAD_KIB);
  const known = busy.filter(isTransferProgram);
  if (behind.length > 0) return { receivers: [...new Set([...behind, ...known])], by: 'sockets' };
  if (known.length > 0) return { receivers: known, by: 'name' };
  const connected = busy.find((task) => task.unreadKiB !== undefined && wakeupsPerS(task) > 0);
  if (connected) return { receivers: [connected], by: 'connection' };
  const woken = busy.filter((task) => !task.isKernelThread && wakeupsPerS(task) >= LEAST_WAKEUPS_PER_S);
  const likeliest = greatest(woken, wakeupsPerS);
  return likeliest ? { receivers: [likeliest], by: 'wake-ups' } : { receivers: [] };
}
