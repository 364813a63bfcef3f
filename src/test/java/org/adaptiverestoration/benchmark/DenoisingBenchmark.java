package org.adaptiverestoration.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.noise.NoiseEstimator;
import org.adaptiverestoration.quality.Degradations;
import org.adaptiverestoration.testing.Scenes;
import org.adaptiverestoration.testing.Tiffs;
import org.apache.commons.math3.random.Well19937c;

/**
 * The figures of docs/methods/denoising.md. The arguments are any of the parts scores, photons and
 * estimator; all of them if none is named.
 */
public final class DenoisingBenchmark {
  private static final List<String> ADAPTIVE = List.of("anns", "atd-lms", "arw-lms", "nvf-smooth");
  private static final List<String> OTHERS =
      List.of(
          "anns remove_spikes",
          "anns second_pass",
          "anns form=published",
          "atd-lms form=published",
          "arw-lms form=published",
          "nvf-smooth form=published",
          "smooth method=mean",
          "smooth method=median",
          "smooth method=directional",
          "smooth method=lowpass");
  private static final int PEAK_PHOTONS = 30;
  private static final int CAMERA_OFFSET = 100;

  private final List<Path> cases;
  private final List<Volume> truths = new ArrayList<>();
  private final List<Volume> noisy = new ArrayList<>();

  private DenoisingBenchmark(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      cases = entries.filter(path -> Files.exists(path.resolve("data.tif"))).sorted().toList();
    }
    for (Path path : cases) {
      if (path.toString().endsWith("-noise16")) {
        truths.add(Tiffs.load(path.resolve("truth.tif")));
        noisy.add(Tiffs.load(path.resolve("data.tif")));
      }
    }
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    var args = new ArrayList<>(List.of(arguments));
    var benchmark = new DenoisingBenchmark(QualityBenchmark.takeFolder(args));
    if (!List.of("scores", "photons", "estimator").containsAll(args)) {
      System.err.println("Usage: denoising [--folder DIR] [scores] [photons] [estimator]");
      System.exit(2);
    }
    Predicate<String> wanted = part -> args.isEmpty() || args.contains(part);
    if (wanted.test("scores")) {
      benchmark.scores();
    }
    if (wanted.test("photons")) {
      benchmark.photons();
    }
    if (wanted.test("estimator")) {
      benchmark.estimator();
    }
  }

  private void scores() throws IOException {
    List<List<Volume>> columns =
        List.of(
            each(i -> Scenes.noisy(truths.get(i), 3, i)),
            noisy,
            each(i -> Scenes.noisy(truths.get(i), 50, i)),
            each(i -> withSpikes(noisy.get(i), i)));
    System.out.println("| Mean PSNR, dB | Deviation 3 | 16 | 50 | 16 and 5% spikes |");
    for (String line :
        Stream.of(List.of("degrade", "nonlocal"), ADAPTIVE, OTHERS)
            .flatMap(List::stream)
            .toList()) {
      System.out.print("| " + (line.equals("degrade") ? "Input" : line));
      for (List<Volume> inputs : columns) {
        print(" | %.2f", meanPsnr(each(i -> Runs.restored(line, inputs.get(i))), truths, 255));
      }
      System.out.println(" |");
    }
    try (var peers = new Peers()) {
      System.out.print("| scikit-image's best, untuned");
      for (List<Volume> inputs : columns) {
        print(
            " | %.2f",
            meanPsnr(
                each(i -> nearest(peers.denoised(inputs.get(i)), truths.get(i))), truths, 255));
      }
      System.out.println(" |");
    }
  }

  private static Volume nearest(List<Volume> results, Volume truth) {
    return Collections.min(results, Comparator.comparingDouble(one -> Scenes.rmse(one, truth)));
  }

  private static Volume withSpikes(Volume image, int seed) {
    var random = new Random(seed);
    return Volume.generate(
        image.shape(),
        (x, y, z) -> random.nextDouble() < 0.05 ? 255 * random.nextInt(2) : image.get(x, y, z));
  }

  private void photons() {
    List<Volume> expected = each(i -> onDarkBackground(truths.get(i)));
    List<Volume> counts =
        each(i -> Degradations.withPhotonNoise(expected.get(i), 1, new Well19937c(i)));
    System.out.println("| PSNR, dB | gaussian | poisson | Least gain | Largest change of a mean |");
    for (String name : ADAPTIVE) {
      List<Volume> plain = each(i -> runWithOffset(name + " noise_model=gaussian", counts.get(i)));
      List<Volume> modelled = each(i -> runWithOffset(name, counts.get(i)));
      double leastGain = Double.POSITIVE_INFINITY;
      double change = 0;
      for (int i = 0; i < counts.size(); i++) {
        double ratio =
            Scenes.rmse(plain.get(i), expected.get(i))
                / Scenes.rmse(modelled.get(i), expected.get(i));
        leastGain = Math.min(leastGain, 20 * Math.log10(ratio));
        double kept = Statistics.of(modelled.get(i)).mean() / Statistics.of(counts.get(i)).mean();
        change = Math.max(change, Math.abs(kept - 1));
      }
      print(
          "| %s | %.2f | %.2f | %.2f | %.2f%% |%n",
          name,
          meanPsnr(plain, expected, PEAK_PHOTONS),
          meanPsnr(modelled, expected, PEAK_PHOTONS),
          leastGain,
          100 * change);
    }
  }

  /** The brightest third of a slightly blurred image, on a background of half a photon. */
  private static Volume onDarkBackground(Volume truth) {
    Volume smooth = LocalStatistics.gaussian(truth, 1);
    float[] values = smooth.values().clone();
    double floor = Statistics.select(values, values.length, values.length * 2 / 3);
    double peak = Statistics.of(smooth).max();
    return smooth.map(v -> 0.5 + (PEAK_PHOTONS - 0.5) * Math.max(0, v - floor) / (peak - floor));
  }

  private static Volume runWithOffset(String line, Volume counts) {
    return Runs.restored(line, counts.map(count -> count + CAMERA_OFFSET))
        .map(v -> v - CAMERA_OFFSET);
  }

  private void estimator() throws IOException {
    Map<String, DoubleSummaryStatistics> errors = new TreeMap<>();
    for (Path path : cases) {
      var facts = new Properties();
      try (var reader = Files.newBufferedReader(path.resolve("case.properties"))) {
        facts.load(reader);
      }
      String sigma = facts.getProperty("sigma");
      if (sigma != null) {
        double found =
            NoiseEstimator.estimate(Sample.of(Tiffs.load(path.resolve("data.tif")))).deviation();
        errors
            .computeIfAbsent(
                path.getFileName().toString().split("-", 2)[1],
                kind -> new DoubleSummaryStatistics())
            .accept(100 * (found / Double.parseDouble(sigma) - 1));
      }
    }
    System.out.println("| Case | Error of the estimated deviation |");
    errors.forEach(
        (kind, e) -> print("| %s | %+.1f%% to %+.1f%% |%n", kind, e.getMin(), e.getMax()));
  }

  private List<Volume> each(IntFunction<Volume> image) {
    return IntStream.range(0, truths.size()).mapToObj(image).toList();
  }

  private static double meanPsnr(List<Volume> images, List<Volume> references, double peak) {
    return IntStream.range(0, images.size())
        .mapToDouble(i -> 20 * Math.log10(peak / Scenes.rmse(images.get(i), references.get(i))))
        .average()
        .orElseThrow();
  }

  private static void print(String format, Object... values) {
    System.out.printf(Locale.ROOT, format, values);
  }
}
