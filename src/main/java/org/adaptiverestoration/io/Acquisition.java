package org.adaptiverestoration.io;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.adaptiverestoration.image.Numbers;

/** Where and when an image was taken, as far as its file says. Immutable. */
public final class Acquisition {
  public static final Acquisition UNKNOWN =
      new Acquisition("", "", Position.UNKNOWN, null, Collections.emptyMap());

  /** Stages round their readings, but a slice that is missing doubles a step. */
  private static final double UNEVEN_STEP = 0.25;

  private final String name;
  private final String date;
  private final Position stage;
  private final Well well;
  private final Map<List<Integer>, Exposure> planes;

  /**
   * @param date as in ISO 8601, or empty
   * @param well null if the image is not from a plate
   * @param planes by {@link #plane coordinates}
   */
  Acquisition(
      String name, String date, Position stage, Well well, Map<List<Integer>, Exposure> planes) {
    this.name = name;
    this.date = date;
    this.stage = stage;
    this.well = well;
    this.planes = planes;
  }

  /** A series of that name, which may be empty, with planes by their {@link #plane coordinates}. */
  public static Acquisition of(String name, Map<List<Integer>, Exposure> planes) {
    return UNKNOWN.with(name, planes);
  }

  /** The same place and date with another name and other planes. */
  public Acquisition with(String otherName, Map<List<Integer>, Exposure> otherPlanes) {
    return new Acquisition(otherName, date, stage, well, otherPlanes);
  }

  /** The key of a plane whose coordinates count from 0. */
  public static List<Integer> plane(int channel, int slice, int frame) {
    return Arrays.asList(channel, slice, frame);
  }

  /** The name of the series; or empty. */
  String name() {
    return name;
  }

  String date() {
    return date;
  }

  Position stage() {
    return stage;
  }

  Optional<Well> well() {
    return Optional.ofNullable(well);
  }

  public Optional<Exposure> exposure(int channel, int slice, int frame) {
    return Optional.ofNullable(planes.get(plane(channel, slice, frame)));
  }

  /** The stage's step, in micrometres, through the first {@code slices}; NaN unless it is even. */
  public double sliceSpacing(int slices) {
    double[] heights = new double[slices];
    Arrays.setAll(
        heights,
        z ->
            exposure(0, z, 0)
                .filter(exposure -> exposure.position.inMicrometres)
                .map(exposure -> exposure.position.xyz[2])
                .orElse(Double.NaN));
    double step = (heights[slices - 1] - heights[0]) / (slices - 1);
    boolean even =
        step != 0
            && IntStream.range(1, slices)
                .allMatch(z -> Math.abs((heights[z] - heights[z - 1]) / step - 1) < UNEVEN_STEP);
    return even && slices > 1 ? Double.parseDouble(Numbers.rounded(Math.abs(step))) : Double.NaN;
  }

  /** For an image with other planes, which was taken where the first of these was. */
  Acquisition withoutPlanes() {
    Position first = exposure(0, 0, 0).map(exposure -> exposure.position).orElse(stage);
    return new Acquisition(
        name, date, stage.isKnown() ? stage : first, well, Collections.emptyMap());
  }

  /** A position of the stage. An unknown coordinate is NaN. */
  public static final class Position {
    public static final Position UNKNOWN =
        new Position("", true, Double.NaN, Double.NaN, Double.NaN);

    final String name;
    final boolean inMicrometres;
    final double[] xyz;

    /** In micrometres, or else in the stage's own units. */
    public Position(String name, boolean inMicrometres, double... xyz) {
      this.name = name;
      this.inMicrometres = inMicrometres;
      this.xyz = xyz.clone();
    }

    boolean isKnown() {
      return !name.isEmpty() || Arrays.stream(xyz).anyMatch(Double::isFinite);
    }
  }

  /** The taking of one plane. */
  public static final class Exposure {
    final double start;
    final double duration;
    final Position position;

    /** Times are in seconds, the start from that of the acquisition; NaN if unknown. */
    public Exposure(double start, double duration, Position position) {
      this.start = start;
      this.duration = duration;
      this.position = position;
    }
  }

  /** A field of view in a well of a plate. All numbers count from 0. */
  public static final class Well {
    final String plate;
    final int row;
    final int column;
    final int sample;
    final Position position;

    /** {@code sample} numbers the fields of the whole plate; the position is within the well. */
    Well(String plate, int row, int column, int sample, Position position) {
      this.plate = plate;
      this.row = row;
      this.column = column;
      this.sample = sample;
      this.position = position;
    }
  }
}
