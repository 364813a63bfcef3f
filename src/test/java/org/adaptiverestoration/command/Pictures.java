package org.adaptiverestoration.command;

import ij.ImagePlus;
import ij.io.FileSaver;
import java.nio.file.Path;
import java.util.Arrays;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImagePlusSink;
import org.adaptiverestoration.io.ImagePlusSource;
import org.adaptiverestoration.io.PixelType;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.testing.Scenes;

/** Small images in ImageJ's memory, for the tests of the promises. */
final class Pictures {
  private Pictures() {}

  /** {@code scene} under the blur of {@link Trial#BLUR}, with a little noise. */
  static Volume observed(Volume scene) {
    return Scenes.noisy(blurred(scene), 2, 3);
  }

  static Volume blurred(Volume scene) {
    return Scenes.convolved(scene, PsfGenerator.gaussian(1.2, 1.2, 0).kernel(), Boundary.MIRROR);
  }

  static ImagePlus of(Volume volume) {
    return of(PixelType.FLOAT32, 1, volume);
  }

  /** The volumes are the channels of the first frame, then those of the second, and so on. */
  static ImagePlus of(PixelType type, int channels, Volume... volumes) {
    var info = new ImageInfo(volumes[0].shape(), channels, volumes.length / channels, type);
    var sink = new ImagePlusSink(info);
    for (int i = 0; i < volumes.length; i++) {
      sink.write(i % channels, i / channels, 0, 0, 0, volumes[i]);
    }
    sink.finish(info);
    return sink.image();
  }

  /** A 16-bit hyperstack in which every volume shows another scene. */
  static ImagePlus hyperstack(Shape shape, int channels, int frames) {
    Volume[] volumes = new Volume[channels * frames];
    Arrays.setAll(volumes, i -> observed(Scenes.balls(shape, i)).map(value -> 100 * value));
    return of(PixelType.UINT16, channels, volumes);
  }

  static ImagePlus beads() {
    Volume field =
        Volume.generate(
            new Shape(96, 64),
            (x, y, z) ->
                100
                    + 2000
                        * Math.exp(-(Math.pow(x % 32 - 16.2, 2) + Math.pow(y % 32 - 15.7, 2)) / 4));
    return of(Scenes.noisy(field, 3, 1));
  }

  /** The first channel of the first frame. */
  static Volume first(ImagePlus image) {
    return new ImagePlusSource(image).read(0, 0);
  }

  /** Every pixel, in the order of ImageJ's stack. */
  static Object[] pixels(ImagePlus image) {
    return Arrays.copyOf(image.getStack().duplicate().getImageArray(), image.getStackSize());
  }

  static Path save(ImagePlus image, Path path) {
    new FileSaver(image).saveAsTiff(path.toString());
    return path;
  }
}
