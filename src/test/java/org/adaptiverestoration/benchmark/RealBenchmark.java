package org.adaptiverestoration.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/**
 * Scores the denoising of real recordings against long exposures of the same fields.
 *
 * <p>Usage: {@code real [FOLDER]}. The folder, {@code ../shared/real} by default, holds {@code
 * planes/NAME.tif} and {@code stacks/NAME.tif}, each with a {@code NAME-reference.tif}.
 */
public final class RealBenchmark {
  private static final String REFERENCE = "-reference.tif";
  private static final double[] WIDTHS = {0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5};

  private RealBenchmark() {}

  private record Pair(String name, Volume data, Volume reference) {
    static Pair of(Path reference) {
      String name = reference.getFileName().toString().replace(REFERENCE, "");
      return new Pair(
          name, Runs.planes(reference.resolveSibling(name + ".tif")), Runs.planes(reference));
    }

    /** PSNR after the best straight line, since a reference has units of its own. */
    double score(Volume image) {
      Volume truth = Volume.generate(image.shape(), (x, y, z) -> reference.get(x, y, 0));
      Statistics ours = Statistics.of(image);
      Statistics theirs = Statistics.of(truth);
      double covariance =
          Statistics.of(image.combine(truth, (a, b) -> (a - ours.mean()) * (b - theirs.mean())))
              .mean();
      double error = theirs.variance() - covariance * covariance / ours.variance();
      float[] sorted = reference.values().clone();
      Arrays.sort(sorted);
      double range =
          sorted[sorted.length - 1 - sorted.length / 1000] - sorted[sorted.length / 1000];
      return 10 * Math.log10(range * range / error);
    }

    double tunedGaussian(Volume image) {
      return DoubleStream.of(WIDTHS).map(width -> score(blurred(image, width))).max().orElseThrow();
    }

    double score(String line) {
      return score(Runs.restored(line, data));
    }
  }

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments.length > 0 ? arguments[0] : "../shared/real");
    if (!Files.isDirectory(folder.resolve("planes"))) {
      System.out.println(
          "Skipped: "
              + folder.resolve("planes")
              + " is absent. The recordings are not in this repository; docs/benchmarks.md names"
              + " their sources.");
      return;
    }
    planes(pairs(folder.resolve("planes")));
    System.out.println();
    series(pairs(folder.resolve("stacks")));
  }

  private static List<Pair> pairs(Path folder) throws IOException {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return files.filter(f -> f.toString().endsWith(REFERENCE)).sorted().map(Pair::of).toList();
    }
  }

  private static void planes(List<Pair> pairs) throws IOException {
    if (pairs.isEmpty()) {
      return;
    }
    header("Input", "Gaussian, tuned", "scikit-image", "`nvf+directional`", "`auto`");
    var rows = new ArrayList<double[]>();
    try (var peers = new Peers()) {
      for (Pair pair : pairs) {
        double[] row = {
          pair.score(pair.data()),
          pair.tunedGaussian(pair.data()),
          peers.denoised(pair.data()).stream().mapToDouble(pair::score).max().orElseThrow(),
          pair.score("auto method=nvf+directional"),
          pair.score("auto")
        };
        print(pair.name(), DoubleStream.of(row));
        rows.add(row);
      }
    }
    var leads = new ArrayList<DoubleSummaryStatistics>();
    for (int i = 0; i < rows.get(0).length; i++) {
      int column = i;
      leads.add(rows.stream().mapToDouble(row -> row[column] - row[1]).summaryStatistics());
    }
    print("Mean lead over the Gaussian", leads.stream().mapToDouble(lead -> lead.getAverage()));
    print("Least lead", leads.stream().mapToDouble(lead -> lead.getMin()));
  }

  private static void series(List<Pair> pairs) {
    header(
        "Input",
        "`auto`",
        "Mean of 5 frames, tuned",
        "`neighbors=2`",
        "`neighbors=8`",
        "Mean of all, tuned");
    for (Pair pair : pairs) {
      print(
          pair.name(),
          DoubleStream.of(
              pair.score(pair.data()),
              pair.score("auto"),
              pair.tunedGaussian(averaged(pair.data(), 2)),
              pair.score("auto neighbors=2"),
              pair.score("auto neighbors=8"),
              pair.tunedGaussian(averaged(pair.data(), pair.data().depth()))));
    }
  }

  /** Each frame's mean with so many on either side. */
  private static Volume averaged(Volume series, int reach) {
    return Volume.generate(
        series.shape(),
        (x, y, z) -> {
          int first = Math.max(0, z - reach);
          int last = Math.min(series.depth() - 1, z + reach);
          double sum = 0;
          for (int t = first; t <= last; t++) {
            sum += series.get(x, y, t);
          }
          return sum / (last - first + 1);
        });
  }

  private static Volume blurred(Volume series, double width) {
    var result = new Volume(series.shape());
    for (int z = 0; z < series.depth(); z++) {
      result.paste(LocalStatistics.gaussian(series.plane(z), width), 0, 0, z);
    }
    return result;
  }

  private static void header(String... columns) {
    System.out.println("| PSNR, dB | " + String.join(" | ", columns) + " |");
    System.out.println("|---".repeat(columns.length + 1) + "|");
  }

  private static void print(String name, DoubleStream values) {
    System.out.print("| " + name);
    values.forEach(value -> System.out.printf(Locale.ROOT, " | %.2f", value));
    System.out.println(" |");
  }
}
