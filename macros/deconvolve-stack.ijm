// Deconvolves a two-channel widefield stack in 3-D, with a PSF for each channel from the optics.
run("Widefield Stack of Cells");

// The voxel size comes from Image > Properties. With beads, give psf_image=[title] instead.
run("Restore...", "psf=widefield na=1.4 immersion_index=1.515 wavelength=461,525");

// Estimates are made once for each channel.
for (channel = 1; channel <= 2; channel++)
    print("Noise in channel " + channel + ": " + Property.get("restoration.c" + channel + ".noise"));
