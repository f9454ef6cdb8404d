// The check or the measurement that is under way, and what the last ones gave. It goes on while other views are shown.
import { Cancelled, messageOf } from '../../../shared/base/errors';
import type { Request } from '../../../shared/features/observe';
import type { MeasureEvent, Proposal } from '../../../shared/features/testbed/api';
import type { CheckReport, LiveSample, Progress } from '../../../shared/features/testbed/reports';
import type { Testbed } from '../../../shared/features/testbed/schema';
import { expandCells } from '../../../shared/model/experiment/cells';
import type { ListedScheduler } from '../../../shared/model/experiment/schedulers';
import type { Experiment } from '../../../shared/model/experiment/schema';
import type { ExperimentFile } from '../../../shared/model/experiment/text';
import { writeExperiment } from '../../../shared/model/experiment/write';
import type { Run } from '../../../shared/model/run';
import { cellLabel, cellsLeft, inCellOrder } from '../../../shared/model/session/coverage';
import { isMeasurement } from '../../../shared/model/session/editing';
import type { Entry } from '../../../shared/model/session/session';
import { call } from '../../platform/api';
import { notices, report } from '../../platform/notices.svelte';
import { changeEntry, keep } from '../../workspace/session-edits';
import { provenanceNow } from '../../workspace/state';
import { workspace, type OpenSession } from '../../workspace/workspace.svelte';
import { observing } from '../observe';

class Activity {
  doing: 'check' | 'run' | 'observe' | undefined = $state();
  error: string | undefined = $state();
  prompt: Extract<MeasureEvent, { type: 'prompt' }> | undefined = $state.raw();
  proposal: Proposal | undefined = $state.raw();
  /** The last check names its testbed, so that it is not shown for another. */
  checked: { readonly testbed: Testbed; readonly report: CheckReport } | undefined = $state.raw();
  progress: Progress | undefined = $state.raw();
  /** The readings of the cell that is being measured, or of the last one. */
  samples: readonly LiveSample[] = $state.raw([]);
  /** What is being measured, or last was. */
  file: ExperimentFile | undefined = $state.raw();
  /** The same experiment before a change, if the two are measured in turn. */
  before: Experiment | undefined = $state.raw();
  /** The entry in the session that got the last run. */
  private own: Entry | undefined = $state.raw();
  /** The session that started the measurement, and the entries that it has there. */
  private owner: OpenSession = workspace.open;
  private held: Partial<Record<'main' | 'before', { readonly id?: number; readonly entry: Entry }>> = {};
  /** The view in which the work was started. It shows how the work ends, as the Testbed view does. */
  private startedIn = workspace.tab;
  private stopper = new AbortController();

  /** The entry to show: the one that is being measured, or else the session's latest measurement. */
  readonly entry: Entry | undefined = $derived(
    this.doing === 'run'
      ? this.own
      : workspace.kept.findLast(({ entry, guest }) => !guest && isMeasurement(entry))?.entry,
  );

  /** What the work that is under way has come to, in a word. */
  get status(): string {
    if (this.doing === 'check') return 'Checking…';
    if (observing.live) return 'Observing…';
    return this.progress ? 'Measuring…' : this.proposal ? 'Connected' : 'Connecting…';
  }

  async check(testbed: Testbed): Promise<void> {
    await this.perform('check', async (signal) => {
      this.checked = undefined;
      const found = await call('testbed:check', testbed, {
        signal,
        onEvent: (event) => this.take(event, testbed),
      });
      this.checked = { testbed, report: found };
    });
  }

  /** Measures the experiment. With `resumed`, it measures only the cells which that entry lacks. */
  async run(testbed: Testbed, file: ExperimentFile, resumed?: Entry, before?: Experiment): Promise<void> {
    const complete = resumed?.runs.filter((run) => run.status === 'complete') ?? [];
    const aim = complete[0]?.measurement?.aim;
    const earlier = resumed && {
      cells: complete.map(cellLabel),
      hosts: (complete[0] ?? resumed.runs[0])?.hosts?.slice(),
      aim: aim && { ...aim, trials: [...aim.trials] },
    };
    [this.file, this.before, this.own, this.samples] = [file, before, resumed, []];
    this.owner = workspace.open;
    this.held = {
      main: resumed && { id: workspace.kept.find(({ entry }) => entry === resumed)?.id, entry: resumed },
    };
    await this.perform('run', async (signal) => {
      const onEvent = (event: MeasureEvent): void => this.take(event, testbed);
      const input = { testbed, experiment: file.experiment, before, earlier };
      await this.owner.during(call('testbed:run', input, { signal, onEvent }));
      if (!this.isInView) notices.show({ text: `The measurement on ${testbed.name} has finished.` });
    });
  }

  async observe(request: Request): Promise<void> {
    await this.perform('observe', (signal) =>
      observing.start(request, signal, (event) => this.take(event, request.testbed)),
    );
  }

  /** Measures an experiment before and after a change, into two entries with those roles. */
  runPair(testbed: Testbed, { before, after }: { before: Experiment; after: Experiment }): Promise<void> {
    return this.run(testbed, { text: writeExperiment(after), experiment: after }, undefined, before);
  }

  cancel(): void {
    this.stopper.abort();
  }

  answer(text?: string): void {
    if (!this.prompt) return;
    const { id } = this.prompt;
    this.prompt = undefined;
    if (text === undefined) this.cancel();
    else call('testbed:answer', { id, text }).catch(report);
  }

  propose(schedulers: ListedScheduler[]): void {
    call('testbed:decide', { id: this.proposal!.id, schedulers }).catch(report);
  }

  start(): void {
    const { id, experiment } = this.proposal!;
    this.file = { text: this.file!.text, experiment };
    // The check's findings are cleared too, so that the results come first in the view.
    this.proposal = this.checked = undefined;
    call('testbed:decide', { id }).catch(report);
  }

  private get isInView(): boolean {
    return workspace.tab === 'testbed' || workspace.tab === this.startedIn;
  }

  private async perform(
    doing: 'check' | 'run' | 'observe',
    work: (signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    [this.doing, this.error, this.stopper] = [doing, undefined, new AbortController()];
    this.startedIn = workspace.tab;
    if (doing !== 'run') this.before = undefined;
    observing.isLatest = doing === 'observe';
    try {
      await work(this.stopper.signal);
    } catch (error) {
      if (!(error instanceof Cancelled)) this.error = messageOf(error);
      if (!this.isInView) report(error);
    }
    this.doing = this.prompt = this.proposal = this.progress = undefined;
  }

  private take(event: MeasureEvent, testbed: Testbed): void {
    if (event.type === 'prompt') this.prompt = event;
    else if (event.type === 'withdrawn') this.prompt = this.prompt?.id === event.id ? undefined : this.prompt;
    else if (event.type === 'proposal') this.proposal = event.proposal;
    else if (event.type === 'run') this.keep(event.run, testbed);
    else {
      const { sample } = (this.progress = event.progress);
      this.samples = sample ? [...this.samples, sample] : [];
    }
  }

  /** Each run goes into its session as it comes, so that the draft has it even if another session is opened. */
  private keep(run: Run, testbed: Testbed): void {
    const { owner, file } = this;
    const before = this.before && { ...this.before, schedulers: file!.experiment.schedulers };
    const side = run.experiment === before?.name ? 'before' : 'main';
    const { text, experiment } =
      side === 'before' ? { text: writeExperiment(before!), experiment: before! } : file!;
    const kept = owner.value.kept.find(({ id }) => id === this.held[side]?.id);
    // If the user has removed the entry meanwhile, it comes back whole.
    const own = kept?.entry ?? this.held[side]?.entry;
    const cells = expandCells(experiment);
    const runs = inCellOrder(cells, [...(own?.runs ?? []), run]);
    const entry: Entry = {
      name: `${experiment.name} on ${testbed.name}`,
      ...(before && { role: side === 'before' ? 'before' : 'after' }),
      provenance: provenanceNow(owner.value),
      ...own,
      experiment: { text, resolved: experiment },
      unfinished: cellsLeft(cells, runs).length > 0 || undefined,
      runs,
    };
    const ownId = kept?.id ?? owner.value.nextId;
    if (kept) owner.apply(changeEntry, kept.id, entry);
    else owner.apply(keep, entry, true);
    this.own = owner.value.kept.find(({ id }) => id === ownId)!.entry;
    this.held[side] = { id: ownId, entry: this.own };
  }
}

export const activity = new Activity();
