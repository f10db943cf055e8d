# What `chirpstream demo` plays: data like LIGO's third science run, with six precessing
# neutron star-black hole binaries. Times are seconds after the start.
start: 752000000
duration: 160
seed: 2003

detectors:
  H1:
    lines:
      - {frequency: 60, height: 10, harmonics: 5} # mains
      - {frequency: 343.7, height: 8} # violin modes of the suspensions
      - {frequency: 347.2, height: 6}
  H2:
    scale: 2 # half the arm length
    drift: {period: 400, level: 0.15, tilt: 0.1}
    lines:
      - {frequency: 60, height: 10, harmonics: 5}
      - {frequency: 344.1, height: 8}
      - {frequency: 349.2, height: 6}
    lock_losses:
      - {time: 103, duration: 8}
  L1:
    lines:
      - {frequency: 60, height: 12, harmonics: 5}
      - {frequency: 343.1, height: 8}
      - {frequency: 346.9, height: 6}

glitches:
  - {detector: L1, time: 66.3, kind: blip, snr: 25}
  - {detector: H1, time: 128.7, kind: sine_gaussian, frequency: 210, q: 15, snr: 40}

injections:
  - time: 35
    every: 20
    jitter: 3
    count: 6
    mass1: [8, 15]
    mass2: [1.3, 2.8]
    spin1: [0.3, 0.95]
    spin2: [0, 0.3]
    snr: [11, 25] # in the second-loudest detector
