// Measures one cell: set up, start the tasks, send, sample, collect, clean up.
import { randomBytes } from 'node:crypto';
import { Cancelled, messageOf } from '../../../../shared/base/errors';
import { formatAmount } from '../../../../shared/base/format';
import type { LiveSample } from '../../../../shared/features/testbed/reports';
import { allTasks, type Cell } from '../../../../shared/model/experiment/cells';
import type { TaskSpec } from '../../../../shared/model/experiment/schema';
import type { PlacedRun, RawOutput, TaskResult } from '../../../../shared/model/run';
import { offerFor } from '../offers';
import { placedWords } from '../placement';
import { groupsOf } from '../placement/cpus';
import { statFile } from '../placement/groups';
import { cellLimitS, cellNotes, traceTimeS } from '../plan';
import type { Staging } from '../providers/provider';
import { commandLine } from '../quote';
import type { Rig } from '../rig';
import { ConnectionLost, type Shell } from '../shell';
import { Changes } from './changes';
import { BASELINE_S, canPace, programWords, sendingTimeS, traceWords, type IperfOptions } from './commands';
import { awaitJoining } from './joining';
import { jobWords } from './jobs';
import { elapsedS, helperThreads, type Span } from './metrics';
import { hasReported, periodicMetrics } from './periodic';
import { endedEarly, isRunning, outputOf, Processes, until, type Started } from './processes';
import { failedMeasurement, measuredRun, type Observation } from './result';
import { jobPattern, type Sample } from './sample';
import { misplacement } from './suspicions';
import { readTrace } from './trace';
import { Transfer } from './transfer';
import { judgeSettling, transferAfter } from './warm-up';
import { Watch, type Watched } from './watch';

/** The measurement ends this long before the sender does. */
const END_MARGIN_S = 0.1;

/** The measurement would have outlasted the transfer by `lateS`. */
class SlowStart extends Error {
  constructor(readonly lateS: number) {
    super('The tasks took so long to start that the transfer was all but over.');
  }
}

class CellRun {
  readonly rawOutput: RawOutput[] = [];
  readonly processes: Processes;
  private readonly receiver: Shell;
  private readonly specs: readonly TaskSpec[];
  /** In the order of `specs`, with gaps until every task has started. */
  private readonly tasks: Watched[] = [];
  private readonly warnings: string[] = [];
  private readonly changes: Changes;

  constructor(
    private readonly rig: Rig,
    private readonly cell: Cell,
    private readonly options: IperfOptions,
    private readonly staging: Staging,
    private readonly extraS: number,
  ) {
    this.receiver = rig.shells.receiver;
    this.specs = allTasks(cell);
    this.processes = new Processes(cellLimitS(rig, cell) + Math.ceil(extraS));
    this.changes = new Changes(rig, cell, staging, this.processes.limitS, this.rawOutput);
  }

  async observe(onSample: (sample: LiveSample) => void): Promise<Observation> {
    const { cell, staging, receiver } = this;
    await this.setUp();
    // The hogs come last, since they would slow the start of the others.
    for (const kind of ['receiver', 'periodic', 'cpu', 'command'] as const) await this.startTasks(kind);
    await awaitJoining(
      this.rig,
      cell,
      this.tasks.map(({ process }) => process.pid),
    );
    const watch = new Watch(this.rig, this.tasks, [
      ...[...groupsOf(cell).keys()].map((name) => statFile(cell, name)),
      ...this.tasks.flatMap(({ process }) => (process.isJob ? jobPattern(process.pid) : [])),
    ]);
    const baseline = await this.readBaseline(watch);
    const sendingEndsS = await this.startTraffic();
    await this.signalPeriodic('USR1');
    const pids = this.tasks.map((task) => task.process.pid);
    await staging.begin?.(receiver, pids);
    if (cell.warmupS) {
      await watch.warmUp(cell.warmupS, onSample);
      await this.signalPeriodic('USR2');
    }
    await staging.record?.(receiver);

    const first = await watch.read(0, 'First reading of /proc');
    const tracing = await this.startTrace(first);
    const durationS = Math.min(cell.durationS, sendingEndsS - END_MARGIN_S - first.timeS);
    if (durationS < cell.durationS / 4) throw new SlowStart(cell.durationS - durationS);
    const span = await watch.follow(first, durationS, onSample);
    const outcome = (await staging.end?.(receiver, pids)) ?? {};
    this.rawOutput.push(...watch.rawOutput, ...(outcome.rawOutput ?? []));
    const failure = outcome.failure ?? misplacement(this.rig, cell, span.at(-1)!);
    if (failure !== undefined) throw new Error(failure);
    await this.changes.readBack();
    if (elapsedS(span) < 0.8 * cell.durationS)
      this.warnings.push(`The start was slow, so only ${formatAmount(elapsedS(span))} s were measured.`);

    if (span.at(-1)!.timeS > sendingEndsS + 0.2 * cell.durationS)
      this.warnings.push('The last reading came late, so the shares may include time after the transfer.');

    const reported = await this.collect(sendingEndsS - span.at(-1)!.timeS);
    const traced = await tracing?.();
    const helpers = this.tasks.flatMap(({ transfer }, task) =>
      transfer ? helperThreads(span, task, transfer.listeningThreads) : [],
    );
    return {
      span,
      baseline,
      helpers,
      parts: [this.specs.map((_, task) => traced?.metricsOf(task, helpers)), reported, outcome.tasks ?? []],
      trace: traced?.trace,
      hz: outcome.hz,
      warnings: [...cellNotes(this.rig, cell, this.options), ...this.warnings, ...(outcome.warnings ?? [])],
    };
  }

  async cleanUp(): Promise<void> {
    await this.processes.stop();
    await this.changes.undo();
  }

  private async setUp(): Promise<void> {
    // The set-up and the tear-down may each take up to `patienceS`.
    const limitS = Math.ceil(this.processes.limitS + 2 * this.rig.testbed.patienceS);
    for (const shell of Object.values(this.rig.shells)) await shell.run(`deadline ${String(limitS)}`);
    await this.changes.make();
  }

  private async startTasks(kind: TaskSpec['kind']): Promise<void> {
    const { rig, cell, receiver, processes } = this;
    for (const [index, spec] of this.specs.entries()) {
      if (spec.kind !== kind) continue;
      const background = index >= this.cell.tasks.length;
      if (spec.kind === 'receiver') {
        const transfer = new Transfer(rig, processes, this.options, spec.name);
        await transfer.listen((words) => placedWords(rig, cell, spec, words));
        this.tasks[index] = { spec, background, process: transfer.server, transfer };
        continue;
      }
      const isJob = spec.kind === 'command';
      const program = isJob ? jobWords(rig.testbed, cell, index, processes.limitS) : programWords(rig, spec);
      const process = await processes.start(
        receiver,
        `The task ${spec.name}`,
        placedWords(rig, cell, spec, program),
        isJob,
      );
      this.tasks[index] = { spec, background, process };
      if (spec.kind === 'periodic')
        await this.awaitOutput(process, (text) => text.includes('ready'), 'before it was ready');
    }
  }

  private async awaitOutput(
    process: Started,
    isThere: (text: string) => boolean,
    when: string,
  ): Promise<string> {
    await until(
      this.receiver,
      this.rig.testbed.patienceS,
      async () => isThere(await outputOf(process)) || !(await isRunning(process)),
      [process],
    );
    const text = await outputOf(process);
    if (!isThere(text)) throw await endedEarly(process, when);
    return text;
  }

  private async signalPeriodic(signal: 'USR1' | 'USR2' | 'TERM'): Promise<void> {
    const periodic = this.tasks.filter(({ spec }) => spec.kind === 'periodic');
    await Promise.all(periodic.map(({ process }) => this.receiver.run(`signal ${signal} ${process.id}`)));
  }

  /** The cpu tasks before any traffic flows, and before the periodic tasks begin. */
  private async readBaseline(watch: Watch): Promise<Span | undefined> {
    const kinds = new Set(this.specs.map((spec) => spec.kind));
    if (!kinds.has('cpu') || !kinds.has('receiver')) return undefined;
    return [
      await watch.read(0.05, 'With no traffic, first reading'),
      await watch.read(BASELINE_S, 'With no traffic, last reading'),
    ];
  }

  /** Gives the earliest time, by the receiver's clock, at which a sender will stop. */
  private async startTraffic(): Promise<number> {
    const seconds = sendingTimeS(this.cell) + this.extraS;
    const receivers = this.tasks.flatMap(({ spec, transfer }) =>
      spec.kind === 'receiver' ? { transfer: transfer!, offeredMbps: spec.network.offeredMbps } : [],
    );
    for (const { transfer, offeredMbps } of receivers) await transfer.send(seconds, offeredMbps);
    const waits = receivers.map(({ transfer }) => transfer.awaitTraffic());
    // All the waits must end before a failure is thrown, or some would still be sending commands to the hosts.
    await Promise.allSettled(waits);
    return Math.min(...(await Promise.all(waits)));
  }

  /** Gives a function that waits for the trace and reads it. A trace that fails costs only its own metrics. */
  private async startTrace(
    first: Sample,
  ): Promise<(() => Promise<ReturnType<typeof readTrace>>) | undefined> {
    const seconds = traceTimeS(this.rig, this.cell);
    if (seconds === undefined) return undefined;
    const taskByThread = new Map(
      first.tasks.flatMap(({ threads }, task) => [...threads.keys()].map((id) => [id, task] as const)),
    );
    const instance = `schedlab-${randomBytes(4).toString('hex')}`;
    const removal = `cd "$SCHEDLAB_WORK" && ${commandLine(traceWords(this.rig, instance))}`;
    await this.receiver.run(commandLine(['change', ':', removal]));
    const words = traceWords(this.rig, instance, seconds, ...taskByThread.keys());
    const tracer = await this.processes.start(this.receiver, 'The trace', words);
    return async () => {
      await until(
        this.receiver,
        seconds + this.rig.testbed.patienceS,
        async () => !(await isRunning(tracer)),
      );
      const traced = readTrace(await outputOf(tracer), taskByThread);
      // Megabytes of events would swamp the session; the lanes hold what they say.
      if (traced) await this.receiver.run(`: >${tracer.id}.out`);
      else this.warnings.push((await endedEarly(tracer, 'with no events')).message);
      return traced;
    };
  }

  /** What the tasks report themselves. The loads run on meanwhile, so that the whole transfer meets them. */
  private async collect(sendingLeftS: number): Promise<(Partial<TaskResult> | undefined)[]> {
    await this.signalPeriodic('TERM');
    const metrics: (Partial<TaskResult> | undefined)[] = [];
    for (const [index, { spec, process, transfer }] of this.tasks.entries()) {
      if (spec.kind === 'periodic')
        metrics[index] = periodicMetrics(
          await this.awaitOutput(process, hasReported, 'without its timings'),
          spec,
        );
      if (spec.kind !== 'receiver') continue;
      const result = await transfer!.finish(sendingLeftS);
      const offeredMbps = canPace(this.rig, this.options) ? spec.network.offeredMbps : undefined;
      const { warmupS } = this.cell;
      metrics[index] = {
        ...(warmupS ? transferAfter(warmupS, result.metrics) : result.metrics),
        offeredMbps,
      };
      this.warnings.push(...result.warnings);
    }
    return metrics;
  }
}

/**
 * Reports the cell's run, which is a failed one if the cell went wrong. It throws if no other cell can follow: on a
 * cancel, a lost connection or a failed tear-down. After a start that was too slow, it tries once more with a transfer
 * that is `extraS` longer.
 */
export async function measureCell(
  rig: Rig,
  cell: Cell,
  options: IperfOptions,
  report: { readonly onSample: (sample: LiveSample) => void; readonly onRun: (run: PlacedRun) => void },
  extraS = 0,
): Promise<void> {
  const offer = offerFor(rig, cell.scheduler)!;
  const startedAt = new Date().toISOString();
  const run = new CellRun(rig, cell, options, offer.stage(cell), extraS);
  const outcome = await run.observe(report.onSample).catch((error: unknown) => {
    if (error instanceof Cancelled || error instanceof ConnectionLost) throw error;
    return error instanceof SlowStart && extraS === 0 ? error : messageOf(error);
  });
  if (outcome instanceof SlowStart) {
    await run.cleanUp();
    return measureCell(rig, cell, options, report, Math.ceil(2 * outcome.lateS));
  }
  const outputs = await run.processes.outputs();
  try {
    await run.cleanUp();
  } finally {
    const rawOutput = [...outputs, ...run.rawOutput];
    const attempt = { setting: rig, cell, options, via: offer.via, startedAt, rawOutput };
    report.onRun(
      typeof outcome === 'string'
        ? failedMeasurement(attempt, outcome)
        : judgeSettling(measuredRun(attempt, outcome), cell),
    );
  }
}
