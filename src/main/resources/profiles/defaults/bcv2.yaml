# The keys of the family bcv2, as they are unless a profile changes them.
bank:
  placement: rows
  psi0_min: 80000
  psi0_max: 800000
  psi3_min: -5000
  psi3_max: -500
  beta_max: 600
  cutoffs: [362]
  renew_every: 0
filter:
  threshold_beta0: 5.6
cluster:
  template_window: 0.06
  bank_window: 0.06
coincidence:
  time_window: 0.04
  psi0_window: 100000
  psi3_window: 2500
  snr_a: 3
  snr_b: 3
  hanford_veto: true
rank:
  terms: [chisq, blip, time, template]
