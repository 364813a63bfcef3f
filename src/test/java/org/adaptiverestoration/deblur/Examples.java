package org.adaptiverestoration.deblur;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Boundary;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.testing.Scenes;
import org.adaptiverestoration.testing.Specimens;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Small blurred images, and the matrices of their equations. */
public final class Examples {
  /** Not symmetric, so that a missing conjugate shows. */
  static final Psf SKEWED =
      Psf.centred(new Volume(new Shape(3, 3), new float[] {1, 2, 0, 3, 8, 1, 0, 2, 3}));

  static final double NOISE = 3;

  private Examples() {}

  static DeblurSettings periodic() {
    return DeblurSettings.of(SKEWED).withNoise(NOISE).withBoundary(Boundary.PERIODIC);
  }

  static Volume observed(Shape shape) {
    return Scenes.noisy(
        Scenes.convolved(Scenes.balls(shape, 3), SKEWED.kernel(), Boundary.PERIODIC), NOISE, 1);
  }

  /** A scene that goes on past the frame, its part in the frame, and what a camera made of it. */
  static Specimens.Exposure cropped(Shape frame, Psf psf, double noise) {
    Box whole = Box.of(frame).grown(psf.radius(0), psf.radius(1), psf.radius(2));
    Volume scene = Scenes.balls(whole.shape(), 7);
    return new Specimens.Exposure(
        Scenes.noisy(Scenes.convolvedValid(scene, psf.kernel()), noise, 2),
        scene.crop(Box.of(frame).relativeTo(whole)));
  }

  /** The matrix of a linear operator on images of {@code shape}. */
  public static RealMatrix matrix(Shape shape, UnaryOperator<Volume> operator) {
    RealVector[] columns = new RealVector[shape.voxels()];
    for (int i = 0; i < columns.length; i++) {
      Volume point = new Volume(shape);
      point.values()[i] = 1;
      columns[i] = vector(operator.apply(point));
    }
    RealMatrix matrix = MatrixUtils.createRealMatrix(columns[0].getDimension(), columns.length);
    IntStream.range(0, columns.length).forEach(i -> matrix.setColumnVector(i, columns[i]));
    return matrix;
  }

  public static RealVector vector(Volume image) {
    return new ArrayRealVector(
        IntStream.range(0, image.values().length).mapToDouble(i -> image.values()[i]).toArray());
  }

  public static Volume image(RealVector vector, Shape shape) {
    return Volume.generate(shape, (x, y, z) -> vector.getEntry(shape.index(x, y, z)));
  }

  /** Davarian eq. 6-5: the scene's best linear estimate C H' (H C H' + noise^2 I)^-1 g. */
  static RealVector wiener(RealMatrix covariance, RealMatrix blur, RealVector data) {
    RealMatrix cross = covariance.multiply(blur.transpose());
    RealMatrix noise =
        MatrixUtils.createRealIdentityMatrix(data.getDimension()).scalarMultiply(NOISE * NOISE);
    return cross.operate(
        new LUDecomposition(blur.multiply(cross).add(noise)).getSolver().solve(data));
  }
}
