format: 1
name: Threshold against jitter
description: >-
  How high must N-WI's threshold be? Even traffic needs about a millisecond. Bursty traffic leaves
  longer silences, which still earn credit, so it needs 15 ms or more.
# The receiver's first credit lasts some seconds, so they are not counted.
warmupS: 20
durationS: 30
schedulers: [N-WI]
backgroundLoads: [8]
tasks:
  - { name: iperf, kind: receiver, network: wan }
# Every pair of values is simulated. With one axis the Sweep view draws lines, and with two a heat map.
sweep:
  # A range: 16 values from 0.1 to 100 ms, each the same multiple of the one before.
  - { parameter: thresholdMs, from: 0.1, to: 100, points: 16, scale: log }
  # A list. The slow sender's jitter is 0.3, and the WAN's is 2.8.
  - { parameter: gapCv, values: [0.3, 1, 1.5, 2, 2.8, 4] }
