# The keys of every family, as they are unless a profile changes them.
detectors: [H1, H2, L1]
stride: 0.25
look_ahead: 0.125
stream:
  watchdog: 0.5
  max_skew: 3600
data:
  require:
    H1: [DATA, CBC_CAT1]
    H2: [DATA, CBC_CAT1]
    L1: [DATA, CBC_CAT1]
    V1: [DATA, CBC_CAT1]
    K1: [DATA, CBC_CAT1]
    G1: [DATA, CBC_CAT1]
  state_mask: {H1: 3, H2: 3, L1: 3, V1: 1027, K1: 10, G1: 3}
  hanford_together: false
  gate_threshold: 20
psd:
  segment: 1
  count: 255
  variance_window: 16
bank:
  noise: initial-ligo
  low_frequency: 70
  minimal_match: 0.95
filter:
  threshold: 6.5
  chisq_bins: 12
coincidence:
  event_window: 2
background:
  slides: dense
  look_back: 21600
  confident_share: 0.05
notice:
  far: 2.3e-5
bursts:
  enabled: false
  threshold: 6.5
