<!-- @component What a run will take and where the hosts depart from the experiment, before anything starts. -->
<script lang="ts">
  import { uniqueBy } from '../../../shared/base/collections';
  import type { Proposal } from '../../../shared/features/testbed/api';
  import { describeForecast } from '../../../shared/features/testbed/reports';
  import type { ListedScheduler } from '../../../shared/model/experiment/schedulers';
  import { schedulerLabel } from '../../../shared/model/schedulers';
  import Dialog from '../../ui/Dialog.svelte';
  import { activity } from './activity.svelte';
  import Message from './Message.svelte';

  const { proposal }: { proposal: Proposal } = $props();
  const { experiment, forecast, available } = $derived(proposal);
  const chosen = $derived(experiment.schedulers.map(schedulerLabel));
  /** Those of the experiment stay on offer after they have been switched off. */
  const choices = $derived.by(() => {
    const written = activity.file!.experiment.schedulers.filter(({ type }) => type !== 'native');
    const others = available.filter(({ type }) => !written.some((spec) => spec.type === type));
    return uniqueBy([...written, ...others, ...experiment.schedulers], schedulerLabel);
  });

  function toggle(spec: ListedScheduler): void {
    activity.propose(choices.filter((other) => chosen.includes(schedulerLabel(other)) !== (other === spec)));
  }
</script>

<Dialog title="Measure “{experiment.name}”" width="620px" onclose={() => activity.cancel()}>
  <div class="stack">
    <p class="answer" aria-live="polite">{describeForecast(forecast)}</p>
    {#if activity.before}<p>Half of them are without the change, and the two kinds take turns.</p>{/if}
    <div class="toolbar" role="group" aria-label="Schedulers to measure">
      {#each choices as spec (schedulerLabel(spec))}
        {const isChosen = $derived(chosen.includes(schedulerLabel(spec)))}
        <label class="control">
          <input
            type="checkbox"
            checked={isChosen}
            disabled={isChosen && chosen.length === 1}
            onchange={() => toggle(spec)}
          />
          {schedulerLabel(spec)}
          {#if !available.some(({ type }) => type === spec.type)}<span class="badge">
              not on this host
            </span>{/if}
        </label>
      {/each}
    </div>
    {#each forecast.refusals as text (text)}<Message level="problem" {text} />{/each}
    {#each forecast.notes as text (text)}<p class="muted">{text}</p>{/each}
    {#each forecast.unapproved as own (own)}
      <section aria-label="Commands of {own.name}">
        {#if 'command' in own}
          <p>The task <strong>{own.name}</strong> runs this on the receiver:</p>
          <pre class="verbatim">{own.command}</pre>
        {:else}
          <p>
            The variant <strong>{own.name}</strong> runs these commands on the receiver. Before each cell:
          </p>
          <pre class="verbatim">{own.setUp}</pre>
          <p>After it:</p>
          <pre class="verbatim">{own.tearDown}</pre>
        {/if}
      </section>
    {/each}
  </div>
  {#snippet buttons()}
    <button type="button" onclick={() => activity.cancel()}>Cancel</button>
    {#if forecast.nativeInstead}
      <button type="button" class="primary" onclick={() => activity.propose([available[0]!])}>
        Use {forecast.nativeInstead} instead
      </button>
    {:else}
      <button
        type="button"
        class="primary"
        disabled={forecast.refusals.length > 0}
        onclick={() => activity.start()}
      >
        {forecast.unapproved.length > 0 ? 'Approve and start' : 'Start'}
      </button>
    {/if}
  {/snippet}
</Dialog>

<style>
  .stack {
    gap: 10px;
  }

  pre {
    margin: 4px 0;
    padding: 6px 8px;
    border-radius: var(--radius);
    background: var(--sunken);
  }
</style>
