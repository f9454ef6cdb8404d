format: 1
name: Several receivers
description: >-
  Two receivers take over 80 % of the CPU from eight other tasks under O-WI, and no less under N-WI at 5 ms, because
  each earns credit while it waits for the other. At 30 ms they get about a third.

warmupS: 50 # under O-WI, one of the two may take a while to crowd out the other
repeats: 5
schedulers: [O-WI, { type: N-WI, thresholdMs: 5 }, { type: N-WI, thresholdMs: 30 }, NI]
backgroundLoads: [8]

# Each has a sender of its own, and together they offer more than the CPU can copy. Interactive tasks of one priority
# take turns of 10 ms, and a wait on the run queue after a wake-up counts as sleep.
tasks:
  - { name: iperf, kind: receiver, count: 2, network: slow-sender }
