package org.adaptiverestoration.io;

import ij.gui.Overlay;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.adaptiverestoration.image.Box;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.VoxelSize;

/** Everything about a hyperstack but its pixels. Immutable: each "with" gives a changed copy. */
public final class ImageInfo {
  private String title = "Untitled";
  private Shape shape;
  private int channels;
  private int frames;
  private PixelType type;
  private Calibration calibration = new Calibration();
  private List<LUT> luts = Collections.emptyList();
  private int displayMode;
  private List<String> sliceLabels = Collections.emptyList();
  private String text = "";
  private Overlay overlay;
  private List<RecordedOptics> optics = Collections.emptyList();
  private Acquisition acquisition = Acquisition.UNKNOWN;
  private List<String> warnings = Collections.emptyList();

  /** An uncalibrated image; {@code shape} is that of one channel in one frame. */
  public ImageInfo(Shape shape, int channels, int frames, PixelType type) {
    this.shape = shape;
    this.channels = channels;
    this.frames = frames;
    this.type = type;
  }

  private ImageInfo changed(Consumer<ImageInfo> change) {
    ImageInfo copy = new ImageInfo(shape, channels, frames, type);
    copy.title = title;
    copy.calibration = calibration;
    copy.luts = luts;
    copy.displayMode = displayMode;
    copy.sliceLabels = sliceLabels;
    copy.text = text;
    copy.overlay = overlay;
    copy.optics = optics;
    copy.acquisition = acquisition;
    copy.warnings = warnings;
    change.accept(copy);
    return copy;
  }

  public String title() {
    return title;
  }

  public ImageInfo withTitle(String value) {
    return changed(copy -> copy.title = value);
  }

  /** Width, height and number of slices. */
  public Shape shape() {
    return shape;
  }

  public int channels() {
    return channels;
  }

  public int frames() {
    return frames;
  }

  /** Other axes; what is known of single planes or channels is dropped if they do not match. */
  public ImageInfo withAxes(Shape newShape, int newChannels, int newFrames) {
    return changed(
        copy -> {
          if (newShape.depth() != shape.depth() || newChannels != channels || newFrames != frames) {
            copy.sliceLabels = Collections.emptyList();
            copy.acquisition = acquisition.withoutPlanes();
          }
          if (newChannels != channels) {
            copy.optics = Collections.nCopies(newChannels, RecordedOptics.sharedBy(optics));
          }
          copy.shape = newShape;
          copy.channels = newChannels;
          copy.frames = newFrames;
        });
  }

  public PixelType type() {
    return type;
  }

  public ImageInfo withType(PixelType value) {
    return changed(copy -> copy.type = value);
  }

  /** The number of images in ImageJ's stack, where one RGB image holds three channels. */
  public int stackSize() {
    return stackChannels() * shape.depth() * frames;
  }

  /** The size of the pixels in ImageJ's memory. */
  public long bytes() {
    return shape.plane().count()
        * stackSize()
        * (type == PixelType.RGB ? 4 : type.bytesPerSample());
  }

  /** The position in ImageJ's stack, from 0, of a plane whose coordinates count from 0. */
  public int stackIndex(int channel, int slice, int frame) {
    return (frame * shape.depth() + slice) * stackChannels()
        + (type == PixelType.RGB ? channel / 3 : channel);
  }

  /** The number of channels as ImageJ counts them. */
  public int stackChannels() {
    return type == PixelType.RGB ? channels / 3 : channels;
  }

  /** Guards a file against a position that would land in another plane. */
  public void checkContains(int channel, int frame, Box box) {
    boolean inside = channel >= 0 && channel < channels && frame >= 0 && frame < frames;
    for (int axis = 0; axis < 3; axis++) {
      inside &= box.start(axis) >= 0 && box.end(axis) <= shape.size(axis);
    }
    if (!inside) {
      throw new IndexOutOfBoundsException(box + " of channel " + channel + ", frame " + frame);
    }
  }

  /** A copy of the calibration. It never holds the offset of signed 16-bit data. */
  public Calibration calibration() {
    return calibration.copy();
  }

  public ImageInfo withCalibration(Calibration value) {
    Calibration own = value.copy();
    return changed(copy -> copy.calibration = own);
  }

  /** The voxel size in micrometres, as far as the calibration gives it. */
  public VoxelSize voxelSize() {
    return new VoxelSize(
        LengthUnits.measured(calibration.pixelWidth, calibration.getXUnit()),
        LengthUnits.measured(calibration.pixelHeight, calibration.getYUnit()),
        LengthUnits.measured(calibration.pixelDepth, calibration.getZUnit()));
  }

  /** With these sizes in micrometres. An axis whose size is not above zero is counted in pixels. */
  public ImageInfo withVoxelSize(double x, double y, double z) {
    Calibration sized = calibration();
    sized.setUnit(x > 0 ? "micron" : "pixel");
    sized.setYUnit(null);
    sized.setZUnit(z > 0 ? "micron" : "pixel");
    sized.pixelWidth = x > 0 ? x : 1;
    sized.pixelHeight = x > 0 && y > 0 ? y : sized.pixelWidth;
    sized.pixelDepth = z > 0 ? z : 1;
    return withCalibration(sized);
  }

  /** One LUT with its display range for each channel, or none. Callers must not change them. */
  public List<LUT> luts() {
    return luts;
  }

  /** A copy of the channel's LUT, or the one that ImageJ gives it in a file that names none. */
  public LUT lutOrDefault(int channel) {
    if (channel < luts.size()) {
      return (LUT) luts.get(channel).clone();
    }
    Color[] colours = {
      Color.RED, Color.GREEN, Color.BLUE, Color.WHITE, Color.CYAN, Color.MAGENTA, Color.YELLOW
    };
    boolean grey = channels == 1 || channels > colours.length;
    return LUT.createLutFromColor(grey ? Color.WHITE : colours[channel]);
  }

  public ImageInfo withLuts(List<LUT> value) {
    return changed(copy -> copy.luts = Collections.unmodifiableList(new ArrayList<>(value)));
  }

  /** {@code IJ.COMPOSITE}, {@code IJ.COLOR} or {@code IJ.GRAYSCALE}; 0 if not set. */
  public int displayMode() {
    return displayMode;
  }

  public ImageInfo withDisplayMode(int value) {
    return changed(copy -> copy.displayMode = value);
  }

  /** One label, possibly null, for each {@link #stackIndex}; or none. */
  public List<String> sliceLabels() {
    return sliceLabels;
  }

  public ImageInfo withSliceLabels(List<String> value) {
    return changed(copy -> copy.sliceLabels = Collections.unmodifiableList(new ArrayList<>(value)));
  }

  /** ImageJ's "Info" property; empty if there is none. */
  public String text() {
    return text;
  }

  public ImageInfo withText(String value) {
    return changed(copy -> copy.text = value);
  }

  public Optional<Overlay> overlay() {
    return Optional.ofNullable(overlay);
  }

  /** With {@code value} as the overlay, or with none if it is null. */
  public ImageInfo withOverlay(Overlay value) {
    return changed(copy -> copy.overlay = value);
  }

  /** What the file, or an open image, records about the optics of a channel. */
  public RecordedOptics optics(int channel) {
    return channel < optics.size() ? optics.get(channel) : RecordedOptics.UNKNOWN;
  }

  /** With the optics of each channel. */
  public ImageInfo withOptics(List<RecordedOptics> value) {
    return changed(copy -> copy.optics = new ArrayList<>(value));
  }

  /** Where and when the image was taken. */
  public Acquisition acquisition() {
    return acquisition;
  }

  public ImageInfo withAcquisition(Acquisition value) {
    return changed(copy -> copy.acquisition = value);
  }

  /** What the user should know about how the file was read. */
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  public ImageInfo withWarning(String warning) {
    return changed(
        copy -> {
          copy.warnings = new ArrayList<>(warnings);
          copy.warnings.add(warning);
        });
  }
}
