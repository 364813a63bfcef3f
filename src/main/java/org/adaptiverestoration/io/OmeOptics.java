package org.adaptiverestoration.io;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.adaptiverestoration.io.RecordedOptics.Quantity;

/** Takes the optics of an image's channels from OME-XML. */
final class OmeOptics {
  private static final Pattern TRANSMITTED_CONTRAST =
      Pattern.compile(
          "Brightfield|Phase|DIC|HoffmanModulation|ObliqueIllumination|PolarizedLight|Darkfield");
  private static final String WHITE = "-1";

  private OmeOptics() {}

  /** One for each Channel element, and at least one. */
  static List<RecordedOptics> of(OmeXml root, OmeXml image) {
    RecordedOptics lens = lens(root, image);
    List<OmeXml> channels = image.all("Pixels", "Channel");
    boolean anyEmits = channels.stream().anyMatch(c -> c.number("EmissionWavelength") > 0);
    List<RecordedOptics> optics = new ArrayList<>();
    for (OmeXml channel : channels) {
      optics.add(channel(channel, anyEmits).orElse(lens));
    }
    return optics.isEmpty() ? Collections.singletonList(lens) : optics;
  }

  /** What holds for all channels. */
  static RecordedOptics lens(OmeXml root, OmeXml image) {
    OmeXml settings = image.first("ObjectiveSettings");
    OmeXml objective = objective(root, image.first("InstrumentRef").get("ID"), settings.get("ID"));
    double aperture = LengthUnits.tidy(objective.number("LensNA"));
    double nominal = objective.number("NominalMagnification");
    // What was used comes before what the lens was made for. An index below the NA is a default
    // that nobody set.
    double index =
        DoubleStream.of(
                settings.number("RefractiveIndex"),
                Immersion.indexIn(settings.get("Medium")),
                Immersion.indexIn(objective.get("Immersion")))
            .filter(candidate -> candidate >= 1 && !(candidate < aperture))
            .findFirst()
            .orElse(Double.NaN);
    return RecordedOptics.UNKNOWN
        .with(Quantity.NA, aperture)
        .with(Quantity.IMMERSION_INDEX, index)
        .with(
            Quantity.MAGNIFICATION,
            nominal > 0 ? nominal : objective.number("CalibratedMagnification"))
        .withObjective(objective.get("Model"));
  }

  /** The objective in use, if the references leave just one. Instruments may repeat an ID. */
  private static OmeXml objective(OmeXml root, String instrumentId, String objectiveId) {
    List<OmeXml> own =
        withId(root.all("Instrument"), instrumentId).stream()
            .flatMap(instrument -> instrument.all("Objective").stream())
            .collect(Collectors.toList());
    List<OmeXml> found = withId(own, objectiveId);
    if (found.isEmpty() && !objectiveId.isEmpty()) {
      found = withId(root.all("Instrument", "Objective"), objectiveId);
    }
    return found.size() == 1 ? found.get(0) : root.first("");
  }

  private static List<OmeXml> withId(List<OmeXml> elements, String id) {
    return elements.stream()
        .filter(element -> id.isEmpty() || element.get("ID").equals(id))
        .collect(Collectors.toList());
  }

  private static RecordedOptics channel(OmeXml channel, boolean anyEmits) {
    double emission = 1000 * channel.micrometres("EmissionWavelength", "nm");
    double excitation = 1000 * channel.micrometres("ExcitationWavelength", "nm");
    String mode = channel.get("AcquisitionMode");
    String illumination = channel.get("IlluminationType");
    String contrast = channel.get("ContrastMethod");
    // All that marks transmitted light in an ND2 is a grey channel with no wavelength of its own.
    boolean unmarked =
        anyEmits
            && !(emission > 0 || excitation > 0)
            && (illumination + contrast + channel.get("Fluor")).isEmpty()
            && channel.get("Color").equals(WHITE);
    return RecordedOptics.UNKNOWN
        .with(Quantity.EMISSION, LengthUnits.tidy(emission))
        .with(Quantity.EXCITATION, LengthUnits.tidy(excitation))
        .with(Quantity.PINHOLE, channel.micrometres("PinholeSize", "um"))
        .withMicroscope(
            illumination.equals("NonLinear") ? Microscope.MULTIPHOTON : Microscope.named(mode))
        .withTransmitted(
            unmarked
                || mode.equals("BrightField")
                || illumination.equals("Transmitted")
                || TRANSMITTED_CONTRAST.matcher(contrast).matches())
        .withName(channel.get("Name"));
  }
}
