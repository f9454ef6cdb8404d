<!-- @component Draws a table that is given as data. Snippets may dress its text, as a link for example. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { formatCount } from '../../shared/base/format';
  import type { Table } from '../../shared/charts/table';
  import Copyable from './Copyable.svelte';

  interface Props {
    label: string;
    table: Table;
    /** Keeps the head in view while the rows scroll. */
    sticky?: boolean;
    /** A longer table is shown this many rows at a time. It is copied whole. */
    mostRows?: number;
    /** Draws a cell of the head. */
    heading?: Snippet<[text: string, column: number]>;
    /** Draws a cell of a row. Column 0 is the row's heading. */
    cell?: Snippet<[text: string, row: number, column: number]>;
  }

  const {
    label,
    table,
    sticky = false,
    mostRows = Infinity,
    heading = plain,
    cell = plain,
  }: Props = $props();
  const { head, textColumns = [] } = $derived(table);
  let pages = $state(1);
  const rows = $derived(table.rows.slice(0, pages * mostRows));
</script>

{#snippet plain(text: string)}{text}{/snippet}

<Copyable {table}>
  <table class={['data-table', { sticky }]} aria-label={label}>
    <thead>
      <tr>
        {#each head as text, column (column)}
          <th scope="col" class={{ text: textColumns.includes(column) }}>{@render heading(text, column)}</th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as [first, ...others], row (row)}
        <tr class={{ continued: !first }}>
          {#if first}<th scope="row">{@render cell(first, row, 0)}</th>{:else}<td></td>{/if}
          {#each others as text, index (index)}
            <td class={{ text: textColumns.includes(index + 1) }}>{@render cell(text, row, index + 1)}</td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</Copyable>
{#if rows.length < table.rows.length}
  <button type="button" class="link small" onclick={() => pages++}>
    Show {rows.length + mostRows < table.rows.length ? 'more of the' : 'all'}
    {formatCount(table.rows.length)} rows
  </button>
{/if}

<style>
  thead th {
    vertical-align: bottom;
  }

  table:not(.sticky) thead th {
    position: static;
  }

  tbody :is(th, td) {
    vertical-align: baseline;
  }

  td:not(.text) {
    white-space: nowrap;
  }

  table .text {
    text-align: left;
  }

  tr:has(+ .continued) > :is(th, td) {
    border-bottom: 0;
  }

  .continued > td {
    padding-top: 0;
  }
</style>
