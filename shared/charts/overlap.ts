// Schedulers often give the same curve, and then the one drawn last would hide the others.
import type { Series } from './chart';

/** Two curves coincide if they differ by less than this fraction of the chart's range, which is about a pixel. */
const SAME_WITHIN = 0.005;
const RIM_PX = 1.25;
const MOST_RIMS = 3;

function rangeOfY(all: readonly Series[]): number {
  let [least, most] = [Infinity, -Infinity];
  for (const { points } of all)
    for (const { y } of points) [least, most] = [Math.min(least, y), Math.max(most, y)];
  return most - least;
}

function coincide(a: Series, b: Series, tolerance: number): boolean {
  // Series with different sources or marks look different, so neither hides the other.
  if (a.source !== b.source || a.mark !== b.mark || a.points.length !== b.points.length) return false;
  return a.points.every(({ x, y }, i) => x === b.points[i]!.x && Math.abs(y - b.points[i]!.y) <= tolerance);
}

/** In one colour, as a pin and its original are, a solid line hides a dashed one whichever is on top. */
function canHide(other: Series, series: Series, isAbove: boolean): boolean {
  const differInDashOnly = other.colour === series.colour && !other.dashed !== !series.dashed;
  return differInDashOnly ? !other.dashed : isAbove;
}

/** For series in the order of drawing, how many pixels each must reach out on every side to show beside the others. */
export function rimsOf(layers: readonly Series[], sameWithin = SAME_WITHIN): number[] {
  const tolerance = sameWithin * rangeOfY(layers);
  return layers.map((series, index) => {
    if (series.mark === 'bars' || !series.source) return 0;
    const hiding = layers.filter(
      (other, at) => canHide(other, series, at > index) && coincide(series, other, tolerance),
    );
    return RIM_PX * Math.min(hiding.length, MOST_RIMS);
  });
}
