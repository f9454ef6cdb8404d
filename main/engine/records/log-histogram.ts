import { percentile, sum, type Histogram } from '../../../shared/base/statistics';
import { NS_PER_MS } from '../../../shared/base/units';
import type { Detail, Distribution } from '../../../shared/model/run';

/** 128 buckets to each doubling, so the values in a bucket are within 0.8 % of each other. */
const BUCKET_BITS = 7;
const FIRST_WINDOW_BUCKETS = 8;

const asFloat = new Float32Array(1);
const asBits = new Int32Array(asFloat.buffer);
const NO_BUCKETS: number[] = zeros(0);

/** Makes an array that V8 stores as doubles from the start, so that every histogram has one shape. */
function zeros(length: number): number[] {
  const array = new Array<number>(length + 1).fill(0.5).fill(0);
  array.pop();
  return array;
}

/**
 * A histogram of durations, in bounded memory. It keeps a window of the buckets, which widens a few times at most, so that a task
 * with few samples costs next to nothing.
 */
export class LogHistogram {
  private maxNs = -Infinity;
  private longestPartNs = -Infinity;
  private zeroCount = 0;
  private firstBucket = 0;
  /** The count and the sum of each bucket in the window, side by side. */
  private window = NO_BUCKETS;
  /** The last value, and how often it has come in a row. These are not yet in a bucket. */
  private lastNs = NaN;
  private repeats = 0;

  /** A periodic task gives one value many times over, and counting those is quicker than finding their bucket. */
  add(ns: number): void {
    if (ns !== this.lastNs) {
      this.flush();
      this.lastNs = ns;
    }
    this.repeats++;
  }

  addTimes(ns: number, times: number): void {
    this.add(ns);
    this.repeats += times - 1;
  }

  /** Adds what came after the warm-up of a duration that began in it. This counts toward the maximum alone. */
  addPart(ns: number): void {
    this.longestPartNs = Math.max(this.longestPartNs, ns);
  }

  clear(): void {
    Object.assign(this, new LogHistogram());
  }

  /** `unfinishedNs` is a duration still under way. Its length is not known, so it counts toward the maximum alone. */
  summarise(detail: Detail, unfinishedNs = -1): Distribution | undefined {
    this.flush();
    const max = Math.max(this.maxNs, this.longestPartNs, unfinishedNs) / NS_PER_MS;
    if (this.maxNs < 0) return max < 0 ? undefined : { count: 0, max };
    const { histogram, totalNs } = this.occupiedBuckets();
    const count = sum(histogram.counts);
    const summary = {
      count,
      mean: totalNs / count / NS_PER_MS,
      p50: percentile(histogram, 0.5),
      p99: percentile(histogram, 0.99),
      max,
    };
    return detail === 'full' ? { ...summary, histogram } : summary;
  }

  private flush(): void {
    const { lastNs: ns, repeats } = this;
    if (repeats === 0) return;
    this.repeats = 0;
    if (ns > this.maxNs) this.maxNs = ns;
    if (ns === 0) {
      this.zeroCount += repeats;
      return;
    }
    // The top bits of a float are its logarithm, piecewise linear.
    asFloat[0] = ns;
    const bucket = asBits[0]! >> (23 - BUCKET_BITS);
    if (bucket < this.firstBucket || 2 * (bucket - this.firstBucket) >= this.window.length)
      this.widenTo(bucket);
    const slot = 2 * (bucket - this.firstBucket);
    this.window[slot]! += repeats;
    this.window[slot + 1]! += repeats * ns;
  }

  private occupiedBuckets(): { histogram: Histogram; totalNs: number } {
    const values = this.zeroCount > 0 ? [0] : [];
    const counts = this.zeroCount > 0 ? [this.zeroCount] : [];
    let totalNs = 0;
    for (let slot = 0; slot < this.window.length; slot += 2) {
      const count = this.window[slot]!;
      if (count === 0) continue;
      const sumNs = this.window[slot + 1]!;
      values.push(Math.round(sumNs / count) / NS_PER_MS);
      counts.push(count);
      totalNs += sumNs;
    }
    return { histogram: { values, counts }, totalNs };
  }

  private widenTo(bucket: number): void {
    const old = this.window;
    const oldSize = old.length / 2;
    const oldFirst = oldSize === 0 ? bucket : this.firstBucket;
    const margin = Math.max(oldSize >> 1, FIRST_WINDOW_BUCKETS / 2);
    const first = bucket <= oldFirst ? bucket - margin : oldFirst;
    const end = bucket >= oldFirst ? bucket + margin : oldFirst + oldSize;
    this.window = zeros(2 * (end - first));
    this.firstBucket = first;
    for (let slot = 0; slot < old.length; slot++) this.window[2 * (oldFirst - first) + slot] = old[slot]!;
  }
}
