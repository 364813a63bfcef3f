package org.adaptiverestoration.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.adaptiverestoration.benchmark.RealNucleus.Cost;
import org.adaptiverestoration.image.Borders;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.PixelType;
import org.adaptiverestoration.testing.Tiffs;

/**
 * The time from the command to the finished file, with default settings. F is that of four FFTW
 * transforms of the large stack on two threads.
 */
final class WholeStacks {
  private static final Shape LARGE = new Shape(1024, 1024, 40);
  private static final Shape TENTH = new Shape(324, 324, 40);
  private static final String[] VOXEL = {"--pixel-size", "0.13", "--z-step", "0.3"};
  private static final Path RESULT = RealNucleus.FOLDER.resolve("timed.tif");

  private WholeStacks() {}

  static void print(Peers peers, Optional<Path> deconwolf) throws IOException {
    if (!RealNucleus.isAtHand()) {
      return;
    }
    double unit =
        Stopwatch.median(
            DoubleStream.generate(() -> peers.fourTransforms(LARGE, 2)).limit(5).boxed().toList());
    System.out.printf(Locale.ROOT, "| Work; F is %.2f s | Seconds | In F | Memory, GB |%n", unit);
    System.out.println("|---".repeat(4) + "|");
    Path large = mirrored(LARGE);
    row("The nucleus (65 F)", RealNucleus.restore(RealNucleus.STACK, RESULT), unit);
    row("The same with qc", RealNucleus.restore(RealNucleus.STACK, RESULT, "--qc"), unit);
    row(TENTH.toString(), RealNucleus.restore(mirrored(TENTH), RESULT, VOXEL), unit);
    row(LARGE + " (400 F, 3 GB)", RealNucleus.restore(large, RESULT, VOXEL), unit);
    if (deconwolf.isPresent()) {
      row(
          "deconwolf, the nucleus",
          RealNucleus.deconwolf(deconwolf.get(), RealNucleus.STACK, RESULT),
          unit);
      System.out.println(
          "| Its haze, grain, detail and edge: "
              + RealNucleus.scores(RESULT).replace(" |", ",")
              + " | | | |");
      row("deconwolf, " + LARGE, RealNucleus.deconwolf(deconwolf.get(), large, RESULT), unit);
    }
    System.out.println();
  }

  private static Path mirrored(Shape shape) throws IOException {
    Volume stack = Borders.extend(Tiffs.load(RealNucleus.STACK), Box.of(shape), Boundary.MIRROR);
    Path file = RealNucleus.FOLDER.resolve(shape + ".tif");
    Files.deleteIfExists(file);
    return Tiffs.save(file, new ImageInfo(shape, 1, 1, PixelType.UINT16), stack::plane);
  }

  private static void row(String work, Cost cost, double unit) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f | %.0f | %.2f |%n",
        work,
        cost.seconds(),
        cost.seconds() / unit,
        cost.gigabytes());
  }
}
