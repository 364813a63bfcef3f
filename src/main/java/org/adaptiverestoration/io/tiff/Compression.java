package org.adaptiverestoration.io.tiff;

import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;

/** The compressions of TIFF strips and tiles. */
enum Compression {
  NONE(1),
  LZW(4096),
  DEFLATE(1040),
  PACK_BITS(64),
  /** JPEG and fax, which TwelveMonkeys decodes a page at a time. */
  WHOLE_PAGE(Integer.MAX_VALUE);

  private final int bestRatio;

  Compression(int bestRatio) {
    this.bestRatio = bestRatio;
  }

  static Compression of(long code) throws IOException {
    switch ((int) code) {
      case 1:
        return NONE;
      case 5:
        return LZW;
      case 8:
      case 32946:
        return DEFLATE;
      case 32773:
        return PACK_BITS;
      case 2:
      case 3:
      case 4:
      case 6:
      case 7:
        return WHOLE_PAGE;
      default:
        throw new IOException(
            "it is compressed with "
                + name((int) code)
                + ", which is not supported; save it uncompressed, or with LZW or deflate");
    }
  }

  private static String name(int code) {
    switch (code) {
      case 34926:
      case 50000:
        return "zstd";
      case 34925:
        return "LZMA";
      case 33003:
      case 33004:
      case 33005:
      case 34712:
        return "JPEG 2000";
      case 50001:
        return "WebP";
      case 50002:
      case 52546:
        return "JPEG XL";
      default:
        return "method " + code;
    }
  }

  /** Whether {@code stored} bytes could possibly decode to {@code decoded}. */
  boolean canHold(long stored, double decoded) {
    return (double) stored * bestRatio >= decoded;
  }

  InputStream decode(InputStream stored) {
    switch (this) {
      case LZW:
        return new LzwStream(stored);
      case DEFLATE:
        return new InflaterInputStream(new BufferedInputStream(stored, 1 << 14));
      case PACK_BITS:
        return new DecoderStream(new BufferedInputStream(stored), new PackBitsDecoder());
      default:
        return stored;
    }
  }
}
