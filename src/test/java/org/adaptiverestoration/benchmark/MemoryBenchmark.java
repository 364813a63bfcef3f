package org.adaptiverestoration.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adaptiverestoration.cli.Main;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.PixelType;
import org.adaptiverestoration.testing.Processes;
import org.adaptiverestoration.testing.Tiffs;

/**
 * Shows that a stack larger than the heap is restored, and that peak memory does not grow with the
 * number of frames or files. Each run is the command line in a JVM of its own. It needs 2 GB of
 * temporary disk space; the argument "series" leaves out the large stack.
 */
public final class MemoryBenchmark {
  private static final String LUCY =
      "richardson-lucy %s --psf gaussian --psf-size 1.5 --psf-size-z 2 --iterations 5 -o %s";
  private static final Shape SMALL = new Shape(192, 192, 16);

  private MemoryBenchmark() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("restore-memory");
    try {
      System.out.println(
          "| Input | Size | Heap limit | Peak heap in use | Peak resident | Tiles | Seconds |");
      System.out.println("|---|---|---|---|---|---|---|");
      if (!List.of(args).contains("series")) {
        stack(folder.resolve("large.tif"), new Shape(2048, 2048, 64), 1);
        measure(folder, "2048x2048x64", "large.tif", 1024);
      }
      for (int frames : new int[] {2, 16, 128}) {
        stack(folder.resolve(frames + ".tif"), SMALL, frames);
        measure(folder, frames + " frames of " + SMALL, frames + ".tif", 192);
      }
      for (int files : new int[] {2, 16, 128}) {
        for (int i = 0; i < files; i++) {
          stack(folder.resolve(files + "/" + i + ".tif"), SMALL, 1);
        }
        measure(folder, files + " files of " + SMALL, Integer.toString(files), 192);
      }
    } finally {
      try (Stream<Path> all = Files.walk(folder)) {
        all.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  /** Soft blobs with noise that grows with the signal, in 16 bits. */
  private static void stack(Path file, Shape shape, int frames) {
    SplittableRandom random = new SplittableRandom(1);
    double[] wave =
        IntStream.range(0, shape.longestSide())
            .mapToDouble(i -> Math.pow(Math.sin(i / 9.0), 4))
            .toArray();
    Tiffs.save(
        file,
        new ImageInfo(shape, 1, frames, PixelType.UINT16),
        z ->
            Volume.generate(
                shape.plane(),
                (x, y, none) -> {
                  double mean = 100 + 2000 * wave[x] * wave[y] * wave[2 * z];
                  return mean + Math.sqrt(mean) * random.nextGaussian();
                }));
  }

  private static void measure(Path folder, String label, String input, int heapMegabytes)
      throws Exception {
    List<String> words = Processes.java(Watched.class, "-Xmx" + heapMegabytes + "m");
    words.addAll(List.of(String.format(Locale.ROOT, LUCY, input, "out-" + input).split(" ")));
    long start = System.nanoTime();
    String printed =
        Processes.finish(
            new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true).start(),
            0);
    double seconds = (System.nanoTime() - start) / 1e9;
    long bytes;
    try (Stream<Path> files = Files.walk(folder.resolve(input))) {
      bytes = files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %d MB | %d MB | %s | %s | %s | %.0f |%n",
        label,
        bytes >> 20,
        heapMegabytes,
        field(printed, "heap", "-"),
        field(printed, "resident", "-"),
        field(printed, "tile", "none"),
        seconds);
  }

  private static String field(String printed, String key, String ifAbsent) {
    Matcher line = Pattern.compile("(?m)^" + key + ": (.*)$").matcher(printed);
    return line.find() ? line.group(1) : ifAbsent;
  }

  /** The command line, with its live heap sampled after a full collection five times a second. */
  static final class Watched {
    private static final AtomicLong PEAK = new AtomicLong();

    private Watched() {}

    public static void main(String[] args) {
      Runtime runtime = Runtime.getRuntime();
      new Timer(true)
          .schedule(
              new TimerTask() {
                @Override
                public void run() {
                  System.gc();
                  long live =
                      ManagementFactory.getMemoryPoolMXBeans().stream()
                          .filter(pool -> pool.getType() == MemoryType.HEAP)
                          .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                          .sum();
                  PEAK.accumulateAndGet(live, Math::max);
                }
              },
              0,
              200);
      runtime.addShutdownHook(new Thread(Watched::print));
      Main.main(args);
    }

    private static void print() {
      System.out.println("heap: " + (PEAK.get() >> 20) + " MB");
      try (Stream<String> lines = Files.lines(Path.of("/proc/self/status"))) {
        lines
            .filter(line -> line.startsWith("VmHWM"))
            .map(line -> Long.parseLong(line.replaceAll("\\D", "")) >> 10)
            .forEach(megabytes -> System.out.println("resident: " + megabytes + " MB"));
      } catch (IOException notLinux) {
        System.out.println("resident: unknown");
      }
    }
  }
}
