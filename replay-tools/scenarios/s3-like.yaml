# Half an hour like the third science run: three detectors with lines, lock losses and glitches.
# The last 227 s are playground.
duration: 2000
seed: 11

detectors:
  H1:
    lines:
      - {frequency: 60, height: 10, harmonics: 5} # mains
      - {frequency: 343.7, height: 8} # violin modes of the suspensions
      - {frequency: 347.2, height: 6}
    lock_losses:
      - {time: 900, duration: 60}
  H2:
    scale: 2 # half the arm length
    drift: {period: 900, level: 0.15, tilt: 0.1}
    lines:
      - {frequency: 60, height: 10, harmonics: 5}
      - {frequency: 344.1, height: 8}
      - {frequency: 349.2, height: 6}
    lock_losses:
      - {time: 900, duration: 200}
  L1:
    lines:
      - {frequency: 60, height: 12, harmonics: 5}
      - {frequency: 343.1, height: 8}
      - {frequency: 346.9, height: 6}
    lock_losses:
      - {time: 1400, duration: 60}

# An entry without a detector applies to each, with draws of its own.
glitches:
  - {kind: blip, per_hour: 60, snr: [6, 300]}
  - {kind: sine_gaussian, per_hour: 60, snr: [6, 2000]}
  - {detector: L1, kind: sine_gaussian, time: 50, every: 100, frequency: 120, q: 20, snr: 12}
