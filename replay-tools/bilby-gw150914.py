#!/usr/bin/env python3
"""Estimates GW150914's parameters with Bilby from the same two GWOSC files, and compares them with ours.

Usage: bilby-gw150914.py H1.hdf5 L1.hdf5 OUR_POSTERIOR.dat WORK_FOLDER    (needs Bilby, dynesty and GWpy)

It uses IMRPhenomPv2 and 250 live points, which is far fewer than a publication would.
"""
import sys
import time

import bilby
import numpy as np
from gwpy.timeseries import TimeSeries

GPS = 1126259462.41
NAMES = ("chirp_mass", "mass_ratio", "chi_eff", "chi_p", "luminosity_distance")


def detector(name, path):
    strain = TimeSeries.read(path, format="hdf5.gwosc").resample(1024).highpass(15)
    one = bilby.gw.detector.get_empty_interferometer(name)
    one.strain_data.set_from_gwpy_timeseries(strain.crop(int(GPS) - 1, int(GPS) + 1))
    psd = strain.psd(fftlength=2, overlap=1, window=("tukey", 0.2), method="median")
    one.power_spectral_density = bilby.gw.detector.PowerSpectralDensity(frequency_array=psd.frequencies.value, psd_array=psd.value)
    one.minimum_frequency, one.maximum_frequency = 20, 400
    return one


def main(hanford, livingston, ours, folder):
    priors = bilby.gw.prior.BBHPriorDict()
    priors["chirp_mass"] = bilby.gw.prior.UniformInComponentsChirpMass(24, 38, name="chirp_mass")
    priors["luminosity_distance"] = bilby.prior.PowerLaw(2, 50, 1500, name="luminosity_distance")
    priors["geocent_time"] = bilby.prior.Uniform(GPS - 0.05, GPS + 0.05, name="geocent_time")
    waveforms = bilby.gw.WaveformGenerator(
        frequency_domain_source_model=bilby.gw.source.lal_binary_black_hole,
        waveform_arguments={"waveform_approximant": "IMRPhenomPv2", "reference_frequency": 20, "maximum_frequency": 400})
    likelihood = bilby.gw.GravitationalWaveTransient(
        [detector("H1", hanford), detector("L1", livingston)], waveforms, priors=priors, phase_marginalization=True,
        time_marginalization=True, distance_marginalization=True, distance_marginalization_lookup_table=folder + "/distances.npz")
    start = time.process_time()
    result = bilby.run_sampler(likelihood, priors, sampler="dynesty", nlive=250, sample="acceptance-walk", naccept=8, dlogz=0.5,
                               seed=1, outdir=folder, check_point=False, save=False)
    print(f"Bilby sampled for {time.process_time() - start:.0f} s of one core")
    theirs = bilby.gw.conversion.generate_all_bbh_parameters(result.posterior, likelihood, priors)
    own = np.genfromtxt(ours, names=True)
    for name in NAMES:
        print(name, "Bilby", np.percentile(theirs[name], (5, 50, 95)).round(2), "ours", np.percentile(own[name], (5, 50, 95)).round(2))


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    bilby.core.utils.check_directory_exists_and_if_not_mkdir(sys.argv[4])
    main(*sys.argv[1:])
