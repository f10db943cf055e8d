# For the drills and timings of early warnings: loud pairs, so that some merger is always awaited.
duration: 160
seed: 21
low_frequency: 25
detectors:
  H1: {noise: o3, scale: 1.2}
  L1: {noise: o3}
  V1: {noise: o3, scale: 2.5}
injections:
  - {waveform: aligned, time: 50, every: 9.1, count: 12, mass1: [1.3, 1.9], mass2: [1.3, 1.9], network_snr: 28}
