<!-- @component The change that is being measured or, from the session, the last that was for this experiment, beside its prediction. -->
<script lang="ts">
  import { messageOf } from '../../../shared/base/errors';
  import { excerpt } from '../../../shared/base/format';
  import { confirmationOf, confirmationTable } from '../../../shared/features/advisor/remedies/confirmation';
  import { formatSpan } from '../../../shared/features/testbed';
  import { knownExperiment } from '../../../shared/model/session/known-experiment';
  import { condensedWarnings } from '../../../shared/model/warnings';
  import { call } from '../../platform/api';
  import DataTable from '../../ui/DataTable.svelte';
  import Progress from '../../ui/Progress.svelte';
  import Prose from '../../ui/Prose.svelte';
  import Warnings from '../../ui/Warnings.svelte';
  import { reveal } from '../../workspace/session-edits';
  import { workspace } from '../../workspace/workspace.svelte';
  import { activity, StopButton } from '../testbed';

  const isMeasuring = $derived(activity.before !== undefined && activity.doing === 'run');
  const error = $derived(activity.before ? activity.error : undefined);
  const last = $derived(workspace.kept.findLastIndex(({ entry, guest }) => !guest && entry.role === 'after'));
  const after = $derived(workspace.kept[last]?.entry);
  const before = $derived.by(() => {
    const entry = workspace.kept[last - 1]?.entry;
    return entry?.role === 'before' ? entry : undefined;
  });
  const pair = $derived.by(() => {
    const [early, late] = [before && knownExperiment(before), after && knownExperiment(after)];
    if (!early || !late || isMeasuring) return undefined;
    // The two are named after the experiment whose change they measure. Either may also have been opened itself.
    const { name } = workspace.experiment;
    const isOurs = [early.name, late.name].includes(name) || early.name.startsWith(`${excerpt(name, 80)},`);
    return isOurs ? { before: early, after: late } : undefined;
  });
  const runs = $derived({ before: before?.runs ?? [], after: after?.runs ?? [] });
  const warnings = $derived(condensedWarnings([...runs.before, ...runs.after]));

  function bringIntoView(section: HTMLElement): void {
    if (isMeasuring) section.scrollIntoView({ block: 'nearest' });
  }
</script>

{#if isMeasuring || error || pair}
  <section class="stack panel" aria-label="Measured change" {@attach bringIntoView}>
    <div class="toolbar">
      <h2 class="breakable">
        {error ? 'The measurement failed' : pair ? after!.name : 'Measuring the change'}
      </h2>
      <span class="spacer"></span>
      {#if isMeasuring}
        {#if activity.progress}
          {const { done, total, leftS } = $derived(activity.progress)}
          <Progress {done} {total} detail="{formatSpan(leftS)} left" />
        {:else}
          <span class="muted">{activity.status}</span>
        {/if}
        <StopButton />
      {:else if error}
        <button type="button" onclick={() => (activity.error = undefined)}>Dismiss</button>
      {:else}
        <button type="button" onclick={() => workspace.apply(reveal, runs.after)}>Show in Compare</button>
      {/if}
    </div>
    {#if error}
      <p class="callout" role="alert">{error}</p>
    {:else if pair}
      {#await call('advisor:predict', pair)}
        <p class="muted">Simulating the same two experiments…</p>
      {:then predicted}
        {const confirmation = $derived(confirmationOf(pair, predicted, runs))}
        {#if confirmation}
          <p class="answer"><Prose text={confirmation.summary} /></p>
          <div><DataTable label="Predicted and measured" table={confirmationTable(confirmation)} /></div>
          <p class="muted small">{confirmation.notes.join(' ')}</p>
        {:else}
          <p>There is nothing to compare until a run before and a run after are complete.</p>
        {/if}
      {:catch failure}
        <p>There is no prediction. {messageOf(failure)}</p>
      {/await}
      <Warnings {warnings} />
    {/if}
  </section>
{/if}

<style>
  div:not(.toolbar) {
    max-width: 800px;
  }

  .callout {
    white-space: pre-line;
  }
</style>
