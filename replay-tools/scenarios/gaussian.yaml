# An hour of stationary Gaussian noise at initial LIGO's design sensitivity.
duration: 3600
seed: 1
detectors: [H1, L1]
