package org.adaptiverestoration.cli;

import java.io.File;
import org.adaptiverestoration.io.bioformats.BioFormats;
import org.scijava.plugin.Parameter;

/** The {@code --bio-formats} flag. */
public final class BioFormatsFlag {
  @Parameter(
      label = "Bio-Formats",
      description =
          "bioformats_package.jar or a Fiji folder, to read CZI, ND2, LIF and other vendors' files."
              + " The variable BIO_FORMATS does the same.")
  private File bioFormats;

  void apply() {
    if (bioFormats != null) {
      BioFormats.takeFrom(bioFormats.getPath());
    }
  }
}
