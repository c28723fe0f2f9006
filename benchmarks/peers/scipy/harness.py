"""What both SciPy scripts need around a fit: its log and its time."""

import time

import numpy as np


def read_log(path):
    """A row holds the time, the flux until the next row, and a reading of each sensor."""
    return np.loadtxt(path, delimiter=",", skiprows=1)


def median_ms(seconds, fit):
    """The median processor time of a fit, repeated for so many seconds and at least once."""
    ends = [time.process_time()]
    while len(ends) == 1 or ends[-1] < ends[0] + seconds:
        fit()
        ends.append(time.process_time())
    return 1e3 * np.median(np.diff(ends))
