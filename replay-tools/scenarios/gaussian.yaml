# Four hours of plain Gaussian noise: every alert is a false alarm.
duration: 14420
seed: 1
detectors:
  H1:
  H2: {scale: 2}
  L1:
