package org.adaptiverestoration.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImageSource;
import org.adaptiverestoration.io.formats.ImageFile;
import org.adaptiverestoration.testing.SharedFiles;
import org.adaptiverestoration.testing.Tiffs;
import org.junit.jupiter.api.Test;

/** Files by other programs, against the figures that tifffile gives for them. */
class PublicFilesTest {
  @Test
  void everyFileIsReadOrRefusedAsListed() throws IOException {
    Path folder = SharedFiles.require("tiffs");
    List<String> lines = Files.readAllLines(folder.resolve("expected.tsv"));
    assertThat(lines).hasSizeGreaterThan(1);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t", -1);
      Path file = folder.resolve(cells[0]);
      if (cells[10].contains("truncated")) {
        assertThatThrownBy(() -> ImageFile.open(file)).hasMessageContaining("is truncated");
      } else if (cells[10].contains("zstd")) {
        assertThat(Tiffs.load(file).values())
            .isEqualTo(Tiffs.load(folder.resolve("u16.tif")).values());
      } else if (cells[1].isEmpty()) {
        assertThat(ImageFile.open(file).series()).as(cells[0]).hasSize(2);
      } else {
        assertThat(ImageFile.open(file).series()).as(cells[0]).hasSize(1);
        check(ImageFile.open(file).series().get(0), cells);
      }
    }
  }

  private static void check(ImageSource source, String[] cells) {
    ImageInfo info = source.info();
    Shape shape = info.shape();
    assertThat(
            List.of(shape.width(), shape.height(), info.channels(), shape.depth(), info.frames()))
        .as(cells[0])
        .isEqualTo(Stream.of(cells).skip(1).limit(5).map(Integer::valueOf).toList());
    assertThat(info.voxelSize().isKnown(0) ? info.voxelSize().toString() : " um")
        .as(cells[0])
        .isEqualTo(cells[6].replace(" ", " x ") + " um");
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    for (int i = 0; i < info.channels() * info.frames(); i++) {
      for (float value : source.read(i % info.channels(), i / info.channels()).values()) {
        if (Float.isFinite(value)) {
          all.accept(value);
        }
      }
    }
    double[] found = {all.getMin(), all.getMax(), all.getAverage()};
    for (int i = 0; i < 3; i++) {
      assertThat(found[i])
          .as(cells[0])
          .isCloseTo(Double.parseDouble(cells[7 + i]), withinPercentage(1e-3));
    }
  }
}
