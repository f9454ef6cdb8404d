<script lang="ts">
  import { untrack } from 'svelte';
  import { workspace } from '../../workspace/workspace.svelte';
  import Answer from './Answer.svelte';
  import { answers } from './answers.svelte';
  import Details from './Details.svelte';
  import { handleKey } from './keys';
  import Lanes from './Lanes.svelte';
  import Legend from './Legend.svelte';
  import { recordings } from './recordings.svelte';
  import { timeline } from './timeline.svelte';
  import Toolbar from './Toolbar.svelte';

  const isOpen = $derived(timeline.schedules.length > 0);
  const run = $derived(isOpen ? (timeline.chosen.run ?? timeline.schedules[0]!.run) : undefined);

  function open(): void {
    const { experiment } = workspace;
    const repeat = Math.min(workspace.moment?.repeat ?? timeline.repeat, experiment.repeats - 1);
    timeline.repeat = repeat;
    if (workspace.moment && !recordings.withSimulated) recordings.withSimulated = true;
    answers.recorded.forEach((latest, place) => {
      const shown = recordings.shown[place];
      if (shown) latest.want(shown);
      else latest.clear();
    });
    if (!recordings.withSimulated) answers.simulated.clear();
    else answers.simulated.want({ experiment, backgroundLoad: workspace.load, repeat });
  }

  function retry(): void {
    answers.clear();
    open();
  }

  $effect.pre(() => timeline.follow(workspace.openings));
  $effect.pre(open);
  $effect(() => {
    const { moment, subject: chosenSubject } = workspace;
    if (!isOpen || answers.isOpening) return;
    timeline.followRecordings();
    untrack(() => timeline.followSubject(chosenSubject));
    if (!moment) return;
    untrack(() => timeline.jumpTo(moment));
    workspace.choose({ moment: undefined });
  });
  $effect(() => () => {
    answers.stop();
    timeline.stopStepping();
  });
</script>

<svelte:window onkeydown={isOpen ? handleKey : undefined} />

<div class="timeline">
  {#if answers.error}
    <p class="failure" role="alert">
      {answers.error}
      <button type="button" class="link" onclick={retry}>Try again</button>
    </p>
  {/if}
  {#if isOpen || answers.error}<Toolbar />{:else}
    <p class="muted" role="status">{recordings.all.length > 0 ? 'Opening the recording…' : 'Simulating…'}</p>
  {/if}
  {#if run?.recording}<Answer {run} />{/if}
  {#if isOpen}
    <div class="lanes panel">
      <Lanes />
      <Legend />
    </div>
    <Details />
  {/if}
</div>

<style>
  .timeline {
    display: flex;
    flex-direction: column;
    gap: 8px;
    height: 100%;
    padding: 10px var(--gutter) var(--gap);
  }

  .lanes {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    min-height: 0;
    padding: 0;
    overflow: clip;
  }

  .failure {
    padding: 4px 10px;
    border-radius: var(--radius);
    background: var(--danger-soft);
    color: var(--danger);
  }
</style>
