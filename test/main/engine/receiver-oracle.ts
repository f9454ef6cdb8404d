// The six rules of the receiver in docs/model.md, as plainly as they can be put: it visits every tick, scans lists and
// keeps every sample. From the engine it borrows only what other tests prove: the scheduler and the gaps' sampler.
import { Affinity } from '../../../main/engine/affinity';
import { Cpu } from '../../../main/engine/cpu';
import { policyOf } from '../../../main/engine/policies';
import { GammaSampler } from '../../../main/engine/random/gamma';
import { RandomStream } from '../../../main/engine/random/stream';
import { ASLEEP, Task } from '../../../main/engine/task';

function* gapsOf(cell, ordinal, { gapMs, gapCv }) {
  const sampler = new GammaSampler(new RandomStream(cell.seed, cell.repeat, ordinal), gapMs * 1e6, gapCv);
  for (;;) {
    sampler.refill();
    yield* sampler.block;
  }
}

/** Data is counted as the nanoseconds that it takes to copy. */
function socketOf(cell, ordinal, network) {
  const copyNs = (bits) => Math.round((bits * 1000) / network.copyMbps);
  const gaps = gapsOf(cell, ordinal, network);
  // Rule 1.
  const batch = copyNs(network.offeredMbps * network.gapMs * 1000);
  const size = copyNs(network.backlogKiB * 1024 * 8);
  const largest = Math.max(batch, copyNs(network.peakMbps * network.gapMs * 1000));
  // Rule 6.
  return {
    network,
    gaps,
    batch,
    largest,
    size,
    unsent: 0,
    held: Math.min(batch, size),
    dueNs: gaps.next().value,
  };
}

/** For a cell of receivers and CPU-bound tasks, with no background load. */
export function simulatePlainly(cell) {
  const tickNs = Math.trunc(1e9 / cell.host.hz);
  const endNs = Math.round(cell.durationS * 1e9);
  const clock = { hz: cell.host.hz, tickNs, nowNs: 0, ticks: 0 };
  const scheduled = cell.tasks.map((spec, id) => new Task(id, spec, clock, new Affinity([0], 1), cell.host));
  const cpu = new Cpu(0, { cell, clock, tasks: scheduled }, undefined, policyOf(cell.scheduler));
  let ordinal = 0;
  const tasks = cell.tasks.map((spec, index) => ({
    index,
    socket: spec.kind === 'receiver' ? socketOf(cell, ordinal++, spec.network) : undefined,
    cpuNs: 0,
    workNs: 0,
    sleptAtNs: undefined,
    wokenAtNs: undefined,
    sleepsNs: [],
    latenciesNs: [],
  }));
  const receivers = tasks.filter((task) => task.socket);
  const totals = { idleNs: 0, interruptNs: 0 };
  let running;
  let interrupt;

  function reschedule() {
    cpu.reschedule();
    running = tasks[cpu.running?.id];
    if (running?.wokenAtNs === undefined) return;
    running.latenciesNs.push(clock.nowNs - running.wokenAtNs);
    running.wokenAtNs = undefined;
  }

  const firstDue = () => receivers.toSorted((a, b) => a.socket.dueNs - b.socket.dueNs)[0];

  // Rule 2.
  function startDueBatch() {
    const task = firstDue();
    const { socket } = task;
    socket.dueNs += socket.gaps.next().value;
    socket.unsent += socket.batch;
    const taken = Math.min(socket.unsent, socket.largest, socket.size - socket.held);
    socket.unsent -= taken;
    if (taken === 0) return;
    // Rule 3.
    const { interruptUs, copyMbps, softirqMbps } = socket.network;
    const lengthNs = interruptUs * 1000 + Math.round((taken * copyMbps) / softirqMbps);
    interrupt = { task, taken, endNs: clock.nowNs + lengthNs };
  }

  // Rule 4.
  function endInterrupt() {
    const { task, taken } = interrupt;
    interrupt = undefined;
    task.socket.held += taken;
    if (task.sleptAtNs === undefined) return;
    task.sleepsNs.push(clock.nowNs - task.sleptAtNs);
    task.sleptAtNs = undefined;
    task.wokenAtNs = clock.nowNs;
    scheduled[task.index].wake('interrupt');
    cpu.enqueue(scheduled[task.index], 'wake');
    if (cpu.needResched) reschedule();
  }

  // Rules 3 and 5.
  function pass(spanNs) {
    clock.nowNs += spanNs;
    if (interrupt) totals.interruptNs += spanNs;
    if (running) running.cpuNs += spanNs;
    else totals.idleNs += spanNs;
    if (running && !interrupt) running.workNs += spanNs;
    if (running?.socket && !interrupt) running.socket.held -= spanNs;
  }

  for (const task of scheduled) {
    task.start();
    cpu.enqueue(task, 'start');
  }
  reschedule();
  for (;;) {
    const nextTickNs = (clock.ticks + 1) * tickNs;
    const emptyNs = running?.socket && !interrupt ? clock.nowNs + running.socket.held : Infinity;
    const networkNs = interrupt?.endNs ?? firstDue()?.socket.dueNs ?? Infinity;
    pass(Math.min(endNs, nextTickNs, emptyNs, networkNs) - clock.nowNs);
    if (clock.nowNs === endNs) break;

    if (running?.socket?.held === 0) {
      running.sleptAtNs = clock.nowNs;
      cpu.running.switchOut(ASLEEP);
      reschedule();
    }
    if (clock.nowNs === nextTickNs) {
      clock.ticks++;
      if (clock.nowNs === cpu.dueTickNs) cpu.tick();
      if (cpu.needResched) reschedule();
    }
    if (interrupt?.endNs === clock.nowNs) endInterrupt();
    while (!interrupt && firstDue()?.socket.dueNs <= clock.nowNs) startDueBatch();
  }
  return { ...totals, tasks };
}
