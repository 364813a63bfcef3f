package org.adaptiverestoration.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiverestoration.command.job.Channel;
import org.adaptiverestoration.command.job.Job;
import org.adaptiverestoration.command.job.OpenFiles;
import org.adaptiverestoration.command.job.Selection;
import org.adaptiverestoration.command.keys.Advanced;
import org.adaptiverestoration.command.keys.ImageRef;
import org.adaptiverestoration.command.keys.NumberList;
import org.adaptiverestoration.command.keys.OnlyWith;
import org.adaptiverestoration.command.keys.ValueText;
import org.adaptiverestoration.image.Findings;
import org.adaptiverestoration.image.RestorationException;
import org.adaptiverestoration.image.SettingException;
import org.adaptiverestoration.image.VoxelSize;
import org.adaptiverestoration.io.ImageInfo;
import org.adaptiverestoration.io.ImageSource;
import org.adaptiverestoration.psf.Psf;
import org.adaptiverestoration.psf.PsfCenter;
import org.adaptiverestoration.psf.PsfGenerator;
import org.adaptiverestoration.psf.Quadrature;
import org.scijava.plugin.Parameter;

/** The keys that describe the blur, shared by every command that takes one. */
public abstract class PsfOptions extends MethodCommand {
  private static final List<String> VOLUMETRIC_METHODS =
      Arrays.asList("auto", "richardson-lucy", "wiener", "inverse", "landweber", "nvf");

  @Parameter(
      label = "Blur (PSF)",
      description =
          "The kind of blur: its point-spread function. widefield and confocal come from the optics,"
              + " and estimate from the image itself.",
      persist = false,
      required = false)
  PsfKind psf;

  @OnlyWith(
      key = "psf",
      values = {"gaussian", "pillbox", "motion", "sinc2"})
  @Parameter(
      label = "Blur size (pixels)",
      description =
          "The deviation of a Gaussian, the radius of a pillbox or of sinc2's first zero,"
              + " or the length of a motion.",
      min = "0.01",
      persist = false,
      required = false)
  Double psfSize;

  @OnlyWith(key = "psf", values = "motion")
  @Parameter(
      label = "Angle (degrees)",
      description = "The direction of the motion, counter-clockwise from the x axis.",
      persist = false,
      required = false)
  double psfAngle;

  @OnlyWith(key = "psf", values = "image")
  @Parameter(
      label = "PSF image",
      description =
          "The title of an open image, or a path; implies psf=image. It has one channel, or"
              + " one for each of the image's.",
      persist = false,
      required = false)
  ImageRef psfImage;

  @OnlyWith(
      key = "psf",
      values = {"widefield", "confocal"})
  @Parameter(
      label = "Numerical aperture",
      description = "The objective's NA. Read from the file when left out.",
      min = "0.01",
      max = "2",
      persist = false,
      required = false)
  Double na;

  @OnlyWith(
      key = "psf",
      values = {"widefield", "confocal"})
  @Parameter(
      label = "Emission wavelengths (nm)",
      description =
          "One for all channels, or one for each, such as 461,525. Read from the file when"
              + " left out.",
      persist = false,
      required = false)
  NumberList wavelength;

  @OnlyWith(
      key = "psf",
      values = {"widefield", "confocal"})
  @Parameter(
      label = "Immersion refractive index",
      description =
          "Air is 1, water 1.333, silicone 1.406, glycerol 1.47 and oil 1.515. Read from"
              + " the file when left out.",
      min = "1",
      max = "2.5",
      persist = false,
      required = false)
  Double immersionIndex;

  @OnlyWith(key = "psf", values = "confocal")
  @Parameter(
      label = "Excitation wavelengths (nm)",
      description = "One for all channels, or one for each. Read from the file when left out.",
      persist = false,
      required = false)
  NumberList excitation;

  @OnlyWith(key = "psf", values = "confocal")
  @Parameter(
      label = "Pinhole (Airy units)",
      description = "The pinhole's diameter; 1 is the Airy disc of each channel's emission.",
      min = "0",
      max = "20",
      persist = false,
      required = false)
  double pinhole = 1;

  @OnlyWith(
      key = "psf",
      values = {"widefield", "confocal", "image"})
  @Parameter(
      label = "Pixel size (um)",
      description =
          "The width of the image's pixels in the sample. Its calibration gives it when"
              + " left out.",
      min = "0.0001",
      persist = false,
      required = false)
  Double pixelSize;

  @OnlyWith(
      key = "psf",
      values = {"widefield", "confocal", "image"})
  @Parameter(
      label = "Slice spacing (um)",
      description =
          "The distance between the image's slices. Its calibration gives it when left out.",
      min = "0.0001",
      persist = false,
      required = false)
  Double zStep;

  @Advanced
  @OnlyWith(
      key = "psf",
      values = {"widefield", "confocal"})
  @Parameter(
      label = "Sample refractive index",
      description =
          "That of the mounting medium; the immersion's when left out. It matters with a"
              + " depth.",
      min = "1",
      max = "2.5",
      persist = false,
      required = false)
  Double sampleIndex;

  @Advanced
  @OnlyWith(
      key = "psf",
      values = {"widefield", "confocal"})
  @Parameter(
      label = "Depth in the sample (um)",
      description =
          "How far the specimen lies from the coverslip. Where the two indices differ,"
              + " spherical aberration grows with it.",
      min = "0",
      max = "5000",
      persist = false,
      required = false)
  double depth;

  @Advanced
  @OnlyWith(
      key = "psf",
      values = {"widefield", "confocal"})
  @Parameter(
      label = "Slices run",
      description =
          "Which way the focus moves from the first slice to the last. Spherical aberration"
              + " is not symmetric in z.",
      persist = false,
      required = false)
  SliceOrder sliceOrder = SliceOrder.INTO_SAMPLE;

  @Advanced
  @OnlyWith(key = "psf", values = "gaussian")
  @Parameter(
      label = "Blur size in y (pixels)",
      description = "The Gaussian's deviation along y; psf_size when left out.",
      min = "0",
      persist = false,
      required = false)
  Double psfSizeY;

  @Advanced
  @OnlyWith(key = "psf", values = "gaussian")
  @Parameter(
      label = "Blur size in z (slices)",
      description = "The Gaussian's deviation along z; above 0 the PSF is 3-D.",
      min = "0",
      persist = false,
      required = false)
  double psfSizeZ;

  @Advanced
  @OnlyWith(
      key = "psf",
      values = {"gaussian", "pillbox", "motion", "sinc2"})
  @Parameter(
      label = "PSF sampling",
      description =
          "How the formula becomes pixels: standard covers each pixel exactly for a pillbox"
              + " or motion, and takes the value at its centre otherwise. The others are"
              + " Davarian's quadrature rules.",
      persist = false,
      required = false)
  PsfSampling psfSampling = PsfSampling.STANDARD;

  @Advanced
  @OnlyWith(key = "psf_sampling", values = "sard")
  @Parameter(
      label = "Order of Sard's rule",
      description = "The rule is exact for polynomials below this degree.",
      min = "1",
      max = "4",
      persist = false,
      required = false)
  int psfOrder = 2;

  @Advanced
  @OnlyWith(key = "psf", values = "image")
  @Parameter(
      label = "PSF origin",
      description =
          "The PSF image's centroid, to the nearest half pixel, or its middle pixel. A PSF"
              + " made by this suite keeps the origin that it records.",
      persist = false,
      required = false)
  PsfCenter psfCenter = PsfCenter.CENTROID;

  @Advanced
  @OnlyWith(key = "psf", values = "image")
  @Parameter(
      label = "Resample PSF to the image's voxels",
      description =
          "Interpolates a PSF whose voxel size differs from the image's, which is otherwise"
              + " refused.",
      persist = false,
      required = false)
  boolean psfResample;

  @Advanced
  @OnlyWith(key = "psf", values = "image")
  @Parameter(
      label = "Remove the PSF's background",
      description =
          "For a measured PSF: subtracts the level of its outermost pixels, and smooths"
              + " away the noise there.",
      persist = false,
      required = false)
  boolean psfRemoveBackground;

  private final PsfCache cache = new PsfCache();
  private final EstimatedBlur estimated = new EstimatedBlur();

  PsfOptions() {}

  /** Whether leaving out the {@code psf} key means "none" rather than a mistake. */
  boolean psfIsOptional() {
    return false;
  }

  /** Whether the command runs with no blur given. */
  public final boolean needsNoPsf() {
    return psfIsOptional();
  }

  /** Whether the method, with its present settings, can work with a 3-D PSF. */
  boolean takesVolumetricPsf() {
    return VOLUMETRIC_METHODS.contains(entry().name());
  }

  @Override
  void settle() {
    super.settle();
    if (psf == null && psfImage != null) {
      psf = PsfKind.IMAGE;
    }
    SettingException.require(
        psf != null || psfIsOptional(),
        "Say what the blur is, such as psf=gaussian psf_size=2, or give psf_image.");
    SettingException.require(
        psf != PsfKind.IMAGE || psfImage != null, "psf=image needs psf_image: a title or a path.");
    if (kind().isFormula()) {
      SettingException.require(
          psfSize != null, "psf=" + ValueText.format(psf) + " needs psf_size.");
      formula();
    } else if (kind().isOptical()) {
      OpticalBlur.check(this);
    }
  }

  final PsfKind kind() {
    return psf == null ? PsfKind.NONE : psf;
  }

  /**
   * The PSF for the selection's channel of {@code image}, which is null for a command that needs no
   * input. Nothing is reported.
   */
  final Psf psfFor(ImageSource image, Selection selection) {
    check();
    try (OpenFiles files = new OpenFiles()) {
      return psfFor(new Job(MemoryRun.scratch(files), image, selection), selection.channel());
    }
  }

  Psf psfFor(Job job, int channel) {
    return psf(job.channels().get(channel));
  }

  /** The PSF of one channel. What was read, assumed or measured for it is reported there. */
  Psf psf(Channel channel) {
    ImageInfo image = channel.info();
    FoundPsf found =
        kind() == PsfKind.ESTIMATE
            ? estimated.of(channel)
            : find(channel.job(), image, channel.index());
    if (found.psf().isVolumetric() && !takesVolumetricPsf()) {
      throw new RestorationException("The PSF is 3-D, but " + onlyTwoDimensions());
    } else if (found.psf().isVolumetric() && image.shape().depth() == 1) {
      found =
          new FoundPsf(found.psf().inFocusPlane(), found.findings())
              .warning("The image has one slice, so only the in-focus plane of the PSF is used.");
    }
    channel.report(found.findings());
    return found.psf();
  }

  private String onlyTwoDimensions() {
    List<String> others = new ArrayList<>(VOLUMETRIC_METHODS);
    boolean inOtherForms = others.remove(entry().name());
    return entry().name()
        + (inOtherForms ? " with these settings" : "")
        + " works in 2-D only; these take a 3-D PSF: "
        + String.join(", ", others)
        + ".";
  }

  /** The PSF for a channel of an image so described, made once for all files of a batch. */
  final FoundPsf find(Job job, ImageInfo image, int channel) {
    if (kind().isFormula()) {
      return formula();
    } else if (kind().isOptical()) {
      OpticalBlur blur = new OpticalBlur(this, image, channel);
      blur.recordChoices(job);
      return cache.get(blur::make, options(), blur.inputs());
    } else if (kind() == PsfKind.IMAGE) {
      SuppliedBlur blur = new SuppliedBlur(this, job.open(psfImage), image, channel);
      return cache.get(blur::make, options(), blur.inputs());
    }
    return new FoundPsf(Psf.NONE, Findings.NONE);
  }

  private FoundPsf formula() {
    return cache.get(() -> new FoundPsf(generate(), Findings.NONE), options());
  }

  private Psf generate() {
    boolean standard = psfSampling == PsfSampling.STANDARD;
    Quadrature rule =
        psfSampling == PsfSampling.SARD
            ? Quadrature.sard(psfOrder)
            : psfSampling == PsfSampling.TRAPEZOID ? Quadrature.TRAPEZOID : Quadrature.RECTANGLE;
    switch (psf) {
      case PILLBOX:
        return standard ? PsfGenerator.pillbox(psfSize) : PsfGenerator.pillbox(psfSize, rule);
      case MOTION:
        return standard
            ? PsfGenerator.motion(psfSize, psfAngle)
            : PsfGenerator.motion(psfSize, psfAngle, rule);
      case SINC2:
        return PsfGenerator.sinc2(psfSize, rule);
      default:
        return PsfGenerator.gaussian(
            psfSize, psfSizeY == null ? psfSize : psfSizeY, psfSizeZ, rule);
    }
  }

  /** The voxel size of {@code image}: from the keys, or else from its calibration. */
  final VoxelSize voxelSize(ImageInfo image) {
    VoxelSize calibrated = image.voxelSize();
    return new VoxelSize(
        pixelSize == null ? calibrated.along(0) : pixelSize,
        pixelSize == null ? calibrated.along(1) : pixelSize,
        zStep == null ? calibrated.along(2) : zStep);
  }
}
