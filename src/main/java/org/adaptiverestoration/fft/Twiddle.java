package org.adaptiverestoration.fft;

/** The complex half of a butterfly, which multiplies output q by the root of unity q * turn. */
abstract class Twiddle extends Step {
  final float[] cos;
  final float[] sin;

  private Twiddle(float[] cos, float[] sin) {
    this.cos = cos;
    this.sin = sin;
  }

  /** Multiplies by c + is. */
  static void multiply(float[] re, float[] im, float c, float s, int n) {
    float minusS = -s;
    for (int i = 0; i < n; i++) {
      float r = re[i];
      float m = im[i];
      re[i] = r * c - m * s;
      im[i] = m * c - r * minusS;
    }
  }

  /** A whole butterfly of radix 2. */
  static final class Two extends Twiddle {
    Two(float[] cos, float[] sin) {
      super(cos, sin);
    }

    @Override
    void forward(float[][] re, float[][] im, int first, int gap, int turn, int n) {
      float[] ar = re[first];
      float[] ai = im[first];
      float[] br = re[first + gap];
      float[] bi = im[first + gap];
      float c = cos[turn];
      float s = sin[turn];
      float minusS = -s;
      for (int i = 0; i < n; i++) {
        float sr = ar[i] + br[i];
        float si = ai[i] + bi[i];
        float dr = ar[i] - br[i];
        float di = ai[i] - bi[i];
        ar[i] = sr;
        ai[i] = si;
        br[i] = dr * c - di * s;
        bi[i] = di * c - dr * minusS;
      }
    }

    @Override
    void adjoint(float[][] re, float[][] im, int first, int gap, int turn, int n) {
      float[] ar = re[first];
      float[] ai = im[first];
      float[] br = re[first + gap];
      float[] bi = im[first + gap];
      float c = cos[turn];
      float s = sin[turn];
      float minusS = -s;
      for (int i = 0; i < n; i++) {
        float tr = br[i] * c - bi[i] * minusS;
        float ti = bi[i] * c - br[i] * s;
        float r = ar[i];
        float m = ai[i];
        ar[i] = r + tr;
        ai[i] = m + ti;
        br[i] = r - tr;
        bi[i] = m - ti;
      }
    }
  }

  /** Output 2 of radix 4, which has no sine sum. */
  static final class Middle extends Twiddle {
    Middle(float[] cos, float[] sin) {
      super(cos, sin);
    }

    @Override
    void forward(float[][] re, float[][] im, int first, int gap, int turn, int n) {
      if (turn > 0) {
        multiply(re[first + 2 * gap], im[first + 2 * gap], cos[2 * turn], sin[2 * turn], n);
      }
    }

    /** With its parts exchanged, a number is multiplied by the conjugate. */
    @Override
    void adjoint(float[][] re, float[][] im, int first, int gap, int turn, int n) {
      forward(im, re, first, gap, turn, n);
    }
  }

  /** From the cosine sum a in a low place and the sine sum b in a high one: a - ib and a + ib. */
  static final class Pair extends Twiddle {
    private final int low;
    private final int high;

    Pair(float[] cos, float[] sin, int low, int high) {
      super(cos, sin);
      this.low = low;
      this.high = high;
    }

    @Override
    void forward(float[][] re, float[][] im, int first, int gap, int turn, int n) {
      float[] ar = re[first + low * gap];
      float[] ai = im[first + low * gap];
      float[] br = re[first + high * gap];
      float[] bi = im[first + high * gap];
      float ca = cos[low * turn];
      float sa = sin[low * turn];
      float cb = cos[high * turn];
      float sb = sin[high * turn];
      float minusSa = -sa;
      float minusSb = -sb;
      for (int i = 0; i < n; i++) {
        float pr = ar[i] + bi[i];
        float pi = ai[i] - br[i];
        float qr = ar[i] - bi[i];
        float qi = ai[i] + br[i];
        ar[i] = pr * ca - pi * sa;
        ai[i] = pi * ca - pr * minusSa;
        br[i] = qr * cb - qi * sb;
        bi[i] = qi * cb - qr * minusSb;
      }
    }

    @Override
    void adjoint(float[][] re, float[][] im, int first, int gap, int turn, int n) {
      float[] ar = re[first + low * gap];
      float[] ai = im[first + low * gap];
      float[] br = re[first + high * gap];
      float[] bi = im[first + high * gap];
      float ca = cos[low * turn];
      float sa = sin[low * turn];
      float cb = cos[high * turn];
      float sb = sin[high * turn];
      float minusSa = -sa;
      float minusSb = -sb;
      for (int i = 0; i < n; i++) {
        float pr = ar[i] * ca - ai[i] * minusSa;
        float pi = ai[i] * ca - ar[i] * sa;
        float qr = br[i] * cb - bi[i] * minusSb;
        float qi = bi[i] * cb - br[i] * sb;
        ar[i] = pr - -qr;
        ai[i] = pi - -qi;
        br[i] = qi - pi;
        bi[i] = pr - qr;
      }
    }
  }
}
