package org.adaptiverestoration.benchmark;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import net.imglib2.parallel.Parallelization;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.fft.LaneFft;
import org.adaptiverestoration.fft.Spectrum;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.testing.Scenes;
import org.jtransforms.fft.FloatFFT_1D;
import org.openjdk.jmh.Main;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * JMH timings of the Fourier kernels, on one thread. Lengths 2 to 5 are single butterflies; one
 * that the compiler has stopped vectorising takes about five times as long as its neighbours.
 *
 * <p>Usage: {@code kernels [JMH OPTIONS]}.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelsBenchmark {
  private static final int LANES = 256;

  /** 256 complex lines. They hold zeros, which take as long as any values and cannot overflow. */
  @State(Scope.Thread)
  public static class Lines {
    @Param({"2", "3", "4", "5", "288", "2160"})
    public int length;

    private float[][] re;
    private float[][] im;
    private float[][] interleaved;
    private LaneFft lanes;
    private FloatFFT_1D reference;

    @Setup(Level.Trial)
    public void make() {
      re = new float[length][LANES];
      im = new float[length][LANES];
      interleaved = new float[LANES][2 * length];
      lanes = new LaneFft(length);
      reference = new FloatFFT_1D(length);
    }
  }

  /** A grid with a transfer function. */
  @State(Scope.Thread)
  public static class Grid {
    @Param({"540x540x1", "2160x2160x1", "288x288x96"})
    public String size;

    private Fft fft;
    private Spectrum transfer;
    private float[] values;

    @Setup(Level.Trial)
    public void make() {
      fft = Fft.of(Shape.of(axis -> Integer.parseInt(size.split("x")[axis])));
      transfer = PsfGenerator.pillbox(3).transfer(fft);
      values = Scenes.noisy(Volume.constant(fft.shape(), 100), 10, 1).values();
    }
  }

  public static void main(String[] arguments) throws IOException {
    Main.main(arguments);
  }

  @Benchmark
  public void allLinesAtOnce(Lines lines) {
    lines.lanes.forward(lines.re, lines.im, LANES);
    lines.lanes.inverse(lines.re, lines.im, LANES);
  }

  @Benchmark
  public void lineByLineWithJTransforms(Lines lines) {
    for (float[] line : lines.interleaved) {
      lines.reference.complexForward(line);
      lines.reference.complexInverse(line, false);
    }
  }

  @Benchmark
  public void convolution(Grid grid) {
    Parallelization.runSingleThreaded(
        () -> grid.fft.convolve(grid.values, grid.transfer, grid.values));
  }
}
