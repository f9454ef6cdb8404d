<script lang="ts">
  import Progress from '../../ui/Progress.svelte';
  import { simulation } from '../../workspace/simulation.svelte';
  import { workspace } from '../../workspace/workspace.svelte';
  import { hasLasted } from './patience.svelte';

  const isSlow = hasLasted(() => simulation.progress !== undefined);
</script>

{#if simulation.progress}
  {#if isSlow()}<Progress {...simulation.progress} oncancel={() => simulation.cancel()} />{/if}
{:else if !workspace.isCurrent}
  <p class="small">
    Stopped before the latest edit had run.
    <button type="button" class="link" onclick={() => simulation.rerun()}> Run it </button>
  </p>
{/if}
