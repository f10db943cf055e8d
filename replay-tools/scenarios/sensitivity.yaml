# The noise of glitchy.yaml with 600 precessing signals, after enough time to build a background.
duration: 12000
seed: 3

detectors:
  H1:
    lines:
      - {frequency: 60, height: 10, harmonics: 5} # mains
      - {frequency: 343.7, height: 8} # violin modes of the suspensions
      - {frequency: 347.2, height: 6}
    lock_losses:
      - {time: 900, duration: 120}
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
      - {time: 2400, duration: 300}

# An entry without a detector applies to each, with draws of its own.
glitches:
  - {kind: blip, per_hour: 60, snr: [6, 300]}
  - {kind: sine_gaussian, per_hour: 60, snr: [6, 2000]}
  - {detector: L1, kind: sine_gaussian, time: 50, every: 100, frequency: 120, q: 20, snr: 12}

# Further apart than the 16 s over which the s3 profile clusters.
injections:
  - time: 1190
    every: 18
    jitter: 1
    count: 600
    mass1: [6, 16]
    mass2: [1.2, 3]
    spin1: [0, 1]
    spin2: [0, 0.5]
    distance: [4, 50]
