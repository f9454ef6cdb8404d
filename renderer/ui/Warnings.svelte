<!-- @component Warnings in one box. A long list, such as what a policy printed, starts folded so that the results stay in view. -->
<script lang="ts">
  import { formatCount } from '../../shared/base/format';

  const { warnings }: { warnings: readonly string[] } = $props();

  const MOST_UNFOLDED = 4;

  let showsAll = $state(false);
  const more = $derived(warnings.length - MOST_UNFOLDED);
  const shown = $derived(showsAll ? warnings : warnings.slice(0, MOST_UNFOLDED));
</script>

{#if warnings.length > 0}
  <div class="callout small" role="group" aria-label="Warnings">
    {#each shown as warning, place (place)}<p>{warning}</p>{/each}
    {#if more > 0}
      <button type="button" class="link" aria-expanded={showsAll} onclick={() => (showsAll = !showsAll)}>
        {showsAll ? 'Show fewer' : `Show ${formatCount(more)} more`}
      </button>
    {/if}
  </div>
{/if}

<style>
  p + * {
    margin-top: 3px;
  }

  button {
    color: inherit;
    text-decoration: underline;
  }
</style>
