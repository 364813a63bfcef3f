package org.adaptiverestoration.command.report;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Numbers;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.quality.Verdict;
import org.adaptiverestoration.spectrum.Periodogram;
import org.adaptiverestoration.spectrum.Rings;

/** The pictures and curves of one channel, in one frame. */
final class ChannelFigures {
  private static final int THUMBNAIL = 80;
  private static final int COARSE_RINGS = 3;
  private static final Shape SPECTRUM_BLOCK = new Shape(128, 128);

  /** A view from the side keeps its true shape between these heights, as shares of its width. */
  private static final double LEAST_SIDE_VIEW = 0.12;

  private static final double MOST_SIDE_VIEW = 1;

  private final VoxelSize voxel;
  private final Viewpoint view;
  private final Views before;
  private final Views after;
  private Views residual;
  private Curve convergence;

  /** Reads the input's {@code region} through {@code reader}. */
  ChannelFigures(Box region, Function<Box, Volume> reader, VoxelSize voxel) {
    this.voxel = voxel;
    view = Viewpoint.in(region, reader);
    before = new Views(view);
    after = new Views(view);
    for (Box strip : Viewpoint.strips(region, 1)) {
      Progress.checkCancelled();
      before.add(strip, reader.apply(strip));
    }
  }

  /** Takes in a restored piece, which lies at {@code box} of the image. */
  synchronized void add(Box box, Restoration piece) {
    after.add(box, piece.volume());
    if (piece.maps().containsKey(Verdict.RESIDUAL)) {
      residual = residual == null ? new Views(view) : residual;
      residual.add(box, piece.maps().get(Verdict.RESIDUAL));
    }
    if (IntStream.range(0, 3)
        .allMatch(
            axis -> box.start(axis) <= view.along(axis) && view.along(axis) < box.end(axis))) {
      piece.findings().curves().stream()
          .filter(curve -> "convergence".equals(curve.name()))
          .forEach(curve -> convergence = curve);
    }
  }

  /** The whole result, small and in few greys, so that thousands fit in an index. */
  String thumbnail() {
    Volume whole = after.planes(true)[0];
    int bin = (whole.shape().longestSide() - 1) / THUMBNAIL + 1;
    Volume small = new Volume(Shape.of(axis -> Math.max(1, whole.shape().size(axis) / bin)));
    int width = Math.min(whole.width(), bin * small.width());
    for (int y = 0; y < Math.min(whole.height(), bin * small.height()); y++) {
      addRow(
          whole.values(), y * whole.width(), width, bin, small.values(), y / bin * small.width());
    }
    byte[] greys = Greys.fitting(small).of(small);
    for (int i = 0; i < greys.length; i++) {
      greys[i] = (byte) ((greys[i] & 0xf0) * 17 / 16);
    }
    return Png.dataUri(greys, small.width());
  }

  private static void addRow(float[] row, int from, int count, int bin, float[] sums, int to) {
    for (int x = 0; x < count; x++) {
      sums[to + x / bin] += row[from + x];
    }
  }

  void write(Html page, Optional<Psf> psf) {
    boolean stack = view.region().shape().depth() > 1;
    page.open("div", "class", "pair");
    compare(page, false, stack ? "Sections" : "Before and after");
    if (stack || view.step(0) > 1) {
      compare(page, true, stack ? "Maximum projections" : "The whole field");
    } else {
      writeResidual(page);
    }
    page.close("div").open("div", "class", "row");
    if (stack || view.step(0) > 1) {
      writeResidual(page);
    }
    psf.filter(used -> !used.isNone()).ifPresent(used -> writePsf(page, used));
    if (convergence != null) {
      figure(
          page,
          "Convergence",
          "It should fall, and level off by the last iteration.",
          () -> Chart.draw(page, convergence));
    }
    writeSpectra(page);
    page.close("div");
  }

  private static void figure(Html page, String title, String caption, Runnable content) {
    page.open("figure").element("h3", title);
    content.run();
    page.element("figcaption", caption).close("figure");
  }

  private void compare(Html page, boolean projected, String title) {
    Volume[] input = before.planes(projected);
    Volume[] result = after.planes(projected);
    Greys inputGreys = Greys.fitting(input);
    Greys resultGreys = Greys.fitting(result);
    String caption =
        where(projected)
            + (input.length > 1
                    && height(input[1], true, projected) != trueHeight(input[1], projected)
                ? " z is not to scale."
                : "")
            + " Each has its own greys: before "
            + inputGreys
            + ", after "
            + resultGreys
            + ".";
    figure(
        page,
        title,
        caption,
        () -> {
          page.open("div", "class", "wipe", "style", widthFor(input, projected));
          for (int i = 0; i < input.length; i++) {
            String name = i == 0 ? "XY" : "XZ";
            page.open("div", "class", "view", "style", shape(input[i], i > 0, projected));
            page.open("img", "alt", name + " before", "src", inputGreys.dataUri(input[i]));
            page.open(
                "img",
                "alt",
                name + " after",
                "class",
                "after",
                "src",
                resultGreys.dataUri(result[i]));
            page.element("span", name + " before")
                .element("span", name + " after", "class", "right");
            page.close("div");
          }
          page.open(
              "input",
              "type",
              "range",
              "value",
              "50",
              "aria-label",
              "The line between before and after");
          page.close("div");
        });
  }

  private String where(boolean projected) {
    Box part = projected ? view.region() : view.detail();
    boolean stack = view.region().shape().depth() > 1;
    String width =
        voxel.isKnown(0)
            ? Numbers.rounded(part.shape().width() * voxel.along(0), 3) + " \u00b5m"
            : part.shape().width() + " pixels";
    return width
        + " wide"
        + (stack && !projected
            ? ", at slice " + (view.along(2) + 1) + " and y = " + view.along(1)
            : "")
        + (part.equals(view.region())
            ? ""
            : ", from x = " + part.start(0) + ", y = " + part.start(1))
        + (projected && view.step(0) > 1
            ? ", showing one pixel in " + view.step(0) + " each way."
            : ".");
  }

  /** A view's height as a share of its width, which gives it the specimen's proportions. */
  private double height(Volume plane, boolean fromSide, boolean projected) {
    return fromSide
        ? Math.max(LEAST_SIDE_VIEW, Math.min(MOST_SIDE_VIEW, trueHeight(plane, projected)))
        : Math.max(
            LEAST_SIDE_VIEW / 4,
            Math.min(4 * MOST_SIDE_VIEW, (double) plane.height() / plane.width()));
  }

  private double trueHeight(Volume fromSide, boolean projected) {
    double steps = projected ? (double) view.step(2) / view.step(0) : 1;
    return steps * slicesInPixels() * fromSide.height() / fromSide.width();
  }

  private String shape(Volume plane, boolean fromSide, boolean projected) {
    return "aspect-ratio:100/" + Html.number(100 * height(plane, fromSide, projected));
  }

  /** The style that lets {@code planes}, one above the other, be seen without scrolling. */
  private String widthFor(Volume[] planes, boolean projected) {
    double height =
        IntStream.range(0, planes.length)
            .mapToDouble(i -> height(planes[i], i > 0, projected))
            .sum();
    return "max-width:calc(var(--tallest)/" + Html.number(height) + ")";
  }

  private double slicesInPixels() {
    return voxel.isKnown(0) && voxel.isKnown(2) ? voxel.along(2) / voxel.along(0) : 1;
  }

  private void writeResidual(Html page) {
    if (residual == null) {
      return;
    }
    Volume[] planes = residual.planes(false);
    Greys greys = Greys.fitting(planes).aroundZero();
    String caption =
        "The image less what the result predicts of it, from "
            + greys
            + ". It should be noise alone, stronger where the specimen is bright; outlines in it are"
            + " detail that was lost, or a wrong PSF.";
    figure(
        page,
        "Residual",
        caption,
        () -> {
          page.open("div", "style", widthFor(planes, false));
          for (int i = 0; i < planes.length; i++) {
            picture(
                page,
                i == 0 ? "XY" : "XZ",
                greys.dataUri(planes[i]),
                shape(planes[i], i > 0, false));
          }
          page.close("div");
        });
  }

  private static void picture(Html page, String name, String uri, String style) {
    page.open("div", "class", "view", "style", style).open("img", "alt", name, "src", uri);
    page.element("span", name).close("div");
  }

  private void writePsf(Html page, Psf psf) {
    Greys unit = new Greys(0, 1, 0);
    Volume above = PsfViews.fromAbove(psf);
    figure(
        page,
        "PSF",
        "Through its centre, as the square root of its intensity. XY is "
            + above.width()
            + " pixels wide.",
        () -> {
          page.open("div", "class", "psf");
          picture(page, "XY", unit.dataUri(above), "aspect-ratio:1");
          if (psf.isVolumetric()) {
            String stretch = Html.number(Math.max(0.5, Math.min(3, slicesInPixels())));
            picture(
                page,
                "XZ",
                unit.dataUri(PsfViews.fromSide(psf)),
                "flex:calc(1/" + stretch + ");aspect-ratio:1/" + stretch);
          }
          page.close("div");
        });
  }

  private void writeSpectra(Html page) {
    Volume input = before.planes(false)[0];
    if (Math.min(input.width(), input.height()) < 8 || Statistics.of(input).count() == 0) {
      return;
    }
    Periodogram first = spectrum(input);
    Periodogram second = spectrum(after.planes(false)[0]);
    Rings rings = new Rings(first.frequencies(), bin -> true);
    double pixel = voxel.isKnown(0) ? voxel.along(0) : 1;
    Curve spectra =
        new Curve(
                "spectra",
                "Frequency (cycles/" + (voxel.isKnown(0) ? "\u00b5m)" : "pixel)"),
                "Power, relative to the coarsest",
                Arrays.stream(rings.radii()).map(radius -> radius / pixel).toArray())
            .withLine("Before", relative(rings.means(first::power)))
            .withLine("After", relative(rings.means(second::power)))
            .withLogarithmicY();
    figure(
        page,
        "Spectra",
        "Of the middle of the XY view. Where Before is flat there is only noise. Deblurring lifts what stands above"
            + " that floor; a hump over the floor itself is amplified noise.",
        () -> Chart.draw(page, spectra));
  }

  /** Nine blocks in the middle give a smooth curve, at a fifth of the cost of them all. */
  private static Periodogram spectrum(Volume plane) {
    Shape middle = plane.shape().clippedTo(Shape.of(axis -> 2 * SPECTRUM_BLOCK.size(axis)));
    return Periodogram.of(
        Sample.of(plane.crop(Box.centred(middle, plane.shape()))), SPECTRUM_BLOCK);
  }

  /** Deblurring a stack makes it brighter, which must not pass for more detail. */
  private static double[] relative(double[] powers) {
    double coarse = Arrays.stream(powers).limit(COARSE_RINGS).sum() / COARSE_RINGS;
    return Arrays.stream(powers).map(power -> power / coarse).toArray();
  }
}
