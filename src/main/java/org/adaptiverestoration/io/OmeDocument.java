package org.adaptiverestoration.io;

import ij.measure.Calibration;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.adaptiverestoration.image.Numbers;

/** Writes the OME-XML, in the schema of June 2016, of a TIFF file that holds one image. */
public final class OmeDocument {
  public static final String CREATOR = "Adaptive Restoration";

  private static final String NAMESPACE = "http://www.openmicroscopy.org/Schemas/OME/2016-06";
  private static final String SCHEMA_INSTANCE = "http://www.w3.org/2001/XMLSchema-instance";
  private static final String IMAGE = "Image:0";
  private static final String INSTRUMENT = "Instrument:0";
  private static final String OBJECTIVE = "Objective:0:0";
  private static final String ANNOTATION = "Annotation:0";
  private static final Pattern DATE =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?(Z|[+-]\\d\\d:\\d\\d)?");
  private static final Pattern NOT_XML =
      Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

  private final ImageInfo info;
  private final Acquisition acquisition;
  private final RecordedOptics lens;
  private final int samples;
  private final XMLStreamWriter xml;

  private OmeDocument(ImageInfo info, XMLStreamWriter xml) {
    this.info = info;
    this.acquisition = info.acquisition();
    this.lens =
        RecordedOptics.sharedBy(
            IntStream.range(0, info.channels())
                .mapToObj(info::optics)
                .collect(Collectors.toList()));
    this.samples = info.channels() / info.stackChannels();
    this.xml = xml;
  }

  /** The document for big-endian pages in ImageJ's order. */
  public static String of(ImageInfo info) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newFactory().createXMLStreamWriter(text);
      new OmeDocument(info, xml).write();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException("Writing to a string cannot fail.", e);
    }
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>" + text;
  }

  private void write() throws XMLStreamException {
    xml.writeStartElement("OME");
    xml.writeDefaultNamespace(NAMESPACE);
    xml.writeNamespace("xsi", SCHEMA_INSTANCE);
    xml.writeAttribute(
        "xsi", SCHEMA_INSTANCE, "schemaLocation", NAMESPACE + " " + NAMESPACE + "/ome.xsd");
    put("Creator", CREATOR);
    if (acquisition.well().isPresent()) {
      plate(acquisition.well().get());
    }
    boolean hasLens =
        lens.numericalAperture() > 0
            || lens.immersionIndex() > 0
            || lens.magnification() > 0
            || !lens.objective().isEmpty();
    if (hasLens) {
      start("Instrument", INSTRUMENT);
      empty("Objective", OBJECTIVE);
      put("Model", lens.objective());
      put("LensNA", lens.numericalAperture());
      put("NominalMagnification", lens.magnification());
      xml.writeEndElement();
    }
    image(hasLens);
    start("StructuredAnnotations", "");
    start("CommentAnnotation", ANNOTATION);
    put("Namespace", OmeMetadata.INFO_NAMESPACE);
    text("Value", info.text());
    xml.writeEndDocument();
  }

  private void plate(Acquisition.Well well) throws XMLStreamException {
    start("Plate", "Plate:0");
    put("Name", well.plate);
    start("Well", "Well:0:0");
    put("Row", well.row);
    put("Column", well.column);
    start("WellSample", "WellSample:0:0:0");
    put("Index", well.sample);
    position("Position", well.position, "XY");
    empty("ImageRef", IMAGE);
    xml.writeEndElement();
    xml.writeEndElement();
    xml.writeEndElement();
  }

  private void image(boolean hasLens) throws XMLStreamException {
    start("Image", IMAGE);
    put("Name", acquisition.name().isEmpty() ? info.title() : acquisition.name());
    if (DATE.matcher(acquisition.date()).matches()) {
      text("AcquisitionDate", acquisition.date());
    }
    if (hasLens) {
      empty("InstrumentRef", INSTRUMENT);
      empty("ObjectiveSettings", OBJECTIVE);
      put("RefractiveIndex", lens.immersionIndex());
    }
    if (acquisition.stage().isKnown()) {
      empty("StageLabel", "");
      put("Name", acquisition.stage().name.isEmpty() ? "Position" : acquisition.stage().name);
      position("", acquisition.stage(), "XYZ");
    }
    pixels();
    empty("AnnotationRef", ANNOTATION);
    xml.writeEndElement();
  }

  private void pixels() throws XMLStreamException {
    start("Pixels", "Pixels:0");
    put("DimensionOrder", "XYCZT");
    put("Type", pixelType());
    put("BigEndian", "true");
    put("Interleaved", Boolean.toString(samples > 1));
    for (int axis = 0; axis < 3; axis++) {
      put("Size" + "XYZ".charAt(axis), info.shape().size(axis));
      put("PhysicalSize" + "XYZ".charAt(axis), info.voxelSize().along(axis));
    }
    put("SizeC", info.channels());
    put("SizeT", info.frames());
    Calibration calibration = info.calibration();
    if (calibration.frameInterval > 0) {
      put(
          "TimeIncrement",
          calibration.frameInterval * TimeUnits.seconds(calibration.getTimeUnit()));
    }
    for (int c = 0; c < info.stackChannels(); c++) {
      channel(c);
    }
    empty("TiffData", "");
    put("IFD", 0);
    put("PlaneCount", info.stackSize());
    for (int i = 0; i < info.stackSize(); i++) {
      int inFrame = info.stackChannels() * info.shape().depth();
      plane(i % info.stackChannels(), i % inFrame / info.stackChannels(), i / inFrame);
    }
    xml.writeEndElement();
  }

  private String pixelType() {
    PixelType type = samples > 1 ? PixelType.UINT8 : info.type();
    return type == PixelType.FLOAT32 ? "float" : type.name().toLowerCase(Locale.ROOT);
  }

  private void channel(int c) throws XMLStreamException {
    RecordedOptics optics = info.optics(c * samples);
    empty("Channel", "Channel:0:" + c);
    put("Name", optics.name().isEmpty() ? sharedLabel(c) : optics.name());
    put("SamplesPerPixel", samples);
    put("AcquisitionMode", optics.microscope().acquisitionMode());
    // Unmarked, a grey channel without a wavelength would be read as transmitted light.
    String unlit = optics.emission() > 0 ? "" : "Other";
    put("IlluminationType", optics.isTransmitted() ? "Transmitted" : unlit);
    put("PinholeSize", optics.pinhole());
    put("ExcitationWavelength", optics.excitation());
    put("EmissionWavelength", optics.emission());
    if (samples == 1) {
      put("Color", info.lutOrDefault(c).getRGB(255) << 8 | 0xff);
    }
  }

  /** A label that all planes of a channel have, and no others, is ImageJ's way to name it. */
  private String sharedLabel(int channel) {
    List<String> labels = info.sliceLabels();
    String label = labels.isEmpty() || info.stackChannels() == 1 ? null : labels.get(channel);
    boolean names =
        label != null
            && !label.equals(ChannelMarks.numbered(info.channels()).get(channel))
            && IntStream.range(0, labels.size())
                .allMatch(
                    i -> label.equals(labels.get(i)) == (i % info.stackChannels() == channel));
    return names ? label : "";
  }

  private void plane(int c, int z, int t) throws XMLStreamException {
    Optional<Acquisition.Exposure> exposure = acquisition.exposure(c, z, t);
    if (exposure.isPresent()) {
      empty("Plane", "");
      put("TheC", c);
      put("TheZ", z);
      put("TheT", t);
      put("DeltaT", exposure.get().start);
      put("ExposureTime", exposure.get().duration);
      position("Position", exposure.get().position, "XYZ");
    }
  }

  private void position(String prefix, Acquisition.Position position, String axes)
      throws XMLStreamException {
    for (int axis = 0; axis < axes.length(); axis++) {
      put(prefix + axes.charAt(axis), position.xyz[axis]);
      if (position.inMicrometres && Double.isFinite(position.xyz[axis])) {
        put(prefix + axes.charAt(axis) + "Unit", "µm");
      }
    }
  }

  private void start(String element, String id) throws XMLStreamException {
    xml.writeStartElement(element);
    put("ID", id);
  }

  private void empty(String element, String id) throws XMLStreamException {
    xml.writeEmptyElement(element);
    put("ID", id);
  }

  private void text(String element, String content) throws XMLStreamException {
    xml.writeStartElement(element);
    xml.writeCharacters(NOT_XML.matcher(content).replaceAll("?"));
    xml.writeEndElement();
  }

  private void put(String attribute, double value) throws XMLStreamException {
    put(attribute, Double.isFinite(value) ? Numbers.exact(value) : "");
  }

  private void put(String attribute, int value) throws XMLStreamException {
    put(attribute, Integer.toString(value));
  }

  /** Leaves out what is empty. */
  private void put(String attribute, String value) throws XMLStreamException {
    if (!value.isEmpty()) {
      xml.writeAttribute(attribute, NOT_XML.matcher(value).replaceAll("?"));
    }
  }
}
