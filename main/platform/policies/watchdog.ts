// The thread that runs a policy notes in shared memory which hook it is in, so that the supervisor can tell when a call
// never returns, and name it.
import { BroadcastChannel, getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { faultAt, type Place } from './fault';

const KEY = 'schedlab:watchdog';
/** The slots of the shared memory. The count of steps goes up on entering and on leaving, so it is odd during a call. */
const [STEPS, PLACE, NOW_NS] = [0, 1, 2];

/** Runs beside the policy, and tells the `Watchdog` which hook is under way. */
export class Heartbeat {
  private readonly numbers = new Map<string, number>();

  constructor(
    private readonly slots: Float64Array = new Float64Array(3),
    private readonly announce?: (place: Place) => void,
  ) {}

  /** The number by which `enter` names a place. */
  numberOf(place: Place): number {
    const key = JSON.stringify(place);
    if (!this.numbers.has(key)) {
      this.numbers.set(key, this.numbers.size);
      this.announce?.(place);
    }
    return this.numbers.get(key)!;
  }

  enter(place: number, nowNs: number): void {
    this.slots[PLACE] = place;
    this.slots[NOW_NS] = nowNs;
    this.slots[STEPS]!++;
  }

  leave(): void {
    this.slots[STEPS]!++;
  }
}

let heartbeat: Heartbeat | undefined;

/** It throws outside a sandbox, so that no mistake can run users' code where nothing would stop it. */
export function sandboxHeartbeat(): Heartbeat {
  if (heartbeat) return heartbeat;
  const slots = getEnvironmentData(KEY);
  if (!(slots instanceof Float64Array)) throw new Error('A policy in a file cannot be used here.');
  const channel = new BroadcastChannel(KEY);
  return (heartbeat = new Heartbeat(slots, (place) => channel.postMessage(place)));
}

/** Watches the policy's `Heartbeat` from outside its worker. It must be made before the worker. */
export class Watchdog {
  private readonly slots = new Float64Array(new SharedArrayBuffer(3 * Float64Array.BYTES_PER_ELEMENT));
  private readonly places: Place[] = [];
  private steps = 0;
  private looks = 0;

  constructor() {
    setEnvironmentData(KEY, this.slots);
    new BroadcastChannel(KEY).onmessage = (event) => void this.places.push((event as { data: Place }).data);
  }

  /** How many looks in a row have found the same call under way. */
  look(): number {
    const steps = this.slots[STEPS]!;
    this.looks = steps === this.steps && steps % 2 === 1 ? this.looks + 1 : 0;
    this.steps = steps;
    return this.looks;
  }

  /** A message about the hook that was called last. */
  blame(what: string, cause: string): string {
    const place = this.places[this.slots[PLACE]!];
    return place ? faultAt(place, this.slots[NOW_NS]!, what, cause).message : cause;
  }
}
