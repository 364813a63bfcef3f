package org.adaptiverestoration.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.adaptiverestoration.blind.BlurCheck;
import org.adaptiverestoration.blind.BlurEstimate;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.BeadAverage;
import org.adaptiverestoration.psf.BlurModel;
import org.adaptiverestoration.psf.EdgeFit;
import org.adaptiverestoration.testing.BeadFields;
import org.adaptiverestoration.testing.Edges;
import org.adaptiverestoration.testing.Scenes;

/**
 * Scores the ways of finding a PSF on simulated data: from the image alone, from an edge and from
 * beads.
 *
 * <p>Usage: {@code blur [IMAGE...]}, where the images are sharp; by default they are the four of
 * the quality cases.
 */
public final class BlurBenchmark {
  private BlurBenchmark() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    var names = new ArrayList<>(List.of(arguments));
    for (String image : names.isEmpty() ? Cases.IMAGES : List.<String>of()) {
      names.add(Cases.folder().resolve(image + ".tif").toString());
    }
    System.out.println(
        "| Blur | BSNR | Right kind | Worst size | Worst angle | Right PSF doubted | 1.3 times as large doubted | Wrong answers |");
    System.out.println("|---".repeat(8) + "|");
    for (int bsnr : new int[] {45, 15}) {
      estimates(names, BlurModel.NONE, bsnr);
    }
    estimates(names, new BlurModel(BlurModel.Kind.GAUSSIAN, 2, 0), 35);
    estimates(names, new BlurModel(BlurModel.Kind.GAUSSIAN, 4, 0), 30);
    estimates(names, new BlurModel(BlurModel.Kind.AIRY, 4, 0), 35);
    estimates(names, new BlurModel(BlurModel.Kind.PILLBOX, 2, 0), 35);
    estimates(names, new BlurModel(BlurModel.Kind.PILLBOX, 5, 0), 35);
    estimates(names, new BlurModel(BlurModel.Kind.PILLBOX, 11, 0), 25);
    estimates(names, new BlurModel(BlurModel.Kind.MOTION, 9, 0), 35);
    estimates(names, new BlurModel(BlurModel.Kind.MOTION, 5, 70), 35);
    estimates(names, new BlurModel(BlurModel.Kind.MOTION, 15, 30), 35);
    estimates(names, new BlurModel(BlurModel.Kind.MOTION, 31, 125), 25);
    edges();
    beads();
  }

  private static void estimates(List<String> names, BlurModel truth, int bsnr) {
    var wrong = new ArrayList<String>();
    double size = 0;
    double angle = 0;
    int[] doubted = new int[2];
    for (String name : names) {
      Volume blurred = Scenes.convolvedValid(Runs.planes(Path.of(name)), truth.psf().kernel());
      double noise = Statistics.of(blurred).deviation() / Math.pow(10, bsnr / 20.0);
      Sample data = Sample.of(Scenes.noisy(blurred, noise, 1));
      for (int i = 0; i < doubted.length && truth.kind() != BlurModel.Kind.NONE; i++) {
        var given = new BlurModel(truth.kind(), truth.size() * (1 + 0.3 * i), truth.angle());
        doubted[i] +=
            BlurCheck.of(data, given.psf(), given).map(BlurCheck::fails).orElse(false) ? 1 : 0;
      }
      BlurModel found = BlurEstimate.of(data).model();
      if (found.kind() != truth.kind()) {
        wrong.add(Path.of(name).getFileName() + ": " + found);
      } else if (found.kind() != BlurModel.Kind.NONE) {
        size = Math.max(size, Math.abs(found.size() / truth.size() - 1));
        angle = Math.max(angle, Math.abs(Math.IEEEremainder(found.angle() - truth.angle(), 180)));
      }
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %d dB | %d of %d | %.1f%% | %.1f | %d | %d | %s |%n",
        truth,
        bsnr,
        names.size() - wrong.size(),
        names.size(),
        100 * size,
        angle,
        doubted[0],
        doubted[1],
        String.join("; ", wrong));
  }

  private static void edges() {
    int right = 0;
    int count = 0;
    double worst = 0;
    for (BlurModel.Kind kind : List.of(BlurModel.Kind.GAUSSIAN, BlurModel.Kind.PILLBOX)) {
      for (double deviation : new double[] {1.25, 2, 4}) {
        var truth = new BlurModel(kind, deviation * (kind == BlurModel.Kind.PILLBOX ? 2 : 1), 0);
        for (double degrees : new double[] {90, 85, 60, 45, 10}) {
          BlurModel found = EdgeFit.of(Edges.of(truth.psf(), degrees, 1)).model();
          count++;
          right += found.kind() == kind ? 1 : 0;
          worst = Math.max(worst, Math.abs(found.size() / truth.size() - 1));
        }
      }
    }
    System.out.printf(
        Locale.ROOT, "%nEdges: %d of %d right, worst size %.1f%%%n", right, count, 100 * worst);
  }

  private static void beads() {
    for (double photons : new double[] {1000, 120}) {
      double worst = 0;
      for (double[] fwhm : new double[][] {{2.2, 2.2, 3}, {3.2, 3.8, 5}, {4.5, 4.5, 7}}) {
        Volume field =
            BeadFields.of(new Shape(170, 130, 31), fwhm, BeadFields.grid(15, photons, 1), 2);
        BeadAverage average = BeadAverage.of(field, OptionalInt.empty(), OptionalDouble.empty());
        for (int axis = 0; axis < 3; axis++) {
          worst = Math.max(worst, Math.abs(average.fwhm(axis) / fwhm[axis] - 1));
        }
      }
      System.out.printf(
          Locale.ROOT, "Beads of %.0f photons: worst FWHM %.1f%%%n", photons, 100 * worst);
    }
  }
}
