package org.adaptiverestoration.batch;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.io.FileErrors;
import org.adaptiverestoration.io.FileNames;
import org.adaptiverestoration.io.formats.ImageFile;

/** The images under a batch's input folder, sorted by name. */
final class Listing {
  private final Path output;
  private final BatchOptions options;
  private final Predicate<String> filter;
  private final String extension;
  private final List<Input> inputs = new ArrayList<>();
  private final Set<Path> originals = new HashSet<>();
  private final Set<Path> ancestors = new HashSet<>();
  private final Set<Path> folders = new HashSet<>();
  private int filteredOut;
  private boolean hasSubfolders;

  Listing(Path folder, Path output, BatchOptions options, String extension) {
    this.output = real(output);
    this.options = options;
    this.filter = options.filter();
    this.extension = extension;
    SettingException.require(
        !real(folder).equals(this.output),
        "The output folder is the input folder; choose another, such as a subfolder.");
    try {
      list(folder, "");
    } catch (IOException e) {
      throw FileErrors.cannotRead(folder, e);
    }
    inputs.sort(Comparator.comparing(Input::name));
    if (inputs.isEmpty()) {
      String hint =
          filteredOut > 0
              ? ": the filter matches none of its " + filteredOut
              : hasSubfolders && !options.isRecursive()
                  ? "; set recursive to search its subfolders"
                  : "";
      throw new RestorationException(
          "No images to work on in " + FileNames.text(folder) + hint + ".");
    }
  }

  /** The path with every link resolved, as far as it exists. */
  static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      Path whole = path.toAbsolutePath();
      return whole.getParent() == null
          ? whole
          : real(whole.getParent()).resolve(whole.getFileName()).normalize();
    }
  }

  private void list(Path folder, String prefix) throws IOException {
    Progress.checkCancelled();
    Map<String, Path> images = new HashMap<>();
    Map<String, Path> subfolders = new HashMap<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = FileNames.name(entry);
        if (isHidden(entry, name)) {
          continue;
        }
        if (Files.isDirectory(entry)) {
          subfolders.put(name, entry);
        } else if (ImageFile.hasImageExtension(name)) {
          images.put(name, entry);
        }
      }
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    Path here = real(folder);
    folders.add(here);
    List<String> reserved = new ArrayList<>(subfolders.keySet());
    reserved.add(Report.NAME);
    OutputNames names = new OutputNames(images.keySet(), reserved, extension);
    images.forEach((name, file) -> add(new Input(file, prefix + name, names, null)));
    ancestors.add(here);
    subfolders.forEach((name, subfolder) -> descend(subfolder, prefix + name + "/"));
    ancestors.remove(here);
  }

  private static boolean isHidden(Path entry, String name) {
    try {
      return name.startsWith(".") || Files.isHidden(entry);
    } catch (IOException reportedOnOpening) {
      return false;
    }
  }

  private void add(Input input) {
    originals.add(real(input.path()));
    if (filter.test(input.name())) {
      inputs.add(input);
    } else {
      filteredOut++;
    }
  }

  private void descend(Path subfolder, String prefix) {
    Path real = real(subfolder);
    if (real.equals(output) || ancestors.contains(real)) {
      return;
    }
    hasSubfolders = true;
    try {
      if (options.isRecursive()) {
        list(subfolder, prefix);
      }
    } catch (IOException e) {
      inputs.add(new Input(subfolder, prefix, null, FileErrors.cannotRead(subfolder, e)));
    }
  }

  List<Input> inputs() {
    return inputs;
  }

  /** Refuses a target that links, or an output folder above the input, put among the inputs. */
  Path notAnInput(Path target) {
    Path real = real(target);
    if (originals.contains(real) || folders.contains(real(target.toAbsolutePath().getParent()))) {
      throw new RestorationException(
          FileNames.text(target) + " would lie among the inputs; choose another output folder.");
    }
    return target;
  }
}
