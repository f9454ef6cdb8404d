<!-- @component A lane's name, and how much of the window it was running. -->
<script lang="ts">
  import { nameCpus } from '../../../shared/base/cpu-list';
  import { formatAmount, formatShare, plural } from '../../../shared/base/format';
  import { mean, sum } from '../../../shared/base/statistics';
  import { schedulerLabel } from '../../../shared/model/schedulers';
  import Prose from '../../ui/Prose.svelte';
  import { answers } from './answers.svelte';
  import { gaugeLaneOf, laneOf } from './lanes';
  import type { Labelled } from './rows';
  import { timeline } from './timeline.svelte';

  const { row, colour }: { row: Labelled; colour: string } = $props();

  const {
    label: schedule,
    spec,
    slot,
    source,
    cpus,
    tids,
    policy,
  } = $derived(timeline.schedules[row.schedule]!);
  const latest = $derived(answers.frames[slot]!);

  const isChosen = $derived(
    row.type === 'task' && row.task === timeline.task && row.schedule === timeline.schedule,
  );

  /** The mean over these CPUs. */
  function busyShare(own: readonly number[]): number | undefined {
    const lanes = latest.value?.cpus.filter(({ cpu }) => own.includes(cpu)) ?? [];
    return lanes.length > 0 ? mean(lanes.map(({ tasks }) => sum(tasks.totals))) : undefined;
  }
</script>

{#snippet disclosure(label: string, isOpen: boolean, onclick: () => void, tabindex = 0)}
  <button
    type="button"
    class="quiet chevron"
    aria-label={label}
    title={label}
    aria-expanded={isOpen}
    {tabindex}
    {onclick}
  >
    <!-- Scrolling makes many labels, and an icon component would take as long as all the rest of one. -->
    <svg viewBox="0 0 24 24" aria-hidden="true"><path d={isOpen ? 'M6 9l6 6 6-6' : 'M9 6l6 6-6 6'} /></svg>
  </button>
{/snippet}

{#snippet cpuShare(name: string, share: number | undefined)}
  {#if share !== undefined}
    <output
      class="value"
      aria-live="off"
      aria-label="CPU share of {name} under {schedule}"
      title="Its share of the CPU in the time shown"
    >
      {share > 0 && share < 1e-4 ? '< 0.01 %' : formatShare(share)}
    </output>
  {/if}
{/snippet}

<div
  class={['label', row.type, { isChosen }]}
  style:top="{row.top}px"
  style:height="{row.height}px"
  style:padding-top={row.height > 14 && row.height < 24 ? '5px' : undefined}
  style:border-color={colour}
>
  {#if row.type === 'cpu'}
    {@render disclosure(`Lanes of ${schedule}`, !timeline.folded.includes(schedule), () =>
      timeline.toggleFolded(schedule),
    )}
    <h3 title={schedule}>
      {#if source === 'imported'}{schedule}{:else}<Prose text={schedulerLabel(spec)} />{/if}
    </h3>
    {#if latest.isBusy && source === 'simulated'}
      <span class="value busy">simulating</span>
    {:else if timeline.schedules[0]?.run}
      <span class="value" title={plural(cpus.length, 'CPU')}>{source}</span>
    {:else}
      <span class="value">{cpus.length > 1 ? plural(cpus.length, 'CPU') : 'CPU'}</span>
    {/if}
  {:else if row.type === 'one-cpu' || row.type === 'cpus'}
    {const own = $derived(row.type === 'cpus' ? row.cpus : [row.cpu])}
    <span class="name">{nameCpus(own)}</span>
    {@render cpuShare(nameCpus(own), busyShare(own))}
  {:else if row.type === 'background'}
    {@render disclosure(
      `Names of the background load under ${schedule}`,
      false,
      () => (timeline.background = 'full'),
      -1,
    )}
    <span class="name">background</span>
    {@render cpuShare('the background load', latest.value?.cpu.totals.map((share) => share * cpus.length)[1])}
  {:else if row.type === 'gauge'}
    {const { label, unit, lowerIsBetter } = $derived(policy.gauges[row.gauge]!)}
    {const scale = $derived(latest.value && gaugeLaneOf(latest.value, row)?.scale)}
    <span class="name"><Prose text={unit ? `${label} (${unit})` : label} /></span>
    {#if scale}
      <span class={['value', 'scale', { lowerIsBetter }]}>
        <span>{formatAmount(scale.max)}</span><span>{formatAmount(scale.min)}</span>
      </span>
    {/if}
  {:else}
    {const name = $derived(row.type === 'task' ? timeline.nameOf(row.task, row.schedule) : 'softirq')}
    {#if row.type === 'task'}
      {const { task } = $derived(row)}
      <!-- The keyboard reaches every lane through the plot, so these stay out of the tab order. -->
      {#if policy.gauges.length > 0}
        {@render disclosure(
          `Gauges of ${name} under ${schedule}`,
          timeline.hasGauges(row.schedule, task),
          () => timeline.toggleGauges(row.schedule, task),
          -1,
        )}
      {/if}
      <button
        type="button"
        class="name"
        tabindex="-1"
        title={tids ? `${name}, tid ${String(tids[task])}` : name}
        aria-label="{name} under {schedule}"
        aria-pressed={isChosen}
        onclick={() => timeline.choose(row.schedule, task)}
      >
        {name}
      </button>
    {:else}
      <span class="name"><Prose text={name} /></span>
    {/if}
    {@render cpuShare(name, latest.value && laneOf(latest.value, row)?.totals[0])}
  {/if}
</div>

<style>
  .label {
    position: absolute;
    inset-inline: 0;
    display: flex;
    align-items: center;
    padding-right: 6px;
    border-left: 3px solid;
    font-size: 11px;
    line-height: 14px;
    white-space: nowrap;
  }

  .cpu {
    z-index: 1;
    background: var(--sunken);
    font-size: 12px;
  }

  .isChosen {
    background: var(--accent-soft);
    font-weight: 600;
  }

  .cpus {
    overflow: clip;
    box-shadow: 0 -1px var(--line);
  }

  .one-cpu,
  .cpus,
  .softirq,
  .gauge {
    padding-left: 20px;
    color: var(--muted);
  }

  button {
    align-self: stretch;
    min-height: 0;
    padding: 0;
    border: 0;
    border-radius: 0;
    outline-offset: -2px;
  }

  button.chevron {
    flex: 0 0 20px;
  }

  svg {
    width: 12px;
    height: 12px;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  button.name:first-child {
    margin-left: 20px;
  }

  .gauge {
    line-height: 13px;
    white-space: normal;
  }

  .background {
    align-items: start;
  }

  .background .chevron {
    height: 14px;
  }

  button.name,
  .label button.chevron:not(:hover) {
    background: none;
  }

  h3,
  .name {
    display: block;
    flex: 1;
    overflow: clip;
    min-width: 0;
    text-align: left;
    text-overflow: ellipsis;
  }

  .value {
    padding-left: 4px;
    color: var(--muted);
    font-size: 10.5px;
    font-variant-numeric: tabular-nums;
    font-weight: 400;
  }

  .scale {
    display: flex;
    flex-direction: column;
    font-size: 9.5px;
    text-align: right;
  }

  .lowerIsBetter {
    flex-direction: column-reverse;
  }

  /* Most frames come too quickly to be worth a word. */
  .busy {
    animation: appear 0.3s step-end;
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
