package org.adaptiverestoration.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.command.job.OpenFiles;
import org.adaptiverestoration.command.job.Outcome;
import org.adaptiverestoration.command.job.Plots;
import org.adaptiverestoration.command.job.Table;
import org.adaptiverestoration.command.job.Workspace;
import org.adaptiverestoration.command.keys.ImageRef;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImagePlusSource;
import org.adaptiverestoration.io.ImageSink;
import org.adaptiverestoration.io.ImageSource;
import org.adaptiverestoration.io.TiffSink;

/** The files of one series' run. Nothing appears under its real name before {@link #publish}. */
final class FileWorkspace implements Workspace, AutoCloseable {
  private static final ImageSink NOWHERE =
      new ImageSink() {
        @Override
        public void write(int channel, int frame, int x, int y, int z, Volume piece) {}

        @Override
        public void finish(ImageInfo info) {}
      };

  private final Path output;
  private final List<Path> inputs;
  private final OpenFiles files = new OpenFiles();
  private final Map<Path, TiffSink> images = new LinkedHashMap<>();
  private final Map<Path, byte[]> smallFiles = new LinkedHashMap<>();

  /** Writes to {@code output} and beside it, or nowhere if it is null, but never to an input. */
  FileWorkspace(Path output, List<Path> inputs) {
    this.output = output;
    this.inputs = inputs;
  }

  @Override
  public ImageSource open(ImageRef image) {
    return image.image().isPresent()
        ? new ImagePlusSource(image.image().get())
        : files.open(OpenFiles.path(image.toString()));
  }

  @Override
  public ImageSink create(String name, ImageInfo layout) {
    if (output == null) {
      return NOWHERE;
    }
    Path target = name.isEmpty() ? checked(output) : beside(name + ".tif");
    return images.computeIfAbsent(target, path -> TiffSink.create(path, layout));
  }

  @Override
  public boolean holdsImagesInMemory() {
    return false;
  }

  @Override
  public boolean showsMarksOnInput() {
    return output == null;
  }

  /** Queues the tables, and each curve as a table and a picture. */
  void addFigures(Outcome outcome, boolean figuresAreTheResult) {
    if (output == null) {
      return;
    }
    if (figuresAreTheResult) {
      addTable(checked(output), outcome.estimatesTable());
    }
    outcome.tables().forEach(table -> addTable(beside(table.name() + ".csv"), table));
    outcome
        .curves()
        .forEach(
            (name, curve) -> {
              addTable(beside(name + ".csv"), Table.of(name, curve));
              Plots.png(name, curve).ifPresent(png -> smallFiles.put(beside(name + ".png"), png));
            });
  }

  private void addTable(Path target, Table table) {
    smallFiles.put(target, table.toCsv().getBytes(StandardCharsets.UTF_8));
  }

  private Path beside(String suffix) {
    return checked(output.resolveSibling(Job.stem(output.getFileName().toString()) + "-" + suffix));
  }

  private Path checked(Path target) {
    for (Path input : inputs) {
      try {
        if (Files.exists(target) && Files.exists(input) && Files.isSameFile(input, target)) {
          throw new SettingException(target + " is an input; choose another name for the output.");
        }
      } catch (IOException e) {
        throw new RestorationException("Cannot write " + target + ": " + e.getMessage(), e);
      }
    }
    return target;
  }

  /** Gives every file its real name, the main result last, and returns the names. */
  List<Path> publish() {
    smallFiles.forEach(FileWorkspace::writeWhole);
    List<TiffSink> sinks = new ArrayList<>(images.values());
    Collections.reverse(sinks);
    sinks.forEach(TiffSink::publish);
    List<Path> written = new ArrayList<>(images.keySet());
    written.addAll(smallFiles.keySet());
    return written;
  }

  private static void writeWhole(Path target, byte[] content) {
    Path temporary = target.resolveSibling("." + java.util.UUID.randomUUID() + ".part");
    try {
      try {
        Files.write(temporary, content);
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw new RestorationException("Cannot write " + target + ": " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    images.values().forEach(TiffSink::close);
    files.close();
  }
}
