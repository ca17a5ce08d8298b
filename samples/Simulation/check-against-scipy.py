"""Checks the sample's Sobol' baseline against SciPy's. It needs Debian's python3-scipy, and takes the sample's output:

    dotnet run -c Release --project samples/Simulation -- sobol |
        /usr/bin/python3 samples/Simulation/check-against-scipy.py
"""
import json
import sys
import warnings

import numpy as np
from scipy.stats import qmc

SEEDS = 1000
LOW = [0.05, 100, 63070, 990, 63.1, 700, 1120, 9855]
HIGH = [0.15, 50000, 115600, 1110, 116, 820, 1680, 12045]

# SciPy scrambles by a random matrix. The variance is that of Owen's method, but rare large errors carry much of it,
# so 1,000 seeds measure it only roughly.
TOLERANCE = 1.3


def mean_flow(unit):
    radius, reach, upper, upper_head, lower, lower_head, length, conductivity = qmc.scale(unit, LOW, HIGH).T
    log = np.log(reach / radius)
    resistance = log * (1 + 2 * length * upper / (log * radius**2 * conductivity) + upper / lower)
    return np.mean(2 * np.pi * upper * (upper_head - lower_head) / resistance)


warnings.simplefilter("ignore")  # SciPy warns of each size that is no power of two.
ours = json.load(sys.stdin)
agrees = np.array_equal(np.reshape(ours["points"], (4096, 24)), qmc.Sobol(24, scramble=False).random(4096))
print("The 4096 x 24 unscrambled points are", "equal." if agrees else "NOT equal.")
for size, error in ours["errors"].items():
    theirs = np.std([mean_flow(qmc.Sobol(8, seed=seed).random(int(size))) for seed in range(SEEDS)], ddof=1)
    print(f"Borehole, {size} points: RMS error {error:.5f} here, {theirs:.5f} by SciPy, ratio {error / theirs:.2f}")
    agrees = agrees and 1 / TOLERANCE < error / theirs < TOLERANCE
sys.exit(0 if agrees else 1)
