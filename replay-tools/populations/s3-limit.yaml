# The binaries for which the S3 search set its limit.
mass1: {mean: 5, sigma: 1}
mass2: {mean: 1.35, sigma: 0.04}
spin1: [0, 1]
spin2: [0, 1]
distance: [2, 60]
