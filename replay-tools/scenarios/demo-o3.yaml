# What `chirpstream demo --o3` plays: four black-hole pairs and a glitch, in noise like that of the
# third observing run. Times are seconds after the start, and SNRs are in the second-loudest detector.
start: 1262000000
duration: 150
seed: 3
low_frequency: 18
detectors:
  H1: {noise: o3, scale: 1.2}
  L1: {noise: o3}
  V1: {noise: o3, scale: 2.5}
glitches:
  - {detector: L1, time: 77.3, kind: blip, snr: 25}
injections:
  - {waveform: aligned, time: 45, mass1: 36, mass2: 29, snr: 14}
  - {waveform: aligned, time: 70, mass1: 14, mass2: 8, spin1: 0.3, snr: 10}
  - {waveform: aligned, time: 105, mass1: 60, mass2: 42, snr: 9}
  - {waveform: aligned, time: 135, mass1: 25, mass2: 20, spin1: -0.2, snr: 20}
