package org.adaptiverestoration.benchmark;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A real widefield stack, restored from its optics by whole commands, as a user would. */
final class RealNucleus {
  static final Path STACK = Path.of("..", "shared", "real", "stacks", "nucleus.tif");
  static final Path FOLDER = Path.of("target", "nucleus");

  /** The wall time of a process, and the most memory that it held. */
  record Cost(double seconds, double gigabytes) {}

  private RealNucleus() {}

  /** Whether the stack is there. If not, this says so. */
  static boolean isAtHand() throws IOException {
    Files.createDirectories(FOLDER);
    if (!Files.exists(STACK)) {
      System.out.println("Skipped: " + STACK + " is absent.\n");
    }
    return Files.exists(STACK);
  }

  static void print() throws IOException {
    if (!isAtHand()) {
      return;
    }
    System.out.println(
        "| Real nucleus | Haze | Grain | Detail | Edge |\n" + "|---".repeat(5) + "|");
    Path result = FOLDER.resolve("restored.tif");
    for (String fit : List.of("auto", "never")) {
      restore(STACK, result, "--psf-fit", fit);
      System.out.println("| auto, psf_fit=" + fit + " | " + scores(result) + " |");
    }
    System.out.println();
  }

  static String scores(Path result) throws IOException {
    run(Peers.PYTHON, "-B", "src/test/python/nucleus.py", STACK, result);
    return Files.readString(FOLDER.resolve("log.txt")).strip();
  }

  static Cost restore(Path stack, Path result, String... flags) throws IOException {
    Files.deleteIfExists(result);
    List<Object> words = new ArrayList<>(List.of("./restore", "auto", stack, "-o", result));
    words.addAll(
        List.of("--psf widefield --na 1.45 --immersion-index 1.512 --wavelength 461".split(" ")));
    words.addAll(List.of(flags));
    return run(words.toArray());
  }

  /** deconwolf's defaults. Its PSF generator, dw_bw, lies beside {@code program}. */
  static Cost deconwolf(Path program, Path stack, Path result) throws IOException {
    Path psf = FOLDER.resolve("deconwolf-psf.tif");
    List<Object> words = new ArrayList<>(List.of(program.resolveSibling("dw_bw")));
    words.addAll(
        List.of("--NA 1.45 --ni 1.512 --lambda 461 --resxy 130 --resz 300 --overwrite".split(" ")));
    words.add(psf);
    Cost generating = run(words.toArray());
    Cost restoring =
        run(program, "--threads", 2, "--float", "--overwrite", "--out", result, stack, psf);
    return new Cost(generating.seconds + restoring.seconds, restoring.gigabytes);
  }

  private static Cost run(Object... words) throws IOException {
    Path log = FOLDER.resolve("log.txt");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(Stream.of(words).map(String::valueOf).toList())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    double peak = 0;
    try {
      while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, residentGigabytes(process));
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException("Stopped while " + words[0] + " ran.");
    }
    if (process.exitValue() != 0) {
      throw new IOException(words[0] + " failed: " + Files.readString(log));
    }
    return new Cost((System.nanoTime() - start) / 1e9, peak);
  }

  /** The peak so far, from Linux; 0 elsewhere, and once the process has ended. */
  private static double residentGigabytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e9)
          .sum();
    } catch (IOException e) {
      return 0;
    }
  }
}
