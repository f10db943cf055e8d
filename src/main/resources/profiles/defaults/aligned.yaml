# The keys of the family aligned, as they are unless a profile changes them.
bank:
  mass_min: 1
  mass_max: 250
  ratio_max: 20
  star_spin_max: 0.05
  spin_max: 0.99
  long_low_frequency: 25
background:
  frozen: false
sky:
  enabled: true
estimate:
  enabled: true
early_warning:
  enabled: false
  far: 1e-4
late:
  detectors: []
  wait: 20
coinc:
  program: chirpstream
alert:
  far: 0.02
population:
  hole_mass_min: 4
  hole_mass_max: 100
  mass_slope: 2
  spin_width: 0.25
  share: {BNS: 0.25, NSBH: 0.25, BBH: 0.5}
  rate: {BNS: 100, NSBH: 30, BBH: 30}
