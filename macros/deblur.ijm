// Deblurs a defocused sample, and scores the result against the sharp original.
run("Sharp Cells (Truth)");
truth = getTitle();
run("Defocused Cells");
blurred = getTitle();

// A pillbox is the blur of defocus. With your own image, try psf=estimate or psf_image=[title].
run("Restore...", "psf=pillbox psf_size=5");

// Commands that only measure add a row to the Results table.
run("Score Against Reference...", "reference=[" + truth + "] degraded=[" + blurred + "]");
print("Improvement in dB: " + getResult("isnr", nResults - 1));
