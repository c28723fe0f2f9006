"""The noise that a real bench's readings are weighted by, judged from a fit's residuals."""

import numpy as np

# A fit absorbs some of the slow noise, so the weights count it as twice its size.
SLOW_VARIANCE_MARGIN = 4


def readings_per_independent(residuals):
    """Averages neighbours in pairs, and closes a clear correlation as an autoregression."""
    means, answer, block = residuals, 1, 1
    while (size := len(means)) >= 12:
        rho = means[1:] @ means[:-1] / (means @ means)
        if rho * np.sqrt(size) > (1.5 if answer > 1 else 2.8):
            rho = min(0.999, rho + (1 + 3 * rho) / size)
            share = np.mean(means**2) / np.mean(residuals**2)
            answer = max(answer, block * share * (1 + rho) / (1 - rho))
        means, block = (means[:-1:2] + means[1::2]) / 2, 2 * block
    return min(answer, len(residuals) / 4)


def noise_k(residuals_k):
    """By row: the noise to weight it by, and the noise that a mean over many readings feels."""
    mean_square = np.mean(residuals_k**2, axis=1)
    together = np.array([readings_per_independent(own) for own in residuals_k])
    rough = np.mean(np.diff(residuals_k) ** 2, axis=1) / 2
    white = np.where(together > 1, np.minimum(rough, mean_square), mean_square)
    felt = mean_square * together
    return np.sqrt(white + SLOW_VARIANCE_MARGIN * np.mean(felt - white)), np.sqrt(felt)
