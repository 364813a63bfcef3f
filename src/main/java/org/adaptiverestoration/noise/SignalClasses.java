package org.adaptiverestoration.noise;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Filter;
import org.adaptiverestoration.image.Piece;
import org.adaptiverestoration.image.Progress;
import org.adaptiverestoration.image.Recording;
import org.adaptiverestoration.image.Restoration;
import org.adaptiverestoration.image.Sample;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/**
 * Lets the smoothing follow the signal through a series. Frames, and slices that are restored one
 * by one, are sorted into classes whose contrasts differ fourfold, and each class gets a fit of its
 * own under the camera model that all share. Between two classes the results are cross-faded, so a
 * fading series has no jump. An even series is one class, and gets the one fit that it would get
 * without this.
 */
public final class SignalClasses {
  /** The logarithm of the ratio between the variances of neighbouring classes. */
  private static final double STEP = Math.log(16);

  /** In steps. Up to here a frame belongs to one class alone. */
  private static final double PURE = 0.35;

  /** Contrast is that of the means of squares of this side, in which noise counts little. */
  private static final int SQUARE = 4;

  /** The most tiles of a frame that are read to judge it. */
  private static final int MOST_WINDOWS = 4;

  /** Fits to single frames are kept only while their tiles may still be coming. */
  private static final int MOST_KEPT = 8;

  private final Function<Sample, NoiseEstimate> measure;
  private final BiFunction<Sample, NoiseEstimate, Filter> method;
  private final NoiseEstimate camera;
  private final Recording recording;
  private final boolean bySlice;
  private final List<Place> sampled;
  private final List<Box> windows;
  private final Map<Place, Double> contrasts = new ConcurrentHashMap<>();
  private final Map<Integer, Filter> ofClasses = new ConcurrentHashMap<>();
  private final Map<Place, Filter> ofStrays = new ConcurrentHashMap<>();
  private final Place typical;

  /** A window in a frame. */
  private static final class Place {
    final int frame;
    final Box window;

    Place(int frame, Box window) {
      this.frame = frame;
      this.window = window;
    }

    static Place of(Piece piece) {
      return new Place(piece.frame(), piece.window());
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Place
          && frame == ((Place) other).frame
          && window.equals(((Place) other).window);
    }

    @Override
    public int hashCode() {
      return 31 * frame + window.hashCode();
    }
  }

  private SignalClasses(
      Sample sample,
      Function<Sample, NoiseEstimate> measure,
      BiFunction<Sample, NoiseEstimate, Filter> method) {
    this.measure = measure;
    this.method = method;
    this.camera = measure.apply(sample);
    this.recording = sample.typicalPiece().recording();
    this.bySlice = sample.shape().depth() == 1;
    this.typical = Place.of(sample.typicalPiece());
    this.sampled = sample.placedPieces().stream().map(Place::of).collect(Collectors.toList());
    this.windows =
        Stream.concat(Stream.of(typical), sampled.stream())
            .map(place -> bySlice ? place.window.moved(0, 0, -place.window.start(2)) : place.window)
            .distinct()
            .limit(MOST_WINDOWS)
            .collect(Collectors.toList());
  }

  /**
   * The filter of a channel, whose findings are those of the typical frame's class.
   *
   * @param measure gives the noise of a sample
   * @param method fits the method to a sample with that noise
   */
  public static Filter fit(
      Sample sample,
      NoiseSettings settings,
      Function<Sample, NoiseEstimate> measure,
      BiFunction<Sample, NoiseEstimate, Filter> method) {
    Recording recording = sample.typicalPiece().recording();
    boolean series =
        recording.frames() > 1 || sample.shape().depth() == 1 && recording.shape().depth() > 1;
    return series && settings.followsSignal()
        ? new SignalClasses(sample, measure, method).filter(sample)
        : method.apply(sample, measure.apply(sample));
  }

  private Filter filter(Sample sample) {
    sample.placedPieces().forEach(piece -> contrast(Place.of(piece), Optional.of(piece)));
    List<Place> members = members(0);
    Filter usual =
        members.size() == sampled.size()
            ? method.apply(sample, camera)
            : fitTo(members, Optional.empty());
    ofClasses.put(0, usual);
    return Filter.ofPieces(usual.findings(), piece -> restore(piece, usual));
  }

  private Restoration restore(Piece piece, Filter usual) {
    Recording own = piece.recording();
    boolean placed = own.frames() == recording.frames() && own.shape().equals(recording.shape());
    double position = placed ? position(Place.of(piece), Optional.of(piece)) : 0;
    int nearest = (int) Math.rint(position);
    double beyond = Math.abs(position - nearest) - PURE;
    if (beyond <= 0) {
      return nearest == 0 ? usual.apply(piece) : restored(piece, nearest);
    }
    Restoration first = Progress.part(0, 0.5, () -> restored(piece, nearest));
    Restoration second =
        Progress.part(0.5, 1, () -> restored(piece, nearest + (position > nearest ? 1 : -1)));
    double share = beyond / (1 - 2 * PURE);
    DoubleBinaryOperator fade = (a, b) -> a + share * (b - a);
    Restoration faded = first.withVolume(first.volume().combine(second.volume(), fade));
    String predicted = Restoration.REBLURRED;
    return first.maps().containsKey(predicted) && second.maps().containsKey(predicted)
        ? faded.withMap(
            predicted, first.maps().get(predicted).combine(second.maps().get(predicted), fade))
        : faded;
  }

  /** The result with the channel's estimates, which are reported once. */
  private Restoration restored(Piece piece, int index) {
    Filter filter = Progress.part(0, 0.2, () -> filterFor(piece, index));
    Restoration result = Progress.part(0.2, 1, () -> filter.apply(piece));
    return result.withFindings(result.findings().and(ofClasses.get(0).findings()));
  }

  /** A class that the sample missed, such as that of one flash, is fitted on the frame itself. */
  private Filter filterFor(Piece piece, int index) {
    List<Place> members = members(index);
    if (!members.isEmpty()) {
      return remembered(ofClasses, index, () -> fitTo(members, Optional.empty()));
    }
    if (ofStrays.size() > MOST_KEPT) {
      ofStrays.clear();
    }
    List<Place> parts = partsOf(Place.of(piece));
    return remembered(ofStrays, parts.get(0), () -> fitTo(parts, Optional.of(piece)));
  }

  /** Two threads may both work a value out, alike; a lock could stall the threads that help. */
  private static <K, V> V remembered(Map<K, V> known, K key, Supplier<V> work) {
    V value = known.get(key);
    if (value == null) {
      value = work.get();
      known.put(key, value);
    }
    return value;
  }

  private List<Place> members(int index) {
    return sampled.stream()
        .filter(place -> Math.abs(position(place, Optional.empty()) - index) < 1 - PURE)
        .collect(Collectors.toList());
  }

  /**
   * Dim frames may not show the photon noise that rules bright ones, which is then measured anew.
   */
  private Filter fitTo(List<Place> places, Optional<Piece> atHand) {
    Sample sample =
        Sample.spreadPieces(
            places.size(), typical.window.shape(), i -> read(places.get(i), atHand));
    return method.apply(
        sample, camera.photons().isEvident() ? camera.on(sample) : measure.apply(sample));
  }

  private Piece read(Place place, Optional<Piece> atHand) {
    return atHand
        .filter(piece -> Place.of(piece).equals(place))
        .orElseGet(() -> Piece.read(recording, place.frame, place.window));
  }

  /** The frame's contrast in steps from the typical frame's; 0 if either is blank. */
  private double position(Place place, Optional<Piece> atHand) {
    double ratio = contrast(place, atHand) / contrast(typical, Optional.empty());
    return ratio > 0 && Double.isFinite(ratio) ? Math.log(ratio) / STEP : 0;
  }

  /** The same windows in every frame, so that all of its tiles are judged alike. */
  private List<Place> partsOf(Place place) {
    return windows.stream()
        .map(
            window ->
                new Place(place.frame, window.moved(0, 0, bySlice ? place.window.start(2) : 0)))
        .collect(Collectors.toList());
  }

  private double contrast(Place place, Optional<Piece> atHand) {
    List<Place> parts = partsOf(place);
    return remembered(
        contrasts,
        parts.get(0),
        () ->
            parts.stream()
                .map(part -> read(part, atHand))
                .mapToDouble(piece -> varianceOfMeans(camera.spikes().masked(piece.data())))
                .filter(Double::isFinite)
                .sum());
  }

  private static double varianceOfMeans(Volume data) {
    Shape square = new Shape(SQUARE, SQUARE).clippedTo(data.shape());
    Volume means =
        Volume.generate(
            Shape.of(axis -> data.shape().size(axis) / square.size(axis)),
            (x, y, z) -> {
              double sum = 0;
              int count = 0;
              for (int i = 0; i < square.count(); i++) {
                float value =
                    data.get(
                        x * square.width() + i % square.width(),
                        y * square.height() + i / square.width(),
                        z);
                sum += Float.isFinite(value) ? value : 0;
                count += Float.isFinite(value) ? 1 : 0;
              }
              return sum / count;
            });
    return Statistics.of(means).variance();
  }
}
