package org.adaptiverestoration.correct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiverestoration.image.Statistics;

/**
 * Separates what the lamp and bleaching do to a stack's slices from what defocus does. The lamp and
 * bleaching change all cells of a frame alike. Defocus moves light out by the frame's sides, but
 * also from cell to cell, so the cells' disagreement bounds what it can have done to their sum.
 *
 * <p>The logarithm of each cell's light is split into a ramp, a few bends and cosines along z. The
 * ramp is bleaching and the cosines are flicker, each where the cells agree on it. The bends are
 * left to defocus.
 *
 * <p>The limits were tuned on clean simulated stacks 2 to 7 micrometres wide, with cells at their
 * ends and sides, where defocus gave up to 2.6 times the scatter, and on real ones.
 */
final class CommonLevels {
  private static final int FEWEST_CELLS = 4;
  private static final int HIGHEST_DEGREE = 5;

  /** How many times the cells' scatter a term of their sum must be. */
  private static final double SLOW_AGREEMENT = 3.2;

  private static final double QUICK_AGREEMENT = 2;

  /** Flicker is as strong in quick cosines as in slow ones, which defocus is not. */
  private static final double MOST_OVER_WHITE = 4;

  /** Bleaching bends by less than this share of its ramp. */
  private static final double MOST_BEND = 0.15;

  /** A stack that ends at less than a third of its first light has lost it by the sides. */
  private static final double STEEPEST_RAMP = Math.log(3);

  /** A cell counts as holding at least this share of its slice's light, and not as mere noise. */
  private static final double DARKEST_CELL = 0.002;

  private final double[] weights;

  /** What the terms so far have left of each cell's logarithm. */
  private final double[][] left;

  /** Likewise of the logarithm of their sum. */
  private final double[] leftOfSum;

  private CommonLevels(double[][] cells) {
    double[] sum = new double[cells[0].length];
    Arrays.stream(cells).forEach(cell -> add(sum, 1, cell));
    double total = Arrays.stream(sum).sum();
    leftOfSum = Arrays.stream(sum).map(StrictMath::log).toArray();
    weights = new double[cells.length];
    left = new double[cells.length][];
    for (int cell = 0; cell < cells.length; cell++) {
      double[] light = cells[cell];
      weights[cell] = Math.max(0, Arrays.stream(light).sum() / total);
      left[cell] = new double[sum.length];
      Arrays.setAll(left[cell], z -> StrictMath.log(Math.max(light[z], DARKEST_CELL * sum[z])));
    }
  }

  /** The logarithm of each slice's level, with a mean of 0, from each cell's light through z. */
  static double[] of(double[][] cells, int depth) {
    double[] levels = new double[depth];
    if (cells.length < FEWEST_CELLS) {
      return levels;
    }
    CommonLevels common = new CommonLevels(cells);
    if (!Arrays.stream(common.leftOfSum).allMatch(Double::isFinite)) {
      return levels;
    }
    double[][] polynomials = polynomials(depth);
    Term ramp = common.takeOut(polynomials[1]);
    double bend = 0;
    double bendScatter = 0;
    double[] bends = new double[depth];
    for (int degree = 2; degree <= HIGHEST_DEGREE; degree++) {
      Term term = common.takeOut(polynomials[degree]);
      add(bends, term.amount, term.form);
      bend = Math.hypot(bend, term.amount);
      bendScatter = Math.hypot(bendScatter, term.scatter);
    }
    common.addFlicker(levels);
    // In a frame inside one thick cell all parts lose light alike, which a common bend gives away.
    boolean insideCell =
        bend > Math.max(SLOW_AGREEMENT * bendScatter, MOST_BEND * Math.abs(ramp.amount));
    if (!insideCell
        && Math.abs(ramp.amount) < STEEPEST_RAMP
        && Math.abs(ramp.amount) > SLOW_AGREEMENT * ramp.scatter) {
      double most = SLOW_AGREEMENT * ramp.scatter;
      double leaving = Math.max(-most, Math.min(most, rampOfDefocus(cells, bends)));
      add(levels, ramp.amount - leaving, ramp.form);
    }
    return levels;
  }

  /**
   * The part of the ramp that is light leaving by the sides. That follows the contrast between the
   * cells, which no level changes, and the {@code bends} show in what proportion.
   */
  private static double rampOfDefocus(double[][] cells, double[] bends) {
    double[] contrast = new double[bends.length];
    for (int z = 0; z < contrast.length; z++) {
      float[] light = new float[cells.length];
      for (int cell = 0; cell < cells.length; cell++) {
        light[cell] = (float) cells[cell][z];
      }
      Statistics slice = Statistics.of(light);
      contrast[z] = StrictMath.log(slice.deviation() / slice.mean());
    }
    double rise = rise(contrast);
    double mean = Arrays.stream(contrast).sum() / contrast.length;
    double[] ramp = ramp(contrast.length);
    Arrays.setAll(contrast, z -> contrast[z] - mean - rise * ramp[z]);
    double leaving = rise * amount(contrast, bends);
    return Double.isFinite(leaving) ? leaving : 0;
  }

  private void addFlicker(double[] levels) {
    int depth = levels.length;
    List<Term> cosines = new ArrayList<>();
    for (int k = 1; k < depth; k++) {
      cosines.add(takeOut(cosine(k, depth)));
    }
    List<Term> quickest = cosines.subList(depth / 2, cosines.size());
    double white =
        Math.sqrt(
            quickest.stream().mapToDouble(term -> term.amount * term.amount).average().orElse(0));
    for (Term cosine : cosines) {
      double size = Math.abs(cosine.amount);
      if (size > QUICK_AGREEMENT * cosine.scatter && size < MOST_OVER_WHITE * white) {
        add(levels, cosine.amount, cosine.form);
      }
    }
  }

  /** A curve along z, with its amount in the cells' sum, and their scatter about that. */
  private static final class Term {
    private final double[] form;
    private final double amount;
    private final double scatter;

    Term(double[] form, double amount, double scatter) {
      this.form = form;
      this.amount = amount;
      this.scatter = scatter;
    }
  }

  private Term takeOut(double[] form) {
    double common = amount(form, leftOfSum);
    add(leftOfSum, -common, form);
    double squares = 0;
    for (int cell = 0; cell < left.length; cell++) {
      double amount = amount(form, left[cell]);
      add(left[cell], -amount, form);
      squares += weights[cell] * (amount - common) * (amount - common);
    }
    return new Term(form, common, Math.sqrt(squares));
  }

  /**
   * The share of white flicker, RMS, that lies in the ramp and the bends, and so may be left in.
   */
  static double flickerLeft(int depth) {
    return Math.sqrt((double) HIGHEST_DEGREE / depth);
  }

  /** How much the best straight line through {@code levels} rises from the first to the last. */
  static double rise(double[] levels) {
    return amount(ramp(levels.length), levels);
  }

  /** The mean square of {@code levels} about that line. */
  static double roughness(double[] levels) {
    double[] rest = levels.clone();
    add(rest, -rise(levels), ramp(levels.length));
    return dot(rest, rest) / rest.length;
  }

  private static double[] ramp(int depth) {
    double[] ramp = new double[depth];
    Arrays.setAll(ramp, z -> z / (depth - 1.0) - 0.5);
    return ramp;
  }

  /** By degree, orthogonal over the slices, and from the ramp on all of its mean square. */
  private static double[][] polynomials(int depth) {
    double[][] forms = new double[HIGHEST_DEGREE + 1][depth];
    double[] ramp = ramp(depth);
    Arrays.fill(forms[0], 1);
    for (int degree = 1; degree < forms.length; degree++) {
      double[] form = forms[degree];
      double[] lower = forms[degree - 1];
      Arrays.setAll(form, z -> ramp[z] * lower[z]);
      for (int k = 0; k < degree; k++) {
        add(form, -amount(forms[k], form), forms[k]);
      }
      double scale = Math.sqrt(dot(ramp, ramp) / dot(form, form));
      Arrays.setAll(form, z -> scale * form[z]);
    }
    return forms;
  }

  private static double[] cosine(int halfWaves, int depth) {
    double[] cosine = new double[depth];
    Arrays.setAll(cosine, z -> StrictMath.cos(Math.PI * halfWaves * (z + 0.5) / depth));
    return cosine;
  }

  /** The multiple of {@code form} that is nearest to {@code values}. */
  private static double amount(double[] form, double[] values) {
    return dot(form, values) / dot(form, form);
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int z = 0; z < first.length; z++) {
      sum += first[z] * second[z];
    }
    return sum;
  }

  private static void add(double[] values, double amount, double[] form) {
    Arrays.setAll(values, z -> values[z] + amount * form[z]);
  }
}
