<!-- @component One column's main metrics, and how it divided the CPU. -->
<script lang="ts">
  import { valueIn } from '../../../shared/features/compare/answer';
  import { asJudged } from '../../../shared/features/compare/jobs';
  import type { Question } from '../../../shared/features/compare/question';
  import { emphasisFor, type MetricRow, type Reading } from '../../../shared/features/compare/readings';
  import { isSimulationOf } from '../../../shared/features/compare/screen';
  import { splitChart } from '../../../shared/model/comparison/charts';
  import { runsAt, type Column } from '../../../shared/model/comparison/columns';
  import { summarised } from '../../../shared/model/comparison/estimate';
  import { metricOf, type MetricId } from '../../../shared/model/metrics';
  import Figure from '../../charts/Figure.svelte';
  import Term from '../../ui/Term.svelte';
  import { comparison } from './comparison.svelte';
  import Difference from './Difference.svelte';
  import Value from './Value.svelte';

  interface Props {
    column: Column;
    index: number;
    question: Question;
    rows: readonly MetricRow[];
  }

  const { column, index, question, rows }: Props = $props();

  const { headline, beneath } = $derived(emphasisFor(asJudged(question.subject, comparison.columns)));
  const split = $derived(
    splitChart(summarised(runsAt(column, question.load), question.summary), question.subject, column.colour),
  );
  const inPaper = $derived(comparison.published.find((published) => isSimulationOf(column, published)));

  const isCrowded = $derived(
    comparison.repeats > 1 ||
      rows.some(
        ({ metric, readings }) => metric === 'throughput' && readings.some((one) => one?.value.includes(',')),
      ),
  );

  function readingOf(metric: MetricId): Reading | undefined {
    return rows.find((row) => row.metric === metric)?.readings[index];
  }
</script>

<dl class={['headline', { crowded: isCrowded }]}>
  {#each headline as metric (metric)}
    {const { label, help, unit, format } = $derived(metricOf(metric))}
    {const published = $derived(inPaper && valueIn(inPaper, metric, question))}
    <div>
      <dt><Term {help}>{label}</Term></dt>
      <dd class="large"><Value reading={readingOf(metric)} {unit} /></dd>
      {#if comparison.columns.some(comparison.baselineOf)}
        <dd class="note muted small"><Difference reading={readingOf(metric)} /></dd>
      {/if}
      {#if comparison.published.length > 0}
        <dd class="note muted small">{published === undefined ? '' : `published ${format(published)}`}</dd>
      {/if}
    </div>
  {/each}
</dl>
{#if split.bars.length > 0}<Figure chart={split} context="{column.label}, load {question.load}" />{/if}
<dl class="beneath">
  {#each beneath.filter((id) => rows.some(({ metric }) => metric === id)) as metric (metric)}
    {const { label, help, unit } = $derived(metricOf(metric))}
    <div>
      <dt><Term {help}>{label}</Term></dt>
      <dd><Value reading={readingOf(metric)} {unit} /> <Difference reading={readingOf(metric)} brief /></dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    white-space: nowrap;
  }

  dt {
    min-width: 0;
    color: var(--muted);
    font-size: 12px;
  }

  dt :global(button) {
    display: block;
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .note {
    height: 17px;
  }

  .headline {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 8px;
  }

  .large {
    font-size: clamp(19px, 8cqi, 34px);
    font-weight: 600;
    letter-spacing: -0.02em;
    line-height: 1.1;
  }

  /* A narrow column has no room for an interval beside its number, or for a unit beside a long one. */
  @container (width < 216px) {
    .crowded .large :global(small) {
      display: block;
      line-height: 1.4;
    }
  }

  .beneath {
    padding: 5px 0;
    border-block: 1px solid var(--line);
  }

  .beneath div {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 6px;
  }
</style>
