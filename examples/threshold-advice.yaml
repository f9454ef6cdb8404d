# Ask with `schedlab advise examples/threshold-advice.yaml`, or open the Advisor view.
format: 1
name: Choosing a threshold
description: >-
  A transfer over the WAN shares its host with a typist and a player. The threshold must be longer
  than the network's silences, yet shorter than the pauses of the tasks that people wait for.
warmupS: 30 # iperf starts with credit, and takes a while to spend it
durationS: 30
# For Compare. The advisor tries thresholds of its own, at each load and over several seeds.
schedulers: [O-WI, { type: N-WI, thresholdMs: 25 }, NI]
backgroundLoads: [4, 8]
tasks:
  - { name: iperf, kind: receiver, network: wan }
  # `interactive: true` asks that no response take longer than the budget, by default 150 ms.
  - { name: typist, kind: periodic, steps: [{ runMs: 1, sleepMs: 125 }], interactive: true }
  # A frame every 40 ms. It was playing before the run began, so it starts with its credit.
  - name: player
    kind: periodic
    runMs: 2
    periodMs: 40
    interactive: true
    latencyBudgetMs: 120
    initialSleepAvgMs: 1000
