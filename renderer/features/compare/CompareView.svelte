<!-- @component The answer, then the numbers, then the evidence. -->
<script lang="ts">
  import { plural } from '../../../shared/base/format';
  import { answer } from '../../../shared/features/compare/answer';
  import { showsHost } from '../../../shared/features/compare/host-tables';
  import { notesOn } from '../../../shared/features/compare/notes';
  import { metricRows } from '../../../shared/features/compare/readings';
  import Prose from '../../ui/Prose.svelte';
  import Warnings from '../../ui/Warnings.svelte';
  import SettlingWarning from '../../workspace/SettlingWarning.svelte';
  import { simulation } from '../../workspace/simulation.svelte';
  import { workspace } from '../../workspace/workspace.svelte';
  import { FitButton } from '../fit';
  import AgainstLoad from './AgainstLoad.svelte';
  import AllMetrics from './AllMetrics.svelte';
  import ColumnCard from './ColumnCard.svelte';
  import ColumnRow from './ColumnRow.svelte';
  import { comparison } from './comparison.svelte';
  import Controls from './Controls.svelte';
  import { evidenceFor } from './evidence';
  import EvidenceFigure from './EvidenceFigure.svelte';
  import HostCard from './HostCard.svelte';
  import OverTime from './OverTime.svelte';
  import { hasLasted } from './patience.svelte';
  import RunStatus from './RunStatus.svelte';

  const { columns, question } = $derived(comparison);
  const rows = $derived(question ? metricRows(columns, question, comparison.baselineOf) : []);
  const [leading, ...further] = $derived(question ? evidenceFor(columns, question) : []);
  const hasHost = $derived(question && showsHost(columns, question));
  /** A delayed transition would be simpler, but the browser then draws every panel anew at each edit. */
  const isStale = hasLasted(() => !workspace.isCurrent);
</script>

<div class={['page', { stale: isStale() }]} aria-busy={simulation.progress !== undefined}>
  {#if question}
    <p class="answer" role="status" aria-label="Answer"><Prose text={answer(columns, question)} /></p>
    {#each notesOn(columns, question) as note, index (index)}
      <p class="note muted small" role="note">{note}</p>
    {/each}
    <Controls {question} />
  {:else}
    <p class="answer muted">{simulation.progress ? 'Simulating…' : 'There is no result yet.'}</p>
    <div class="toolbar"><RunStatus /><FitButton /></div>
  {/if}
  {#if comparison.settling}<SettlingWarning {...comparison.settling} />{/if}
  <Warnings warnings={comparison.warnings} />
  {#if comparison.columnsLeftOut > 0}<p class="callout small">
      {plural(comparison.columnsLeftOut, 'more column')} left out.
    </p>{/if}
  {#if question}
    <ColumnRow {columns} label="Schedulers side by side">
      {#snippet children(column, index)}
        <ColumnCard {column} {index} {question} {rows} />
        {#if hasHost}<HostCard {column} {question} />{/if}
        {#if leading}<EvidenceFigure evidence={leading} {column} {index} {question} />{/if}
      {/snippet}
    </ColumnRow>
    <AgainstLoad {question} />
    <OverTime {columns} {question} />
    {#if further.length > 0}
      <ColumnRow {columns} label="Distributions" suffix="in detail">
        {#snippet children(column, index)}
          {#each further as evidence (evidence.title)}<EvidenceFigure
              {evidence}
              {column}
              {index}
              {question}
            />{/each}
        {/snippet}
      </ColumnRow>
    {/if}
    <AllMetrics {columns} {rows} {question} />
  {/if}
</div>

<style>
  .page {
    padding-top: var(--gap);
  }

  .stale :global(.panel) {
    opacity: 0.55;
    transition: opacity 0.2s;
  }

  .note {
    margin-top: calc(2px - var(--gap));
  }
</style>
