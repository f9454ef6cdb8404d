import { NS_PER_MS, NS_PER_S } from '../../../shared/base/units';
import type { Detail, ExpirySeries } from '../../../shared/model/run';
import { ZERO_NS, type Clock } from '../clock';
import type { TaskReport } from '../task';
import { LogHistogram } from './log-histogram';

/** The series has room for every expiry of a run this long. */
const FULLY_KEPT_NS = 100 * NS_PER_S;

/** What the paper's instrumented kernel recorded about one task: its state each time its timeslice ran out. */
export class ExpiryRecord {
  private count = 0;
  private reinsertions = 0;
  private interactiveCount = 0;
  private lastNs = ZERO_NS;
  private minSleepAvgNs = Infinity;
  private maxSleepAvgNs = 0;
  private totalSleepAvgNs = ZERO_NS;
  private readonly intervals = new LogHistogram();

  private readonly capacity: number;
  private stride = 1;
  private readonly timeS: number[] = [];
  private readonly sleepAvgMs: number[] = [];
  private readonly reinserted: boolean[] = [];

  constructor(
    private readonly clock: Clock,
    timesliceTicks: number,
  ) {
    this.capacity = 2 * Math.ceil(FULLY_KEPT_NS / (timesliceTicks * clock.tickNs) / 2);
  }

  add(sleepAvgNs: number, interactive: boolean, reinserted: boolean): void {
    const { nowNs } = this.clock;
    if (this.count > 0) this.intervals.add(nowNs - this.lastNs);
    if (this.count % this.stride === 0) {
      if (this.timeS.length === this.capacity) this.thin();
      this.timeS.push(nowNs / NS_PER_S);
      this.sleepAvgMs.push(sleepAvgNs / NS_PER_MS);
      this.reinserted.push(reinserted);
    }
    this.count++;
    this.lastNs = nowNs;
    if (interactive) this.interactiveCount++;
    if (reinserted) this.reinsertions++;
    this.minSleepAvgNs = Math.min(this.minSleepAvgNs, sleepAvgNs);
    this.maxSleepAvgNs = Math.max(this.maxSleepAvgNs, sleepAvgNs);
    this.totalSleepAvgNs += sleepAvgNs;
  }

  report(report: TaskReport, detail: Detail): void {
    report.expirations = this.count;
    report.reinsertions = this.reinsertions;
    report.interactiveExpirations = this.interactiveCount;
    report.sleepAvgAtExpiryMs = {
      min: this.minSleepAvgNs / NS_PER_MS,
      mean: this.totalSleepAvgNs / this.count / NS_PER_MS,
      max: this.maxSleepAvgNs / NS_PER_MS,
    };
    const intervals = this.intervals.summarise(detail);
    if (intervals) report.expiryIntervalMs = intervals;
    if (detail === 'full') report.expiries = this.series();
  }

  private series(): ExpirySeries {
    const { stride, timeS, sleepAvgMs, reinserted } = this;
    return { stride, timeS: timeS.slice(), sleepAvgMs: sleepAvgMs.slice(), reinserted: reinserted.slice() };
  }

  /** Drops every second point, in place. */
  private thin(): void {
    for (const column of [this.timeS, this.sleepAvgMs, this.reinserted]) {
      for (let index = 1; 2 * index < column.length; index++) column[index] = column[2 * index]!;
      column.length /= 2;
    }
    this.stride *= 2;
  }
}
