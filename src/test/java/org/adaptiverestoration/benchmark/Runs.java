package org.adaptiverestoration.benchmark;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import java.nio.file.Path;
import org.adaptiverestoration.command.CommandEntry;
import org.adaptiverestoration.command.MemoryRun;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;

/** Runs commands on images in memory. */
final class Runs {
  private Runs() {}

  /** {@code line} is a command's name followed by macro options. */
  static Volume restored(String line, Volume data) {
    var stack = new ImageStack(data.width(), data.height());
    for (int z = 0; z < data.depth(); z++) {
      stack.addSlice(null, data.plane(z).values());
    }
    String[] parts = (line + " ").split(" ", 2);
    ImagePlus image =
        MemoryRun.of(
                CommandEntry.named(parts[0]).create(parts[1].trim()), new ImagePlus("data", stack))
            .result()
            .orElseThrow();
    var result = new Volume(data.shape());
    for (int z = 0; z < data.depth(); z++) {
      float[] pixels = (float[]) image.getStack().getPixels(z + 1);
      result.paste(new Volume(data.shape().plane(), pixels), 0, 0, z);
    }
    return result;
  }

  /** The first plane of any file that ImageJ opens, in grey. */
  static Volume grey(Path file) {
    var pixels = IJ.openImage(file.toString()).getProcessor().convertToFloatProcessor();
    return new Volume(
        new Shape(pixels.getWidth(), pixels.getHeight()), (float[]) pixels.getPixels());
  }
}
