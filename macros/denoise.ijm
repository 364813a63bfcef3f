// Removes the noise from the open image, or from a sample if none is open.
if (nImages == 0) run("Noisy Cells");

run("Restore...", "psf=none");

// The result is now the current image, and its Info holds what was estimated.
print(getTitle() + ": " + Property.get("restoration.method") + ", noise " + Property.get("restoration.noise"));
