package org.adaptiverestoration.release;

import java.nio.file.Path;

/**
 * What the jar of version 1.0.0 wrote. {@code out} is its batch {@code wiener in -o out} with
 * {@link #BATCH_OPTIONS}, and {@code psf.tif} an aberrated PSF for {@code in/cells.tif}.
 */
public final class FirstRelease {
  public static final Path FOLDER = Path.of("src/test/resources/release/1.0.0");
  public static final String BATCH_OPTIONS = "psf=gaussian psf_size=1 noise=20";

  private FirstRelease() {}
}
