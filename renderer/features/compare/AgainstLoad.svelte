<!-- @component Each metric against the background load. A point chooses its load. -->
<script lang="ts">
  import { uniqueBy } from '../../../shared/base/collections';
  import type { Series } from '../../../shared/charts/chart';
  import { asJudged } from '../../../shared/features/compare/jobs';
  import type { Question } from '../../../shared/features/compare/question';
  import { emphasisFor } from '../../../shared/features/compare/readings';
  import { loadChart } from '../../../shared/model/comparison/charts';
  import { loadsOf } from '../../../shared/model/comparison/columns';
  import { METRIC_IDS } from '../../../shared/model/metrics';
  import Figure from '../../charts/Figure.svelte';
  import Legend from '../../charts/Legend.svelte';
  import { workspace } from '../../workspace/workspace.svelte';
  import { comparison } from './comparison.svelte';

  const { question }: { question: Question } = $props();

  let showsAll = $state(false);
  const { curves } = $derived(comparison);
  const { subject, summary } = $derived(question);
  const metrics = $derived(
    uniqueBy(
      [...emphasisFor(asJudged(subject, comparison.columns)).againstLoad, ...(showsAll ? METRIC_IDS : [])],
      String,
    ),
  );
  const charts = $derived(
    metrics
      .map((metric) => loadChart(curves, subject, metric, summary))
      .filter(({ series }) => series.length > 0),
  );

  /** The paper's points need one entry, since their colours are the schedulers'. */
  function entryOf(series: Series): Series {
    return series.source === 'published'
      ? { ...series, label: 'Published by Wu and Crawford', colour: 'grey' }
      : series;
  }
</script>

{#if loadsOf(curves).length > 1}
  <section class="panel" aria-label="Against load">
    <div class="charts" style:--across={charts.length === 2 ? 2 : 3}>
      {#each charts as chart (chart.title)}
        <Figure
          {chart}
          legend={false}
          height="clamp(150px, 18vh, 440px)"
          context={subject.name}
          onpick={(series, point) => workspace.choose({ load: chart.series[series]!.points[point]!.x })}
        />
      {/each}
    </div>
    <div class="toolbar">
      <Legend
        series={uniqueBy(
          charts.flatMap(({ series }) => series.map(entryOf)),
          ({ label }) => label,
        )}
      />
      <span class="spacer"></span>
      <button
        type="button"
        class="link small"
        aria-expanded={showsAll}
        onclick={() => (showsAll = !showsAll)}
      >
        {showsAll ? 'Fewer metrics' : 'Every metric against load'}
      </button>
    </div>
  </section>
{:else if curves.length > 0}
  <p class="muted small">List several background loads to see each metric against load.</p>
{/if}

<style>
  section {
    padding-block: 8px;
  }

  .charts {
    display: grid;
    grid-template-columns: repeat(var(--across), minmax(0, 1fr));
    gap: 8px 40px;
    margin-bottom: 4px;
  }
</style>
