package org.adaptiverestoration.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.testing.Specimens;
import org.adaptiverestoration.testing.Tiffs;

/** scikit-image and FFTW, in one Python process that waits between requests. */
final class Peers implements AutoCloseable {
  static final String PYTHON = "/usr/bin/python3";

  private static final Path FOLDER = Path.of("target", "peers");

  private final Process process;
  private final PrintWriter requests;
  private final BufferedReader answers;

  Peers() throws IOException {
    process =
        new ProcessBuilder(PYTHON, "-B", "src/test/python/peers.py")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    requests = new PrintWriter(process.outputWriter(), true);
    answers = process.inputReader();
  }

  /** Times one iteration of scikit-image's Richardson-Lucy, in seconds, whenever it is asked. */
  DoubleSupplier iteration(Volume data, Psf psf) {
    Path dataFile = saved("data-" + data.shape(), data);
    Path psfFile = saved("psf-" + data.shape(), psf.kernel());
    return () -> ask("iteration", dataFile, psfFile)[0];
  }

  /** The least relative error of scikit-image's Richardson-Lucy, and its iteration count. */
  double[] best(Specimens.Exposure exposure, Psf psf) {
    return ask(
        "best",
        saved("data", exposure.data()),
        saved("psf", psf.kernel()),
        saved("truth", exposure.truth()));
  }

  /** The RMS errors of scikit-image's best method on a case: with no tuning, and tuned. */
  double[] errors(Path folder, double peak) {
    return ask(
        "errors",
        folder.resolve("data.tif"),
        folder.resolve("psf.tif"),
        folder.resolve("truth.tif"),
        peak);
  }

  /** What scikit-image's non-local means, total variation and wavelets give with no tuning. */
  List<Volume> denoised(Volume data) {
    Path prefix = FOLDER.resolve("denoised");
    int count = (int) ask("denoised", saved("data", data), prefix)[0];
    return IntStream.range(0, count)
        .mapToObj(i -> Tiffs.load(Path.of(prefix.toString() + i + ".tif")))
        .toList();
  }

  /** The seconds that FFTW takes for two forward and two inverse transforms. */
  double fourTransforms(Shape shape, int threads) {
    return ask("fftw", threads, shape.depth(), shape.height(), shape.width())[0];
  }

  private static Path saved(String name, Volume image) {
    Path file = FOLDER.resolve(name + ".tif");
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Tiffs.save(file, image);
  }

  private double[] ask(Object... words) {
    requests.println(Stream.of(words).map(String::valueOf).collect(Collectors.joining("\t")));
    try {
      String answer = answers.readLine();
      if (answer == null) {
        throw new IOException("peers.py failed; it needs python3-skimage and python3-pyfftw.");
      }
      return Stream.of(answer.split(" ")).mapToDouble(Double::parseDouble).toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroy();
  }
}
