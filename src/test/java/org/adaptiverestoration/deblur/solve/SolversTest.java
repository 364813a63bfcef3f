package org.adaptiverestoration.deblur.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.adaptiverestoration.deblur.Examples;
import org.adaptiverestoration.deblur.nvf.AxisPenalty;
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
    var solver = new ToeplitzSolver(size);
    int lane = random.nextInt(ToeplitzSolver.LANES);
    for (int i = 0; i < size; i++) {
      solver.column.re[i][lane] = i == 0 ? 3 * size : random.nextDouble(-1, 1);
      solver.column.im[i][lane] = i == 0 ? 0 : random.nextDouble(-1, 1);
      solver.values.re[i][lane] = i;
      solver.values.im[i][lane] = 1;
    }

    solver.solve();

    for (int i = 0; i < size; i++) {
      Complex sum = Complex.ZERO;
      for (int j = 0; j < size; j++) {
        int lag = Math.abs(i - j);
        Complex entry =
            new Complex(
                solver.column.re[lag][lane], Integer.signum(i - j) * solver.column.im[lag][lane]);
        sum =
            sum.add(
                entry.multiply(new Complex(solver.values.re[j][lane], solver.values.im[j][lane])));
      }
      assertThat(sum.subtract(new Complex(i, 1)).abs()).isLessThan(1e-10);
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
