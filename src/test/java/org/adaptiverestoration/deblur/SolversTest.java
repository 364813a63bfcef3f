package org.adaptiverestoration.deblur;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.adaptiverestoration.fft.Fft;
import org.adaptiverestoration.fft.Spectrum;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.testing.Scenes;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The linear algebra under the methods, against dense matrices. */
class SolversTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void conjugateGradientsSolveASymmetricSystem(boolean omitted) {
    Shape line = new Shape(12, 1);
    var random = new Random(1);
    RealMatrix root =
        Examples.matrix(
            line, point -> Scenes.noisy(point.map(one -> 6 * one), 1, random.nextLong()));
    RealMatrix a = root.transpose().multiply(root);
    Volume b = Scenes.noisy(new Volume(line), 10, 2);
    var problem =
        new ConjugateGradients.Problem() {
          @Override
          public void multiply(float[] in, float[] out) {
            RealVector product = a.operate(Examples.vector(new Volume(line, in)));
            IntStream.range(0, in.length)
                .forEach(
                    i ->
                        out[i] =
                            (float)
                                (product.getEntry(i) - (omitted ? a.getEntry(i, i) * in[i] : 0)));
          }

          @Override
          public void precondition(float[] in, float[] out) {
            IntStream.range(0, in.length).forEach(i -> out[i] = (float) (in[i] / a.getEntry(i, i)));
          }

          @Override
          public boolean omitsPreconditioner() {
            return omitted;
          }
        };
    Volume x = new Volume(line);

    new ConjugateGradients(12).solve(problem, x.values(), b.values().clone(), 20, 0);

    assertThat(a.operate(Examples.vector(x)).getLInfDistance(Examples.vector(b))).isLessThan(1e-3);
  }

  @Property(tries = 20, seed = "1")
  void levinsonSolvesAHermitianToeplitzSystem(
      @ForAll @IntRange(min = 1, max = 12) int size, @ForAll long seed) {
    var random = new Random(seed);
    Fft fft = Fft.of(new Shape(1, 1));
    Spectrum[] column = new Spectrum[size];
    Spectrum[] values = new Spectrum[size];
    for (int i = 0; i < size; i++) {
      column[i] = fft.newSpectrum();
      column[i].re()[0] = i == 0 ? 3 * size : random.nextFloat(-1, 1);
      column[i].im()[0] = i == 0 ? 0 : random.nextFloat(-1, 1);
      values[i] = fft.newSpectrum();
      values[i].re()[0] = i;
      values[i].im()[0] = 1;
    }

    new ToeplitzSolver(size).solve(column, 0, values, 0);

    for (int i = 0; i < size; i++) {
      Complex sum = Complex.ZERO;
      for (int j = 0; j < size; j++) {
        Spectrum entry = column[Math.abs(i - j)];
        sum =
            sum.add(
                new Complex(entry.re()[0], Integer.signum(i - j) * entry.im()[0])
                    .multiply(new Complex(values[j].re()[0], values[j].im()[0])));
      }
      assertThat(sum.subtract(new Complex(i, 1)).abs()).isLessThan(1e-4);
    }
  }

  /** C'SC of Voloshynovskiy eq. 20, for first and second differences on a ring. */
  @ParameterizedTest
  @CsvSource({"7, 5, 1, 0", "7, 5, 1, 1", "2, 70, 1, 1", "4, 3, 5, 2", "2, 3, 2, 0"})
  void thePenaltyIsItsMatrix(int width, int height, int depth, int axis) {
    Shape shape = new Shape(width, height, depth);
    Volume scene = Scenes.noisy(new Volume(shape), 2, 1);
    Volume in = Scenes.noisy(new Volume(shape), 1, 2);
    double[] floors = {0.5, 2};
    float[][] stencils = {{1, -1, 0}, {1, -2, 1}};
    RealVector expected = new ArrayRealVector(shape.voxels());
    for (int order = 0; order < 2; order++) {
      Volume stencil = new Volume(Shape.of(a -> a == axis ? 3 : 1), stencils[order]);
      RealMatrix c =
          Examples.matrix(shape, point -> Scenes.convolved(point, stencil, Boundary.PERIODIC));
      double floor = floors[order];
      Volume squares =
          Examples.image(c.operate(Examples.vector(scene)), shape).map(value -> value * value);
      RealVector visibility =
          Examples.vector(
              LocalStatistics.gaussian(squares, 0.6).map(energy -> 0.3 / (energy + floor)));
      expected =
          expected.add(c.preMultiply(visibility.ebeMultiply(c.operate(Examples.vector(in)))));
    }
    var penalty = new AxisPenalty(shape, axis);
    Volume out = new Volume(shape);

    penalty.adapt(scene.values(), 0.3, floors, new float[shape.voxels()]);
    penalty.addTo(out.values(), in.values(), false);

    assertThat(Scenes.maxDifference(out, Examples.image(expected, shape))).isLessThan(1e-4);
  }
}
