package org.adaptiverestoration.io.tiff;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.io.ImageFormat;
import org.adaptiverestoration.io.Palette;
import org.adaptiverestoration.io.PlaneSource;

/**
 * The series of a TIFF file without OME-XML. A description by ImageJ or tifffile claims the pages
 * that follow it; the other pages form one stack for each size and type.
 */
final class PlainTiff implements ImageFormat.Contents {
  private static final int REDUCED_OR_MASK = 0b101;

  private final List<TiffDirectory> directories = new ArrayList<>();

  PlainTiff(List<TiffDirectory> all) throws IOException {
    for (TiffDirectory directory : all) {
      if ((directory.number(Tag.SUBFILE_TYPE, 0) & REDUCED_OR_MASK) == 0) {
        directories.add(directory);
      }
    }
    if (directories.isEmpty()) {
      directories.addAll(all);
    }
  }

  @Override
  public List<PlaneSource> series() throws IOException {
    if (directories.size() > 1 && directories.get(0).has(Tag.MICRO_MANAGER)) {
      return MicroManagerTiff.series(directories);
    }
    Map<Integer, List<PlaneSource>> byFirstPage = new TreeMap<>();
    Map<String, List<TiffPage>> loose = new LinkedHashMap<>();
    for (int at = 0; at < directories.size(); ) {
      Progress.checkCancelled();
      List<TiffDirectory> rest = directories.subList(at, directories.size());
      TiffPage page = new TiffPage(rest.get(0));
      Optional<ImageJDescription> imageJ = ImageJDescription.in(page.tags());
      Optional<ShapedTiff> shaped = ShapedTiff.of(page);
      int claimed = 1;
      if (imageJ.isPresent() && imageJ.get().planes() > 1) {
        claimed = imageJ.get().planes() / (samplesAreChannels(imageJ.get(), page, rest) ? 3 : 1);
        PlaneSource source = hyperstack(imageJ.get(), page, rest);
        byFirstPage.put(page.tags().index(), Collections.singletonList(source));
      } else if (shaped.isPresent()) {
        claimed = shaped.get().pages();
        byFirstPage.put(page.tags().index(), shaped.get().series(rest));
      } else {
        loose.computeIfAbsent(page.kind(), kind -> new ArrayList<>()).add(page);
      }
      at += claimed;
    }
    for (List<TiffPage> pages : loose.values()) {
      byFirstPage.put(pages.get(0).tags().index(), Collections.singletonList(stack(pages)));
    }
    return byFirstPage.values().stream().flatMap(List::stream).collect(Collectors.toList());
  }

  /** Bio-Formats counts the colours of an RGB page as channels; ImageJ and tifffile do not. */
  private static boolean samplesAreChannels(
      ImageJDescription description, TiffPage first, List<TiffDirectory> rest) throws IOException {
    return first.samples() == 3
        && description.channels() == 3
        && rest.size() * 3 == description.planes();
  }

  private static PlaneSource hyperstack(
      ImageJDescription description, TiffPage first, List<TiffDirectory> rest) throws IOException {
    int samples = first.samples();
    int channels = samplesAreChannels(description, first, rest) ? 1 : description.channels();
    int slices = description.slices();
    int frames = description.frames();
    PageStack.Run run = PageStack.run(rest, channels * slices * frames);
    return description.appliedTo(
        PageStack.source(
            first,
            channels * samples,
            slices,
            frames,
            (c, z, t) -> run.at((t * slices + z) * channels + c / samples, c % samples)));
  }

  private static PlaneSource stack(List<TiffPage> pages) throws IOException {
    TiffPage first = pages.get(0);
    boolean alpha =
        first.photometric() == TiffPage.RGB
            && first.samples() == 4
            && !first.isPlanar()
            && first.format().bits() == 8
            && first.tags().number(Tag.EXTRA_SAMPLES, 0) != 0;
    int channels = alpha ? 3 : first.samples();
    PlaneSource source =
        PageStack.source(first, channels, pages.size(), 1, (c, z, t) -> pages.get(z).plane(c, 0));
    Optional<ImageJDescription> imageJ = ImageJDescription.in(first.tags());
    if (imageJ.isPresent()) {
      source = imageJ.get().appliedTo(source);
    }
    Optional<Palette> palette = PageStack.palette(first);
    boolean arbitraryColours =
        first.photometric() == TiffPage.PALETTE
            && first.format().bits() <= 8
            && palette.isPresent()
            && imageJ
                .map(ImageJDescription::isIndexedColour)
                .orElse(!palette.get().isLookupTable());
    return arbitraryColours
        ? source.withInfo(source.info().withLuts(Collections.emptyList())).through(palette.get())
        : source;
  }
}
