package org.adaptiverestoration.release;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.adaptiverestoration.cli.Typed;
import org.adaptiverestoration.command.CommandEntry;
import org.adaptiverestoration.image.Volume;

/**
 * The part of the {@link Surface} that shows on the command line: flags, exit codes, the names of
 * estimates, and the names and columns of further files.
 */
final class PrintedSurface {
  private static final Pattern FLAG = Pattern.compile("(?m)(?<=^ {2,6}|^  -., )--?[a-z][a-z-]*");
  private static final String BLUR = " ~/plane.tif --psf gaussian --psf-size 1.2";
  private static final String OPTICS = " --na 1.2 --wavelength 520 --immersion-index 1.33";

  /** Between them these runs make every estimate. */
  private static final List<String> RUNS =
      List.of(
          "auto ~/plane.tif --show-removed-noise --type input",
          "auto --show-convergence" + BLUR,
          "auto ~/plane.tif --psf estimate",
          "auto ~/stack.tif --psf widefield --iterations 2 --show-convergence" + OPTICS,
          "anns ~/plane.tif --show-region-size --show-removed-noise --remove-spikes",
          "anns ~/plane.tif --noise-model poisson",
          "arw-lms ~/plane.tif --show-window-size",
          "atd-lms ~/plane.tif",
          "nvf-smooth ~/plane.tif",
          "smooth ~/plane.tif --show-removed-noise",
          "average-frames ~/stack.tif --show-removed-noise",
          "nvf --iterations 2 --show-convergence" + BLUR,
          "directional --show-directions" + BLUR,
          "adaptive-neighborhood --show-region-size" + BLUR,
          "sectioned" + BLUR,
          "wiener --show-spectrum --background 10" + BLUR,
          "pse --show-spectrum" + BLUR,
          "fast-wiener" + BLUR,
          "geometric-mean" + BLUR,
          "inverse" + BLUR,
          "pseudoinverse" + BLUR,
          "landweber --iterations 2 --show-convergence --spectrum-constraint" + BLUR,
          "richardson-lucy --iterations 2 --total-variation --show-convergence" + BLUR,
          "blind-phase ~/plane.tif --show-convergence",
          "blind-pse ~/plane.tif",
          "psf --psf confocal --pixel-size 0.1 --excitation 488" + OPTICS,
          "psf --psf-image ~/stack.tif --psf-remove-background --psf-resample --pixel-size 0.2",
          "psf-estimate ~/plane.tif",
          "psf-from-beads ~/beads.tif",
          "psf-from-beads ~/bead.tif",
          "psf-from-edge ~/edge.tif",
          "noise ~/plane.tif --show-fit --mark-spikes",
          "nvf-map ~/plane.tif --overlay",
          "region ~/plane.tif --x 5 --y 5",
          "compare-methods --methods wiener --reference ~/edge.tif" + BLUR,
          "compare ~/plane.tif --reference ~/edge.tif --degraded ~/beads.tif",
          "degrade --noise 1" + BLUR);

  private static final List<String> ENDINGS =
      List.of(
          "--help",
          "-h",
          "help auto",
          "--version",
          "-V",
          "--threads 1 smooth ~/plane.tif -o ~/out.tif",
          "smooth ~/folder -o ~/results",
          "smooth ~/missing.tif -o ~/out.tif",
          "smooth ~/plane.tif",
          "smooth ~/plane.tif --radius none -o ~/out.tif",
          "smooth ~/plane.tif --no-such-flag -o ~/out.tif",
          "no-such-command",
          "macro");

  private final Surface surface;
  private final Path folder;

  PrintedSurface(Surface surface, Path folder) {
    this.surface = surface;
    this.folder = folder;
  }

  void add() throws IOException {
    saveInputs();
    for (CommandEntry entry : CommandEntry.all()) {
      FLAG.matcher(Typed.line(entry.name() + " --help", folder).out())
          .results()
          .forEach(flag -> surface.add("flags of " + entry.name(), flag.group()));
    }
    for (String line : ENDINGS) {
      surface.add("exit code " + Typed.line(line, folder).status(), line);
    }
    for (String line : RUNS) {
      addRun(line);
    }
  }

  private void addRun(String line) throws IOException {
    String command = line.split(" ")[0];
    boolean figures = List.of("noise", "compare").contains(command);
    Typed run = Typed.line(line + " -o ~/out" + (figures ? ".csv" : ".tif"), folder);
    surface.add("exit code " + run.status(), line);
    for (String printed : run.out().lines().toList()) {
      String[] parts = printed.split(": ", 2);
      if (!"wrote".equals(parts[0])) {
        surface.add("estimates of " + command, parts[0]);
        continue;
      }
      Path file = Path.of(parts[1]);
      surface.add("files of " + command, file.getFileName().toString());
      if (parts[1].endsWith(".csv")) {
        surface.add(
            "columns of " + command + " " + file.getFileName(),
            List.of(Files.readAllLines(file).get(0).split(",")));
      }
    }
  }

  private void saveInputs() throws IOException {
    save("plane.tif", 64, 1, (x, y, z) -> 0.5 + 0.5 * Math.tanh(4 * wave(x) * wave(0.7 * y)));
    save("edge.tif", 64, 1, (x, y, z) -> 0.5 + 0.5 * Math.tanh((x - 30 - 0.1 * y) / 2));
    save("beads.tif", 64, 1, (x, y, z) -> spot(x % 32 - 16, y % 32 - 16, 0));
    save("bead.tif", 32, 21, (x, y, z) -> spot(x - 16, y - 16, z - 10));
    save("stack.tif", 16, 7, (x, y, z) -> spot(x - 8, y - 8, z - 3));
    Files.createDirectory(folder.resolve("folder"));
    Files.copy(folder.resolve("plane.tif"), folder.resolve("folder/good.tif"));
    Files.writeString(folder.resolve("folder/bad.tif"), "no image");
  }

  private static double wave(double position) {
    return Math.sin(position / 4);
  }

  private static double spot(int x, int y, int z) {
    return Math.exp(-(x * x + y * y + z * z) / 4.0);
  }

  /** A calibrated 16-bit image of {@code scene}, which runs from 0 to 1, with photon noise. */
  private void save(String name, int side, int slices, Volume.Field scene) {
    Random random = new Random(1);
    ImageStack stack = new ImageStack(side, side);
    for (int z = 0; z < slices; z++) {
      ShortProcessor plane = new ShortProcessor(side, side);
      for (int i = 0; i < side * side; i++) {
        double photons = 20 + 1000 * scene.at(i % side, i / side, z);
        plane.set(i, (int) (100 + photons + Math.sqrt(photons) * random.nextGaussian()));
      }
      stack.addSlice(plane);
    }
    ImagePlus image = new ImagePlus(name, stack);
    image.getCalibration().setUnit("um");
    image.getCalibration().pixelWidth = 0.1;
    image.getCalibration().pixelHeight = 0.1;
    image.getCalibration().pixelDepth = 0.3;
    IJ.saveAsTiff(image, folder.resolve(name).toString());
  }
}
