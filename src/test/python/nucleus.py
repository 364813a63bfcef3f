"""Scores restorations of the real DAPI stack, which has no truth: nucleus.py RAW RESULT

haze    the brighter end slice over the brightest, within the nucleus
grain   the relative RMS above 0.25 cycles a pixel
detail  the gain in contrast from 0.06 to 0.16 cycles a pixel
edge    the relative slope of the rim
"""
import sys

import numpy as np
import tifffile
from scipy import fft, ndimage

IN_FOCUS = slice(15, 25)
OUTLINED_SLICE, OUTLINE_LEVEL = 19, 13500


def band(stack, low, high):
    """Each slice through a soft band-pass, in cycles a pixel."""
    axes = [np.arange(side) / (2 * side) for side in stack.shape[1:]]
    frequency = np.maximum(np.hypot(*np.ix_(*axes)), 1e-3)
    gain = 1 / (1 + (low / frequency) ** 12) * (1 - 1 / (1 + (high / frequency) ** 12))
    return fft.idctn(fft.dctn(stack, axes=(1, 2)) * gain, axes=(1, 2))


def scores(raw, result):
    outline = ndimage.binary_fill_holes(ndimage.gaussian_filter(raw[OUTLINED_SLICE], 2) > OUTLINE_LEVEL)
    inside = ndimage.distance_transform_edt(outline)
    profile, core = result[:, inside > 4].mean(1), inside > 6
    result, raw = (stack[IN_FOCUS] / stack[IN_FOCUS][:, core].mean() for stack in (result, raw))
    texture, raw_texture = (band(stack, 0.06, 0.16)[:, core] for stack in (result, raw))
    slope = ndimage.maximum_filter(np.hypot(*np.gradient(result[3:7].mean(0))), 9)
    return (
        max(profile[0], profile[-1]) / profile.max(),
        band(result, 0.25, 9)[:, core].std(),
        (texture * raw_texture).sum() / (raw_texture**2).sum(),
        np.median(slope[inside == 1]),
    )


if __name__ == "__main__":
    print("%.3f | %.3f | %.1f | %.2f" % scores(*(tifffile.imread(path).astype(float) for path in sys.argv[1:3])))
