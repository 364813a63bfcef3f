"""Writes the quality cases from scikit-image's data: cases.py FOLDER

Each case is a folder IMAGE-DEGRADATION with truth.tif, data.tif, psf.tif and case.properties, and
each sharp image is IMAGE.tif. The blur is cropped to its valid part, so the scene continues past
the frame as it does in a camera.
"""
import sys
import zlib
from pathlib import Path

import numpy as np
import tifffile
from scipy.signal import fftconvolve
from skimage import color, data

SUBSAMPLES = 16


def gaussian(deviation):
    axis = np.arange(-4 * deviation, 4 * deviation + 1)
    line = np.exp(-(axis**2) / (2 * deviation**2))
    return np.outer(line, line)


def pillbox(radius):
    size = 2 * radius + 1
    axis = (np.arange(size * SUBSAMPLES) + 0.5) / SUBSAMPLES - size / 2
    disc = np.hypot(*np.meshgrid(axis, axis)) <= radius
    return disc.reshape(size, SUBSAMPLES, size, SUBSAMPLES).mean(axis=(1, 3))


# bsnr is the variance of the blurred image over that of the noise, in dB.
DEGRADATIONS = {
    "noise16": dict(psf=np.ones((1, 1)), sigma=16.0),
    "gauss2": dict(psf=gaussian(2), bsnr=35),
    "disc5": dict(psf=pillbox(5), bsnr=35),
    "motion9": dict(psf=np.ones((1, 9)), bsnr=35),
    "gauss2-photons": dict(psf=gaussian(2), photons=200),
    "disc9-spikes5": dict(psf=pillbox(9), bsnr=30, spikes=0.05),
    "disc9-spikes50": dict(psf=pillbox(9), bsnr=30, spikes=0.5),
}


def scenes():
    return {
        "camera": data.camera().astype(float),
        "ihc": 255 * color.rgb2gray(data.immunohistochemistry()),
        "text": data.text().astype(float),
        "hubble": np.rint(255 * color.rgb2gray(data.hubble_deep_field())[200:712, 300:812]),
    }


def write_case(folder, scene, psf, sigma=None, bsnr=None, photons=None, spikes=0):
    random = np.random.default_rng(zlib.crc32(folder.name.encode()))
    psf = psf / psf.sum()
    if photons:
        scene = scene * photons / scene.max()
    blurred = fftconvolve(scene, psf, mode="valid")
    top, left = psf.shape[0] // 2, psf.shape[1] // 2
    truth = scene[top : top + blurred.shape[0], left : left + blurred.shape[1]]
    if photons:
        observed = random.poisson(np.maximum(blurred, 0))
    else:
        sigma = sigma or blurred.std() / 10 ** (bsnr / 20)
        observed = blurred + random.normal(0, sigma, blurred.shape)
    if spikes:
        observed = np.clip(observed, 0, 255)
        hit = random.random(observed.shape) < spikes
        observed[hit] = 255 * random.integers(0, 2, hit.sum())
    folder.mkdir(parents=True, exist_ok=True)
    for name, image in {"truth": truth, "data": observed, "psf": psf}.items():
        tifffile.imwrite(folder / f"{name}.tif", image.astype(np.float32))
    (folder / "case.properties").write_text(f"sigma = {sigma}\n" if sigma else "")


if __name__ == "__main__":
    root = Path(sys.argv[1])
    for image, sharp in scenes().items():
        for kind, degradation in DEGRADATIONS.items():
            write_case(root / f"{image}-{kind}", sharp, **degradation)
        tifffile.imwrite(root / f"{image}.tif", sharp.astype(np.float32))
