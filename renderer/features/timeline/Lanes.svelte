<!-- @component The ruler, the names and the plot. Only the rows in sight exist; the tall box around them makes the scroll bar. -->
<script lang="ts">
  import { deepEqual } from 'fast-equals';
  import { untrack } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { answers } from './answers.svelte';
  import { coloursOf } from './colours';
  import { frameRequests } from './frame-requests';
  import LaneLabel from './LaneLabel.svelte';
  import Plot from './Plot.svelte';
  import { heightOf, labelled, rowsBetween, scrollToShow, type Labelled } from './rows';
  import Ruler from './Ruler.svelte';
  import type { Scene } from './scene';
  import { rulerOf, timeText } from './time-text';
  import { timeline } from './timeline.svelte';

  const RULER_PX = 32;

  let scroller: HTMLElement;
  let outerHeight = $state(0);
  let width = $state(0);

  const height = $derived(Math.max(outerHeight - RULER_PX, 0));
  const pixelRatio = $derived(devicePixelRatio.current ?? 1);
  const top = $derived(Math.max(Math.min(timeline.scrollTop, heightOf(timeline.groups) - height), 0));
  const inSight = $derived(rowsBetween(timeline.groups, top, top + height));
  const rows = $derived(inSight.map((row) => ({ ...row, top: row.top - top })));
  let lastLabels = new Map<string, Labelled>();
  /** A label that has not changed stays the same object, so that scrolling moves the names without drawing them anew. */
  const labels = $derived.by(() => {
    const kept = labelled(inSight).map((label) => {
      const last = lastLabels.get(label.key);
      return last && deepEqual(last, label) ? last : label;
    });
    lastLabels = new Map(kept.map((label) => [label.key, label]));
    return kept;
  });
  const frames = $derived(timeline.schedules.map(({ slot }) => answers.framesOf(slot)));
  const colours = $derived(coloursOf(timeline.schedules));
  const scene: Scene = $derived({
    schedules: timeline.schedules,
    window: timeline.window,
    width,
    rows,
    frames,
    colours,
  });
  const ruler = $derived(rulerOf(timeline.window, width));

  $effect.pre(() => answers.dropForeign(timeline.schedules, timeline.schedule));
  $effect(() => {
    if (width === 0) return;
    const { groups, window, schedules } = timeline;
    const requests = frameRequests(groups, { window, columns: Math.ceil(width * pixelRatio), top, height });
    answers.frames.forEach((frame, slot) => {
      const schedule = schedules.findIndex((shown) => shown.slot === slot);
      const request = requests.get(schedule);
      if (request) frame.want({ ...request, ...schedules[schedule]!.address });
      else if (schedule < 0) frame.clear();
      else frame.stop();
    });
  });

  $effect(() => {
    if (height === 0) return;
    timeline.scrollTop = top;
    if (Math.abs(scroller.scrollTop - top) >= 1) scroller.scrollTop = top;
  });

  $effect(() => {
    if (!timeline.mustReveal || height === 0) return;
    timeline.mustReveal = false;
    untrack(
      () =>
        (timeline.scrollTop = scrollToShow(timeline.groups[timeline.schedule]!, timeline.task, top, height)),
    );
  });
</script>

<div
  class="scroller"
  bind:this={scroller}
  bind:clientHeight={outerHeight}
  onscroll={() => (timeline.scrollTop = scroller.scrollTop)}
>
  <div class="track" style:height="{heightOf(timeline.groups) + RULER_PX}px">
    <div class="sight" style:height="{outerHeight}px" style:grid-template-rows="{RULER_PX}px minmax(0, 1fr)">
      <div class="origin muted small number">{ruler.originNs > 0 ? timeText(ruler.originNs) : 'Time'}</div>
      <Ruler {ruler} />
      <div class="names" role="group" aria-label="Lanes">
        <div style:translate="0 {Math.round(-top * pixelRatio) / pixelRatio}px">
          {#each labels as row (row.key)}
            <LaneLabel {row} colour={colours.schedules[row.schedule]!.states[0]!} />
          {/each}
        </div>
      </div>
      <div bind:clientWidth={width}>
        {#if width > 0 && height > 0}<Plot {scene} {height} {pixelRatio} />{/if}
      </div>
    </div>
  </div>
</div>

<style>
  .scroller {
    overflow: hidden scroll;
  }

  .track {
    min-height: 100%;
  }

  .sight {
    position: sticky;
    top: 0;
    display: grid;
    grid-template-columns: clamp(150px, 14%, 220px) minmax(0, 1fr);
  }

  .origin {
    display: flex;
    align-items: end;
    justify-content: end;
    padding: 0 8px 3px;
    border: solid var(--line);
    border-width: 0 1px 1px 0;
    white-space: nowrap;
  }

  .names {
    position: relative;
    overflow: clip;
    border-right: 1px solid var(--line);
  }
</style>
