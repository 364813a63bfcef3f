package org.adaptiverestoration.fft;

/**
 * The real half of a butterfly, on the real or on the imaginary parts. It leaves the cosine sum of
 * frequency q in place q, and the sine sum in place {@code radix - q}.
 */
abstract class Fold extends Step {
  private static final float SIN_60 = (float) StrictMath.sin(Math.PI / 3);
  private static final float SIN_72 = (float) StrictMath.sin(0.4 * Math.PI);
  private static final float SIN_144 = (float) StrictMath.sin(0.8 * Math.PI);

  /** Half of cos 72 - cos 144, in degrees; half their sum is -1/4. */
  private static final float HALF_COSINE_GAP = (float) (Math.sqrt(5) / 4);

  private final boolean imaginary;

  private Fold(boolean imaginary) {
    this.imaginary = imaginary;
  }

  abstract void fold(float[][] rows, int first, int gap, int n);

  /** The transpose of {@link #fold}. */
  abstract void unfold(float[][] rows, int first, int gap, int n);

  @Override
  final void forward(float[][] re, float[][] im, int first, int gap, int turn, int n) {
    fold(imaginary ? im : re, first, gap, n);
  }

  @Override
  final void adjoint(float[][] re, float[][] im, int first, int gap, int turn, int n) {
    unfold(imaginary ? im : re, first, gap, n);
  }

  /** Radix 3. */
  static final class Three extends Fold {
    Three(boolean imaginary) {
      super(imaginary);
    }

    @Override
    void fold(float[][] rows, int first, int gap, int n) {
      float[] a = rows[first];
      float[] b = rows[first + gap];
      float[] c = rows[first + 2 * gap];
      for (int i = 0; i < n; i++) {
        float centre = a[i];
        float sum = b[i] + c[i];
        float difference = b[i] - c[i];
        a[i] = centre + sum;
        b[i] = centre - 0.5f * sum;
        c[i] = SIN_60 * difference;
      }
    }

    @Override
    void unfold(float[][] rows, int first, int gap, int n) {
      float[] a = rows[first];
      float[] b = rows[first + gap];
      float[] c = rows[first + 2 * gap];
      for (int i = 0; i < n; i++) {
        float total = a[i] + b[i];
        float even = a[i] - 0.5f * b[i];
        float odd = SIN_60 * c[i];
        a[i] = total;
        b[i] = even + odd;
        c[i] = even - odd;
      }
    }
  }

  /** Radix 4. */
  static final class Four extends Fold {
    Four(boolean imaginary) {
      super(imaginary);
    }

    @Override
    void fold(float[][] rows, int first, int gap, int n) {
      float[] a = rows[first];
      float[] b = rows[first + gap];
      float[] c = rows[first + 2 * gap];
      float[] d = rows[first + 3 * gap];
      for (int i = 0; i < n; i++) {
        float evenSum = a[i] + c[i];
        float oddSum = b[i] + d[i];
        float evenDifference = a[i] - c[i];
        float oddDifference = b[i] - d[i];
        a[i] = evenSum + oddSum;
        b[i] = evenDifference;
        c[i] = evenSum - oddSum;
        d[i] = oddDifference;
      }
    }

    @Override
    void unfold(float[][] rows, int first, int gap, int n) {
      float[] a = rows[first];
      float[] b = rows[first + gap];
      float[] c = rows[first + 2 * gap];
      float[] d = rows[first + 3 * gap];
      for (int i = 0; i < n; i++) {
        float even = a[i] + c[i];
        float odd = a[i] - c[i];
        float cosine = b[i];
        float sine = d[i];
        a[i] = even + cosine;
        b[i] = odd + sine;
        c[i] = even - cosine;
        d[i] = odd - sine;
      }
    }
  }

  /** Radix 5, first: the sums of opposite rows in places 1 and 2, and the sine sums. */
  static final class SinesOfFive extends Fold {
    SinesOfFive(boolean imaginary) {
      super(imaginary);
    }

    @Override
    void fold(float[][] rows, int first, int gap, int n) {
      float[] b = rows[first + gap];
      float[] c = rows[first + 2 * gap];
      float[] d = rows[first + 3 * gap];
      float[] e = rows[first + 4 * gap];
      for (int i = 0; i < n; i++) {
        float outerSum = b[i] + e[i];
        float innerSum = c[i] + d[i];
        float outer = b[i] - e[i];
        float inner = c[i] - d[i];
        b[i] = outerSum;
        c[i] = innerSum;
        d[i] = SIN_144 * outer - SIN_72 * inner;
        e[i] = SIN_72 * outer - -SIN_144 * inner;
      }
    }

    @Override
    void unfold(float[][] rows, int first, int gap, int n) {
      float[] b = rows[first + gap];
      float[] c = rows[first + 2 * gap];
      float[] d = rows[first + 3 * gap];
      float[] e = rows[first + 4 * gap];
      for (int i = 0; i < n; i++) {
        float outerEven = b[i];
        float innerEven = c[i];
        float outerOdd = SIN_72 * e[i] - -SIN_144 * d[i];
        float innerOdd = SIN_144 * e[i] - SIN_72 * d[i];
        b[i] = outerEven + outerOdd;
        c[i] = innerEven + innerOdd;
        d[i] = innerEven - innerOdd;
        e[i] = outerEven - outerOdd;
      }
    }
  }

  /** Radix 5, second: the cosine sums. This step is its own transpose. */
  static final class CosinesOfFive extends Fold {
    CosinesOfFive(boolean imaginary) {
      super(imaginary);
    }

    @Override
    void fold(float[][] rows, int first, int gap, int n) {
      float[] a = rows[first];
      float[] b = rows[first + gap];
      float[] c = rows[first + 2 * gap];
      for (int i = 0; i < n; i++) {
        float sum = b[i] + c[i];
        float mean = a[i] - 0.25f * sum;
        float spread = HALF_COSINE_GAP * (b[i] - c[i]);
        a[i] += sum;
        b[i] = mean + spread;
        c[i] = mean - spread;
      }
    }

    @Override
    void unfold(float[][] rows, int first, int gap, int n) {
      fold(rows, first, gap, n);
    }
  }
}
