# For the fault drills: signals come often, so that a pause in the alerts shows.
duration: 150
seed: 4
detectors:
  H1:
  H2: {scale: 2}
  L1:
glitches:
  - {per_hour: 100, snr: [6, 500]}
injections:
  - {time: 15, every: 5, jitter: 0.5, mass1: [8, 15], mass2: [1.3, 2.8], spin1: [0, 1], snr: [7, 13]}
