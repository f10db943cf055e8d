waveform: aligned
mass1: [25, 38]
mass2: [23, 25]
spin1: [-0.1, 0.1]
spin2: [-0.1, 0.1]
distance: [300, 6000]
