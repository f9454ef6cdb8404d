<!-- @component A chart drawn by Chart.js. One that is out of view is drawn when it comes near. -->
<script lang="ts" module>
  import {
    BarController,
    BarElement,
    Chart as ChartJs,
    LinearScale,
    LineController,
    LineElement,
    LogarithmicScale,
    PointElement,
    Tooltip,
  } from 'chart.js';
  import annotationPlugin from 'chartjs-plugin-annotation';
  import { CHART_FONT } from './look';
  import { marksPlugin } from './marks-plugin';

  ChartJs.register(BarController, BarElement, LineController, LineElement, PointElement);
  ChartJs.register(LinearScale, LogarithmicScale, Tooltip, annotationPlugin, marksPlugin);
  Object.assign(ChartJs.defaults.font, CHART_FONT);
</script>

<script lang="ts">
  import { deepEqual } from 'fast-equals';
  import type { HeatMap, XyChart } from '../../shared/charts/chart';
  import { theme } from '../platform/theme.svelte';
  import { heatConfig } from './heat-config';
  import { heatCellAt } from './heat-plugin';
  import type { PickHandler } from './pick';
  import { xyConfig } from './xy-config';

  const { chart, onpick }: { chart: XyChart | HeatMap; onpick?: PickHandler } = $props();

  const MOSTLY = 0.5;
  /** A chart at the edge of the view is redrawn this much later, so that the others are painted first. */
  const EDGE_WAIT_MS = 50;

  let canvas: HTMLCanvasElement;
  let drawn: ChartJs | undefined;
  let inView: 'no' | 'in part' | 'mostly' = $state('no');
  let last: typeof chart | undefined;
  /** Drawing takes far longer than comparing, so a chart that has been made anew with the same content is let be. */
  const content = $derived.by(() => {
    if (!last || !deepEqual(last, chart)) last = chart;
    return last;
  });

  $effect(() => {
    const notice = (entries: IntersectionObserverEntry[]): void => {
      const { isIntersecting, intersectionRatio } = entries.at(-1)!;
      if (intersectionRatio >= MOSTLY) inView = 'mostly';
      else inView = isIntersecting ? 'in part' : 'no';
    };
    const observer = new IntersectionObserver(notice, { threshold: [0, MOSTLY] });
    observer.observe(canvas);
    return () => {
      observer.disconnect();
      drawn?.destroy();
    };
  });

  $effect(() => {
    if (inView === 'no') return;
    const config = content.kind === 'xy' ? xyConfig(content, theme) : heatConfig(content, theme);
    const draw = (): void => {
      if (drawn) Object.assign(drawn, { data: config.data, options: config.options }).update('none');
      else drawn = new ChartJs(canvas, config);
    };
    if (inView === 'mostly' || !drawn) return draw();
    const timer = setTimeout(draw, EDGE_WAIT_MS);
    return () => clearTimeout(timer);
  });

  function pick(event: MouseEvent): void {
    if (!drawn) return;
    if (chart.kind === 'heat') {
      const cell = heatCellAt(drawn, event.offsetX, event.offsetY);
      if (cell) onpick?.(cell.row, cell.column);
    } else {
      const [nearest] = drawn.getElementsAtEventForMode(event, 'nearest', { intersect: false }, true);
      if (nearest) onpick?.(nearest.datasetIndex, nearest.index);
    }
  }
</script>

<div role="img" aria-label={chart.title}>
  <canvas bind:this={canvas} class={{ pickable: onpick }} onclick={pick}></canvas>
</div>

<style>
  div {
    position: relative;
    height: 100%;
  }

  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
  }

  .pickable {
    cursor: pointer;
  }
</style>
