duration: 50
seed: 3
low_frequency: 24
detectors: {H1: {noise: o3}, L1: {noise: o3}}
