package org.adaptiverestoration.quality;

import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.Volume;

/** How close an image is to its reference, added up plane by plane. Missing pixels are left out. */
public final class Score {
  private final double peak;
  private double pixels;
  private double squaredError;
  private double squaredReference;
  private final StructuralSimilarity similarity;

  /** A score of nothing yet; {@code peak} is the range of intensities that PSNR and SSIM assume. */
  public Score(double peak) {
    this.peak = peak;
    this.similarity = new StructuralSimilarity(peak);
  }

  /** The score of one whole volume. */
  public static Score of(Volume image, Volume reference, double peak) {
    Score score = new Score(peak);
    for (int z = 0; z < image.depth(); z++) {
      score.add(image.plane(z), reference.plane(z));
    }
    return score;
  }

  /** Adds a plane. */
  public void add(Volume image, Volume reference) {
    for (int i = 0; i < image.values().length; i++) {
      double truth = reference.values()[i];
      double error = image.values()[i] - truth;
      if (Double.isFinite(error)) {
        pixels++;
        squaredError += error * error;
        squaredReference += truth * truth;
      }
    }
    similarity.add(image, reference);
  }

  public boolean isEmpty() {
    return pixels == 0;
  }

  public double meanSquaredError() {
    return squaredError / pixels;
  }

  /** In dB; infinite for equal images. */
  public double psnr() {
    return squaredError == 0
        ? Double.POSITIVE_INFINITY
        : 10 * Math.log10(peak * peak / meanSquaredError());
  }

  public double ssim() {
    return similarity.mean();
  }

  /** The norm of the error over the norm of the reference. */
  public double relativeError() {
    return squaredError == 0 ? 0 : Math.sqrt(squaredError / squaredReference);
  }

  /** The improvement in SNR, in dB, over the image that scored {@code before}. */
  public double improvementOver(Score before) {
    double ratio = before.meanSquaredError() / meanSquaredError();
    return Double.isNaN(ratio) ? 0 : 10 * Math.log10(ratio);
  }

  public Findings findings() {
    return Findings.NONE
        .with("mse", meanSquaredError())
        .with("rmse", Math.sqrt(meanSquaredError()))
        .with("psnr", psnr())
        .with("ssim", ssim())
        .with("relative_error", relativeError())
        .with("peak", peak);
  }
}
