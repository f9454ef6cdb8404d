<script lang="ts">
  import { getAbortSignal, untrack } from 'svelte';
  import type { Place } from '../../../shared/charts/chart';
  import { LOAD_KEY } from '../../../shared/features/sweep/axes';
  import { atPoint } from '../../../shared/features/sweep/edits';
  import { sweepMetricFor, valuesAt } from '../../../shared/features/sweep/grid';
  import {
    BACKGROUND,
    isSameSubject,
    mainSubject,
    type Subject,
  } from '../../../shared/model/comparison/subjects';
  import { METRIC_IDS, metricOf } from '../../../shared/model/metrics';
  import { isSimulated } from '../../../shared/model/schedulers';
  import { report } from '../../platform/notices.svelte';
  import Prose from '../../ui/Prose.svelte';
  import Select from '../../ui/Select.svelte';
  import Warnings from '../../ui/Warnings.svelte';
  import LoadSelect from '../../workspace/LoadSelect.svelte';
  import SettlingWarning from '../../workspace/SettlingWarning.svelte';
  import { workspace } from '../../workspace/workspace.svelte';
  import { FitButton } from '../fit';
  import { sweepAnswer } from './answer';
  import AxesEditor from './AxesEditor.svelte';
  import { sweep } from './sweep.svelte';
  import SweepFigures from './SweepFigures.svelte';
  import SweepProgress from './SweepProgress.svelte';

  const axes = $derived(sweep.checked.ok ? sweep.checked.value.sweep! : []);
  const loadAxis = $derived(axes.findIndex((axis) => axis.parameter === LOAD_KEY));
  const subjects: Subject[] = $derived([
    ...workspace.experiment.tasks.map(({ name, kind }) => ({ name, kind })),
    ...(loadAxis >= 0 || workspace.experiment.backgroundLoads.some(Boolean) ? [BACKGROUND] : []),
  ]);
  const wanted = $derived(
    workspace.subject ??
      mainSubject(workspace.result?.runs.filter((run) => run.backgroundLoad === workspace.load) ?? []),
  );
  const subject = $derived(subjects.find((known) => wanted && isSameSubject(known, wanted)) ?? subjects[0]!);
  const metric = $derived(workspace.choices.metric ?? sweepMetricFor(subject));

  const { reading } = $derived(sweep);
  const isStale = $derived(reading?.identity !== sweep.identity);
  const answer = $derived(reading?.isWhole ? sweepAnswer(reading.grid) : undefined);

  $effect(() => {
    // Another session may have the same sweep, and then has to follow it too.
    const [{ load }] = [workspace, workspace.open, sweep.saved];
    if (sweep.identity) untrack(() => sweep.follow(load));
  });

  $effect(() => {
    const question = { subject, metric, load: workspace.load, summary: workspace.summary };
    sweep.watch(question, getAbortSignal()).catch(report);
  });

  function open(place: Place): void {
    if (!reading || isStale) return;
    const values = valuesAt(reading.grid.axes, place);
    const { experiment } = workspace;
    workspace.choose({ load: values[loadAxis] ?? workspace.load });
    workspace.edit({ ...atPoint(experiment, axes, values), sweep: experiment.sweep });
    workspace.choose({ tab: 'compare' });
  }
</script>

<div class="page">
  <AxesEditor />
  <section class="stack panel" aria-label="Sweep results" aria-busy={sweep.status === 'running'}>
    <div class="toolbar">
      <Select
        label="Metric"
        options={METRIC_IDS.map((id) => ({ value: id, label: metricOf(id).label }))}
        value={metric}
        onchange={(id) => workspace.choose({ metric: id })}
      />
      <Select
        label="Task"
        options={subjects.map(({ name }, index) => ({ value: index, label: name }))}
        value={subjects.indexOf(subject)}
        onchange={(index) => workspace.choose({ subject: subjects[index] })}
      />
      {#if loadAxis < 0}<LoadSelect />{/if}
      <span class="spacer"></span>
      {#if sweep.checked.ok && (sweep.saved ?? workspace.experiment.schedulers.some(isSimulated))}<SweepProgress
        />{/if}
      <FitButton />
    </div>
    {#if reading}
      <p class={['answer awaited', { muted: isStale }]} role="status">
        {#if answer}
          <Prose text={answer} />
        {:else if reading.isWhole}
          There is no such metric for {reading.grid.subject.name}. Choose another metric or task.
        {:else}
          <span class="muted">{sweep.status === 'stopped' ? 'Stopped before the end.' : 'Filling in…'}</span>
        {/if}
      </p>
      <p class="note muted small" role="note">{reading.note}</p>
      {#if reading.settling}<SettlingWarning {...reading.settling} />{/if}
      <Warnings warnings={reading.warnings} />
      <div class={{ stale: isStale }}>
        <SweepFigures
          grid={reading.grid}
          context={loadAxis < 0 ? `load ${workspace.load}` : undefined}
          onopen={open}
        />
      </div>
    {/if}
  </section>
</div>

<style>
  .note {
    min-height: 1lh;
  }

  .stale :global(canvas) {
    opacity: 0.45;
  }
</style>
