# The search of LIGO's third science run, as published (G. Jones, PhD thesis, Cardiff, 2008).
# Its 16 s clustering leaves nothing to gain from a short stride.
stride: 4
look_ahead: 0.5
data:
  hanford_together: true
  gate_threshold: 0
bank:
  placement: bcc
  psi0_min: 200000
  psi3_max: -2000
  cutoffs: [724]
filter:
  threshold: 12
  threshold_beta0: 11.2
  chisq_bins: 0
cluster:
  template_window: 16
  bank_window: 0.1
coincidence:
  time_window: 0.1
  psi0_window: 40000
  psi3_window: 600
rank:
  terms: []
background:
  slides: thesis
