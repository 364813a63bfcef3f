package org.adaptiverestoration.command;

import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.command.job.OpenFiles;
import org.adaptiverestoration.command.job.Outcome;
import org.adaptiverestoration.command.job.Selection;
import org.adaptiverestoration.command.job.Workspace;
import org.adaptiverestoration.command.keys.ImageRef;
import org.adaptiverestoration.command.keys.ValueText;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImagePlusSink;
import org.adaptiverestoration.io.ImagePlusSource;
import org.adaptiverestoration.io.ImageSink;
import org.adaptiverestoration.io.ImageSource;

/** A finished run of a command on an image in ImageJ's memory. Nothing has been shown. */
public final class MemoryRun {
  private final Map<String, ImagePlusSink> sinks = new LinkedHashMap<>();
  private Outcome outcome;

  private MemoryRun() {}

  /** Runs {@code command} on {@code image} with its selection; null if the command needs none. */
  public static MemoryRun of(SuiteCommand command, ImagePlus image) {
    if (image == null || !command.needsInput()) {
      return of(command, null, Selection.NONE);
    }
    MemoryRun run = of(command, new ImagePlusSource(image), Selection.of(image));
    run.result()
        .filter(result -> Arrays.equals(result.getDimensions(), image.getDimensions()))
        .ifPresent(result -> result.setPosition(image.getC(), image.getZ(), image.getT()));
    return run;
  }

  /** Runs {@code command} on any source. */
  public static MemoryRun of(SuiteCommand command, ImageSource input, Selection selection) {
    MemoryRun run = new MemoryRun();
    try (OpenFiles files = new OpenFiles()) {
      run.outcome = command.run(new Job(run.workspace(files), input, selection));
    }
    return run;
  }

  /** A workspace for a job whose outputs nobody will ask for. */
  static Workspace scratch(OpenFiles files) {
    return new MemoryRun().workspace(files);
  }

  private Workspace workspace(OpenFiles files) {
    return new Workspace() {
      @Override
      public ImageSource open(ImageRef image) {
        return MemoryRun.open(image, files);
      }

      @Override
      public ImageSink create(String name, ImageInfo layout) {
        return sinks.computeIfAbsent(name, key -> new ImagePlusSink(layout));
      }

      @Override
      public boolean holdsImagesInMemory() {
        return true;
      }

      @Override
      public boolean showsMarksOnInput() {
        return true;
      }
    };
  }

  /** The image itself if it was given, else the open image of that title, else that file. */
  public static ImageSource open(ImageRef reference, OpenFiles files) {
    Optional<ImagePlus> image = reference.image();
    String name = reference.toString();
    image = image.isPresent() ? image : titled(name);
    if (image.isPresent()) {
      return new ImagePlusSource(image.get());
    } else if (!new File(name).exists()) {
      throw new RestorationException(
          "There is no open image and no file named " + ValueText.quoted(name) + ".");
    }
    return files.open(OpenFiles.path(name));
  }

  /** The open image of that title, if there is one; several are refused. */
  public static Optional<ImagePlus> titled(String title) {
    int[] ids = WindowManager.getIDList();
    List<ImagePlus> matches =
        Arrays.stream(ids == null ? new int[0] : ids)
            .mapToObj(WindowManager::getImage)
            .filter(image -> image != null && image.getTitle().equals(title))
            .distinct()
            .collect(Collectors.toList());
    if (matches.size() > 1) {
      throw new RestorationException(
          "Several open images are titled " + ValueText.quoted(title) + "; rename one.");
    }
    return matches.stream().findFirst();
  }

  /** The main result, unless the command gives only figures. */
  public Optional<ImagePlus> result() {
    return Optional.ofNullable(sinks.get("")).map(ImagePlusSink::image);
  }

  /** The maps and other further images. */
  public List<ImagePlus> extras() {
    return sinks.entrySet().stream()
        .filter(sink -> !sink.getKey().isEmpty())
        .map(sink -> sink.getValue().image())
        .collect(Collectors.toList());
  }

  public Outcome outcome() {
    return outcome;
  }
}
