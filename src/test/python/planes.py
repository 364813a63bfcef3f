"""scikit-image's ways of restoring a plane. Each function yields one result for each method."""
import numpy as np
from scipy import ndimage
from skimage import restoration

BALANCES = np.logspace(-4, 3, 15)
LUCY_COUNTS = (7, 20)
MEDIAN_SIDE = 5


def untuned(data, psf, peak):
    """With its defaults, or as its examples use it where it has none. It wants values up to 1."""
    data = data / peak
    if psf.size > 1:
        yield peak * restoration.wiener(data, psf, 0.1, clip=False)
        yield peak * restoration.richardson_lucy(data, psf, clip=False)
    else:
        yield peak * non_local_means(data, 0.8)
        yield peak * restoration.denoise_tv_chambolle(data)
        yield peak * restoration.denoise_wavelet(data, rescale_sigma=True)


def tuned(data, psf):
    """Over ranges of its settings, with padded borders, and with a median against spikes."""
    if psf.size == 1:
        noise = restoration.estimate_sigma(data)
        yield from (non_local_means(data, share) for share in (0.4, 0.6, 0.8))
        yield from (restoration.denoise_tv_chambolle(data, share * noise) for share in (0.5, 0.7, 1))
        return
    margin = 4 * max(psf.shape)
    frame = (slice(margin, -margin),) * 2
    for image in (data, ndimage.median_filter(data, MEDIAN_SIDE)):
        wide = tapered(image, margin)
        yield from (restoration.wiener(wide, psf, balance, clip=False)[frame] for balance in BALANCES)
    wide = np.maximum(tapered(data, margin), 0)
    yield from (restoration.richardson_lucy(wide, psf, count, clip=False)[frame] for count in LUCY_COUNTS)


def non_local_means(data, share):
    noise = restoration.estimate_sigma(data)
    return restoration.denoise_nl_means(data, 5, 6, share * noise, sigma=noise)


def tapered(image, margin):
    """The edge values, held and faded to the mean."""
    ramp = np.sin(np.pi / 2 * np.minimum(1, np.arange(margin) / (0.75 * margin))) ** 2
    rows, columns = (np.concatenate([ramp, np.ones(size), ramp[::-1]]) for size in image.shape)
    return image.mean() + np.outer(rows, columns) * np.pad(image - image.mean(), margin, "edge")
