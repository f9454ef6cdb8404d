<!-- @component The runs of an import, each with the scheduler and the load that give it a place in Compare. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { formatAmount, plural } from '../../../shared/base/format';
  import {
    draftOf,
    labelsOf,
    numberRepeats,
    withLabels,
    type LabelDraft,
  } from '../../../shared/features/import/labels';
  import type { Run } from '../../../shared/model/run';
  import Dialog from '../../ui/Dialog.svelte';
  import { setEdited } from '../../ui/typing.svelte';
  import type { Labelling } from './importing.svelte';
  import LabelCells from './LabelCells.svelte';

  const { labelling, onclose }: { labelling: Labelling; onclose: () => void } = $props();
  const { title, areNew, runs, errors, warnings, onDone } = untrack(() => labelling);
  const id = $props.id();

  /** The dialog lists at most this many runs. Only a table has more, and it brings its own labels. */
  const MOST_ROWS = 200;

  const rows = $state(runs.map((run) => ({ draft: draftOf(run), isWanted: true })));
  let forAll: LabelDraft = $state(draftOf({}));
  const wanted = $derived(rows.filter((row) => row.isWanted).length);

  // A value for all runs replaces their own, so only a checkpoint can take it back.
  const drafts = $derived([forAll, ...rows.map((row) => row.draft)]);
  setEdited({
    get version() {
      return drafts;
    },
    checkpoint() {
      const [all, ...own] = drafts;
      return () => {
        forAll = all!;
        for (const [index, row] of rows.entries()) row.draft = own[index]!;
      };
    },
  });

  function changeAll(change: Partial<LabelDraft>): void {
    forAll = { ...forAll, ...change };
    for (const row of rows) row.draft = { ...row.draft, ...change };
  }

  function describe({ origin, hosts = [], durationS }: Run): string {
    const way = hosts.map((host) => host.name).join(' → ');
    return [origin?.format, way, durationS && `${formatAmount(durationS)} s`].filter(Boolean).join(' · ');
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const labelled = runs.flatMap((run, index) => {
      const { draft, isWanted } = rows[index]!;
      return isWanted ? [withLabels(run, labelsOf(draft, run))] : [];
    });
    onDone(numberRepeats(labelled));
    onclose();
  }
</script>

<Dialog {title} width={runs.length > 0 ? '820px' : '560px'} {onclose}>
  <form class="stack" {id} onsubmit={submit}>
    {#each errors as text, index (index)}<p class="problem failed" role="alert">{text}</p>{/each}
    {#each warnings as text, index (index)}<p class="problem">{text}</p>{/each}
    {#if runs.length > 0}
      <p class="muted">
        A run takes its place in Compare once it has the receiver’s scheduler and background load.
      </p>
      <table class="data-table">
        <thead>
          <tr><th>Run</th><th>Throughput (Mbit/s)</th><th>Scheduler</th><th>Load (tasks)</th></tr>
        </thead>
        <tbody>
          {#if runs.length > 1}
            <tr class="all">
              <th scope="row" colspan="2">All runs</th>
              <LabelCells name="all runs" draft={forAll} onchange={changeAll} />
            </tr>
          {/if}
          {#each rows.slice(0, MOST_ROWS) as row, index (index)}
            {const run = $derived(runs[index]!)}
            {const mbps = $derived(run.tasks[0]?.throughputMbps)}
            <tr>
              <th scope="row">
                <label>
                  {#if areNew}<input
                      type="checkbox"
                      aria-label="Import run {index + 1}"
                      bind:checked={row.isWanted}
                    />{/if}
                  <span>
                    {run.origin?.file ?? run.experiment}
                    <small class="muted">{describe(run)}</small>
                    {#each run.warnings as warning, place (place)}<small class="warning">
                        {warning}
                      </small>{/each}
                  </span>
                </label>
              </th>
              <td class="rate">{mbps === undefined ? '–' : formatAmount(mbps)}</td>
              <LabelCells
                name="run {index + 1}"
                draft={row.draft}
                onchange={(change) => (row.draft = { ...row.draft, ...change })}
              />
            </tr>
          {/each}
        </tbody>
      </table>
      {#if runs.length > MOST_ROWS}<p class="muted">
          And {plural(runs.length - MOST_ROWS, 'more run')}.
        </p>{/if}
    {/if}
  </form>
  {#snippet buttons()}
    <button type="button" onclick={onclose}>{runs.length > 0 ? 'Cancel' : 'OK'}</button>
    {#if runs.length > 0}
      <button class="primary" form={id} disabled={wanted === 0}>
        {areNew ? `Import ${plural(wanted, 'run')}` : 'Apply'}
      </button>
    {/if}
  {/snippet}
</Dialog>

<style>
  form {
    overflow-wrap: anywhere;
  }

  .problem {
    padding: 5px 10px;
    border-radius: var(--radius);
    background: var(--warning-soft);
  }

  .failed {
    background: var(--danger-soft);
  }

  thead th {
    top: -4px;
    white-space: nowrap;
  }

  thead th:nth-child(3) {
    text-align: left;
  }

  tbody :is(th, td) {
    padding-block: 6px;
    vertical-align: top;
  }

  tbody th {
    width: 100%;
  }

  .all th {
    font-weight: 600;
    vertical-align: middle;
  }

  .rate {
    font-size: var(--text-normal);
    line-height: var(--control-height);
  }

  label {
    display: flex;
    align-items: start;
    gap: 8px;
  }

  input {
    margin: 2px 0;
  }

  small {
    display: block;
    font-size: var(--text-small);
  }

  .warning {
    color: var(--warning);
  }
</style>
