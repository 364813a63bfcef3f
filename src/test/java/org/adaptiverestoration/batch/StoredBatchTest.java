package org.adaptiverestoration.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.adaptiverestoration.command.CommandEntry;
import org.adaptiverestoration.release.FirstRelease;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The resume records and the report that the {@link FirstRelease} wrote open whole. */
class StoredBatchTest {
  private static final String RECORD = ".restore/d9b5a38b9e88541020b4f468ed79ef4b.properties";

  private final Properties record = new Properties();
  private Path in;
  private Path out;

  @BeforeEach
  void copyWithTheRecordedDates(@TempDir Path root) throws IOException {
    try (Stream<Path> files = Files.walk(FirstRelease.FOLDER)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, root.resolve(FirstRelease.FOLDER.relativize(file)));
      }
    }
    in = root.resolve("in");
    out = root.resolve("out");
    try (Reader text = Files.newBufferedReader(out.resolve(RECORD))) {
      record.load(text);
    }
    date(in.resolve("cells.tif"), "input_state.1");
    date(out.resolve("cells.tif"), "output_state.1");
  }

  private void date(Path file, String state) throws IOException {
    long milliseconds = Long.parseLong(record.getProperty(state).split("@")[1]);
    Files.setLastModifiedTime(file, FileTime.fromMillis(milliseconds));
  }

  private List<Map<String, String>> reportRows() throws IOException {
    List<String[]> lines =
        Files.readAllLines(out.resolve(Report.NAME)).stream()
            .map(line -> line.split(",(?! )", -1))
            .toList();
    List<Map<String, String>> rows = new ArrayList<>();
    for (String[] cells : lines.subList(1, lines.size())) {
      Map<String, String> row = new HashMap<>();
      for (int column = 0; column < cells.length; column++) {
        row.put(lines.get(0)[column], cells[column]);
      }
      rows.add(row);
    }
    return rows;
  }

  private List<String> resume() {
    List<String> results = new ArrayList<>();
    var command = CommandEntry.named("wiener").create(FirstRelease.BATCH_OPTIONS);
    new Batch(command, in, out, BatchOptions.of(""))
        .run(
            new Batch.Listener() {
              @Override
              public void finished(FileResult result) {
                results.add(result.status().word() + " " + result.name());
              }
            });
    return results;
  }

  @Test
  void theRecordsGiveEveryCellOfTheReport() throws IOException {
    List<Map<String, String>> stored = reportRows();
    Ledger ledger = new Ledger(out, record.getProperty("settings"));
    List<Input> inputs = new Listing(in, out, BatchOptions.of(""), ".tif").inputs();
    Files.delete(out.resolve(Report.NAME));

    new Report(out.resolve(Report.NAME), ledger, inputs).complete();

    assertThat(ledger.finished(inputs.get(0))).isPresent();
    assertThat(reportRows()).hasSize(2);
    for (int row = 0; row < 2; row++) {
      assertThat(reportRows().get(row)).containsAllEntriesOf(stored.get(row));
    }
  }

  @Test
  void aLaterVersionRedoesTheFiles() {
    assertThat(resume()).containsExactly("done cells.tif", "failed damaged.tif");
  }

  @Test
  void aLaterVersionKeepsTheOldResultsAndReport() {
    resume();
    resume();

    for (String name : List.of("cells.tif", Report.NAME)) {
      Path old = FirstRelease.FOLDER.resolve("out").resolve(name);
      assertThat(out.resolve("earlier-1.0.0").resolve(name)).hasSameBinaryContentAs(old);
      assertThat(out.resolve(name).toFile().length()).isNotEqualTo(old.toFile().length());
    }
    assertThat(out.toFile().list()).filteredOn(name -> name.startsWith("earlier")).hasSize(1);
  }

  @Test
  void aResultThatCannotBeRedoneIsKept() throws IOException {
    Files.writeString(in.resolve("cells.tif"), "damaged since");

    assertThat(resume()).contains("failed cells.tif");

    assertThat(out.resolve("cells.tif"))
        .hasSameBinaryContentAs(FirstRelease.FOLDER.resolve("out/cells.tif"));
  }
}
