# Black-hole pairs in Advanced LIGO data.
look_ahead: 0.5
data:
  gate_threshold: 50
bank:
  noise: advanced-ligo
  low_frequency: 30
  psi0_min: 3000
  psi0_max: 80000
  psi3_min: -1600
  psi3_max: 400
  beta_max: 160
  cutoffs: [256, 512]
filter:
  threshold: 6.4
  threshold_beta0: 5.5
  chisq_bins: 8
coincidence:
  psi0_window: 20000
  psi3_window: 1200
rank:
  # Heavy pairs hardly chirp, so blips cannot be told from them in that way.
  terms: [chisq, time, template]
