/** A CPU's next event. */
interface Planned {
  readonly index: number;
  readonly nextNs: number;
  readonly nextEvent: number;
}

/** A CPU has so many kinds of event. A key is then exact for 20 days, which no run and its warm-up outlast. */
const KINDS = 5;
/** The key of a CPU on which nothing will happen. */
const IDLE = Number.MAX_SAFE_INTEGER;

/**
 * The CPUs in a knock-out tournament, which the earliest event wins, then the earliest kind, then the lowest index.
 * Node 1 is the final, node n is decided between nodes 2n and 2n + 1, and the CPUs themselves are the last row.
 */
export class Agenda {
  /** For each node, the time and the kind of the event that wins it, in one number. */
  private readonly keys: Float64Array;
  /** For each node, the index of that event's CPU. */
  private readonly winners: Int32Array;
  private readonly lastRow: number;

  constructor(cpus: number) {
    this.lastRow = 1 << Math.ceil(Math.log2(cpus));
    this.keys = new Float64Array(2 * this.lastRow).fill(IDLE);
    this.winners = new Int32Array(2 * this.lastRow);
    for (let index = 0; index < cpus; index++) this.winners[this.lastRow + index] = index;
  }

  /** The index of the CPU whose event comes first. */
  get first(): number {
    return this.winners[1]!;
  }

  /** Each round is a toss-up, so its winner and the lower key are found by arithmetic. A branch would be mispredicted. */
  update({ index, nextNs, nextEvent }: Planned): void {
    const { keys, winners } = this;
    let key = Math.min(nextNs * KINDS + nextEvent, IDLE);
    let winner = index;
    let node = this.lastRow + index;
    keys[node] = key;
    while (node > 1) {
      const rivalKey = keys[node ^ 1]!;
      if (rivalKey !== IDLE) {
        const lag = key - rivalKey;
        // An odd node has the higher CPUs, so it loses a tie.
        winner ^= (winner ^ winners[node ^ 1]!) & -+(lag + (node & 1) > 0);
        key = rivalKey + (lag - Math.abs(lag)) / 2;
      }
      node >>= 1;
      keys[node] = key;
      winners[node] = winner;
    }
  }
}
