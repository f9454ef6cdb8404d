// What a measured run holds beyond a simulated one. These field names are a contract, like those of a run.
import * as z from 'zod';
import { quantity } from '../base/numbers';
import type { Stored } from '../base/stored';
import { aimSchema } from './aim';

const number = quantity.optional();
const numbers = z.array(quantity);

export const taskMeasurementShape = {
  /** The rate that the sender was told to keep to. */
  offeredMbps: number,
  /** The receive buffer that was granted or, if none was asked for, the most that TCP may grow it to. */
  windowKiB: number,
  /** The sender's congestion window as the transfer ended, summed over its streams. */
  congestionWindowKiB: number,
  /** Segments that the sender sent again. */
  retransmits: number,
  /** The sum of its voluntary switches, which are its `wakeups`, and its involuntary ones. */
  contextSwitches: number,
  /** Its threads that did a real part of its work. Each has a claim to the CPU. */
  busyThreads: number,
  /** A periodic task's mean burst in CPU time, and its mean time from the end of a burst to running again. */
  achievedRunMs: number,
  achievedSleepMs: number,
  /** One value for each of the measurement's `sampleTimesS`. Only the O(1) kernels show sleep_avg. */
  samples: z.object({ cpuShare: numbers, sleepAvgMs: numbers.optional() }).optional(),
};

export const TRACE_STATES = ['running', 'waiting', 'asleep'] as const;

/** What one thread did: from `startMs[i]` until the next, it was in `TRACE_STATES[state[i]]`. */
const laneSchema = z.object({
  task: quantity,
  thread: quantity,
  startMs: numbers,
  state: numbers,
  /** The CPU on which each change was recorded. */
  cpu: numbers.optional(),
});

export const measurementSchema = z.object({
  /** Both ends were one machine. */
  loopback: z.boolean(),
  /** The CPUs that the tasks were pinned to, and how many the receiver has. */
  cpus: numbers,
  onlineCpus: quantity,
  protocol: z.string(),
  streams: quantity,
  windowAskedKiB: number,
  /** The length of the server's reads and who paced the sender, unless they were iperf's defaults. */
  readBytes: number,
  pacing: z.string().optional(),
  aim: aimSchema.optional(),
  /** These three are summed over `cpus`. `otherNs` went to tasks that are not the experiment's. */
  softirqNs: quantity,
  otherNs: quantity,
  stealNs: quantity,
  /** For every CPU of the receiver, by its number. */
  softirqNsByCpu: z.record(z.string(), quantity),
  /** The fraction of the time in which some task of the receiver waited for a CPU. */
  cpuPressure: number,
  /** The work that the cpu tasks got done, as a fraction of what they did with no traffic. */
  loadWorkFraction: number,
  /** The end of each sampling interval. */
  sampleTimesS: numbers,
  trace: z.object({ durationMs: quantity, lanes: z.array(laneSchema) }).optional(),
});

export type TaskMeasurement = Stored<z.ZodObject<typeof taskMeasurementShape>>;
export type Measurement = Stored<typeof measurementSchema>;
export type Trace = NonNullable<z.output<typeof measurementSchema>['trace']>;
