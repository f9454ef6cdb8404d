// The lab exercise of docs/lab.md. Change the values under "Your settings", and run: node lab.mjs
import { events, run } from 'schedlab';

// Your settings
const scheduler = { type: 'O-WI' };
const ratesMbps = [100, 200, 300, 400, 500, 700, 900];
const explainedMbps = 400;

function experimentAt(offeredMbps) {
  return {
    warmupS: 40,
    durationS: 30,
    schedulers: [scheduler],
    backgroundLoads: [4],
    tasks: [
      { name: 'transfer', kind: 'receiver', network: { base: 'slow-sender', offeredMbps } },
      { name: 'typist', kind: 'periodic', steps: [{ runMs: 1.3, sleepMs: 123.57 }] },
    ],
  };
}

const rows = {};
for (const rate of ratesMbps) {
  const { runs } = await run(experimentAt(rate));
  const [transfer, typist] = runs[0].tasks;
  rows[`${rate} Mbit/s`] = {
    'CPU %': Math.round(100 * transfer.cpuShare),
    'fair %': Math.round(100 * transfer.fairShare),
    'received Mbit/s': Math.round(transfer.throughputMbps),
    'wake-ups': transfer.wakeups,
    'slowest key, ms': Math.round(typist.responseMs.max),
  };
}
console.table(rows);

console.log(
  `The first of each kind of decision about the transfer from 40 to 70 s, at ${explainedMbps} Mbit/s:`,
);
const seen = new Set();
for await (const { task, kind, reason } of events(experimentAt(explainedMbps), { fromS: 40, toS: 70 })) {
  if (task !== 'transfer' || reason === undefined || seen.has(kind)) continue;
  seen.add(kind);
  console.log(`  ${reason}`);
}
