package org.adaptiverestoration.io.bioformats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;

/**
 * A jar with the signatures of Bio-Formats that the suite calls. It is compiled apart, so that the
 * other tests have no Bio-Formats on their class path.
 *
 * <p>It reads any file that starts with "vendor" as two series of 4 by 3 pixels: 2 channels by 2
 * slices of signed 16 bits, and one planar RGB picture.
 */
final class StandIn {
  private static final String XML =
      "<OME><Instrument><Objective Model='63x/1.30 GLYC'/></Instrument><Image Name='first'>"
          + "<Pixels PhysicalSizeX='0.1'><Channel EmissionWavelength='450'/><Channel/></Pixels>"
          + "</Image><Image/></OME>";

  private static final String READER =
      """
      public class ImageReader {
        private int series;
        public void setMetadataStore(loci.formats.meta.MetadataStore store) {}
        public void setFlattenedResolutions(boolean flatten) {}
        public void setId(String id) throws Exception {
          if (!java.nio.file.Files.readString(java.nio.file.Path.of(id)).startsWith("vendor")) {
            throw new UnknownFormatException();
          }
        }
        public String[] getUsedFiles() { return new String[0]; }
        public java.util.Hashtable<String, Object> getGlobalMetadata() {
          return new java.util.Hashtable<>(java.util.Map.of("Modality", "Spinning Disk Confocal"));
        }
        public java.util.Hashtable<String, Object> getSeriesMetadata() { return new java.util.Hashtable<>(); }
        public int getSeriesCount() { return 2; }
        public void setSeries(int number) { series = number; }
        public boolean isThumbnailSeries() { return false; }
        public Modulo getModuloZ() { return new Modulo(); }
        public int getSizeX() { return 4; }
        public int getSizeY() { return 3; }
        public int getSizeZ() { return 2 - series; }
        public int getSizeT() { return 1; }
        public int getEffectiveSizeC() { return 2 - series; }
        public int getRGBChannelCount() { return 1 + 2 * series; }
        public int getPixelType() { return 2 - series; }
        public boolean isInterleaved() { return false; }
        public boolean isLittleEndian() { return false; }
        public int getIndex(int z, int c, int t) { return z + 2 * c; }
        public byte[] openBytes(int plane, int x, int y, int w, int h) {
          java.nio.ByteBuffer out = java.nio.ByteBuffer.allocate(w * h * (2 + series));
          for (int i = 0; out.hasRemaining(); i++) {
            int place = 10 * (y + i % (w * h) / w) + x + i % w;
            if (series == 0) {
              out.putShort((short) (-1000 * plane + place));
            } else {
              out.put((byte) (100 * (i / (w * h)) + place));
            }
          }
          return out.array();
        }
        public void close() {}
      }""";

  private static final Map<String, String> SOURCES =
      Map.of(
          "loci.formats.ImageReader",
          READER,
          "loci.formats.Modulo",
          "public class Modulo { public int length() { return 1; } }",
          "loci.formats.UnknownFormatException",
          "public class UnknownFormatException extends Exception {}",
          "loci.formats.meta.MetadataStore",
          "public class MetadataStore { public String dumpXML() { return \"" + XML + "\"; } }",
          "loci.formats.MetadataTools",
          "public class MetadataTools { public static Object createOMEXMLMetadata() {"
              + " return new loci.formats.meta.MetadataStore(); } }",
          "loci.common.DebugTools",
          "public class DebugTools { public static void setRootLevel(String level) {} }");

  private StandIn() {}

  /** Puts the jar where Fiji has its own, under {@code fiji}, and returns it. */
  static Path install(Path fiji) throws IOException {
    List<String> words =
        new ArrayList<>(List.of("-proc:none", "-cp", fiji.toString(), "-d", fiji.toString()));
    for (String name : SOURCES.keySet()) {
      int dot = name.lastIndexOf('.');
      String source = "package " + name.substring(0, dot) + "; " + SOURCES.get(name);
      words.add(
          Files.writeString(fiji.resolve(name.substring(dot + 1) + ".java"), source).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, words.toArray(String[]::new)))
        .isZero();
    Path jar = Files.createDirectories(fiji.resolve("jars/bio-formats")).resolve("formats.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String name : SOURCES.keySet()) {
        String entry = name.replace('.', '/') + ".class";
        zip.putNextEntry(new ZipEntry(entry));
        Files.copy(fiji.resolve(entry), zip);
      }
    }
    return jar;
  }
}
