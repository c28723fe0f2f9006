"""What both SciPy scripts need around a fit: its log and its time."""

import time

import numpy as np


def read_log(path):
    """A row holds the time, the flux until the next row, and a reading of each sensor."""
    return np.loadtxt(path, delimiter=",", skiprows=1)


def mean_ms(seconds, fit):
    """The mean time of a fit by the clock, as JMH takes ours. It is repeated for so many seconds."""
    ends = [time.perf_counter()]
    while len(ends) == 1 or ends[-1] < ends[0] + seconds:
        fit()
        ends.append(time.perf_counter())
    return 1e3 * np.mean(np.diff(ends))
