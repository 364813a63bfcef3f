package org.adaptiverestoration.io;

import static org.adaptiverestoration.io.tiff.TiffBuilder.image;
import static org.adaptiverestoration.io.tiff.TiffBuilder.ome;
import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.plugin.ChannelArranger;
import ij.plugin.ChannelSplitter;
import ij.plugin.Duplicator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiverestoration.io.formats.ImageFile;
import org.adaptiverestoration.io.tiff.TiffBuilder;
import org.adaptiverestoration.testing.SharedFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordedOpticsTest {
  private static final String LENS =
      "<Instrument><Objective ID='o' LensNA='1.4' Immersion='Oil'/></Instrument>";
  private static final String CHANNELS =
      "<Channel EmissionWavelength='450'/><Channel EmissionWavelength='520'/>"
          + "<Channel EmissionWavelength='600'/>";

  @TempDir Path folder;

  private ImageInfo file(String xml, int planes) throws IOException {
    Path path =
        new TiffBuilder()
            .planes(new int[planes])
            .describe(ome("a", xml))
            .write(folder.resolve("a.tif"));
    return ImageFile.open(path).series().get(0).info();
  }

  private static String with(String settings, String image) {
    return image.replace("<Pixels", settings + "<Pixels");
  }

  /** As Bio-Formats' importer leaves an image. */
  private static ImagePlus imported(String xml, String series, int channels) {
    ImagePlus image =
        IJ.createImage("a.czi - " + series, "16-bit composite-mode", 6, 4, channels, 2, 1);
    for (int i = 0; i < 2 * channels; i++) {
      String label =
          "c:%d/%d z:%d/2 - %s".formatted(i % channels + 1, channels, i / channels + 1, series);
      image.getStack().setSliceLabel(label, i + 1);
    }
    FileInfo info = new FileInfo();
    info.description = xml;
    image.setFileInfo(info);
    return image;
  }

  private static RecordedOptics optics(ImagePlus image, int channel) {
    return new ImagePlusSource(image).info().optics(channel);
  }

  private static List<Double> emissions(ImagePlus image) {
    return IntStream.range(0, image.getNChannels())
        .mapToObj(c -> optics(image, c).emission())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "0.8, Medium='Water', 1.333",
    "1.3, Medium='Water' RefractiveIndex='1.406', 1.406",
    "1.4, RefractiveIndex='1.0', 1.515",
    "1.4, Medium='Other', 1.515"
  })
  void whatWasUsedComesBeforeWhatTheLensWasMadeFor(String na, String settings, double index)
      throws IOException {
    String image = with("<ObjectiveSettings ID='o' " + settings + "/>", image("CZT", 1, 1, 1, ""));
    assertThat(file(LENS.replace("1.4", na) + image, 1).optics(0).immersionIndex())
        .isEqualTo(index);
  }

  @Test
  void theInstrumentTellsObjectivesApart() throws IOException {
    String both =
        "<Instrument ID='a'><Objective ID='o' LensNA='0.3'/></Instrument>"
            + "<Instrument ID='b'><Objective ID='o' LensNA='0.9'/></Instrument>";
    String image = image("CZT", 1, 1, 1, "");
    assertThat(file(both + with("<InstrumentRef ID='b'/>", image), 1).optics(0).numericalAperture())
        .isEqualTo(0.9);
    assertThat(file(both + image, 1).optics(0).numericalAperture()).isNaN();
  }

  @Test
  void eachChannelHasItsKindOfMicroscope() throws IOException {
    String channels =
        "<Channel AcquisitionMode='SpinningDiskConfocal' PinholeSize='0.05' PinholeSizeUnit='mm'/>"
            + "<Channel AcquisitionMode='WideField' ContrastMethod='DIC'/>"
            + "<Channel PinholeSize='80' Name='T-PMT'/><Channel Name='td-Tomato'/>";
    ImageInfo info = file(image("CZT", 4, 1, 1, channels), 4);
    assertThat(IntStream.range(0, 4).mapToObj(info::optics))
        .map(optics -> optics.microscope() + " " + optics.pinhole() + " " + optics.isTransmitted())
        .containsExactly(
            "SPINNING_DISK 50.0 false",
            "WIDEFIELD NaN true",
            "CONFOCAL 80.0 true",
            "UNKNOWN NaN false");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "HC PL APO CS2    63x/1.30 GLYC | 63 | 1.3 | 1.47",
        "Plan-Apochromat 40x/1.4 Oil DIC M27 | 40 | 1.4 | 1.515",
        "C-Apochromat 40x/1,20 W Korr | 40 | 1.2 | 1.333",
        "HCX PL APO 63.0x1.40 OIL UV | 63 | 1.4 | 1.515",
        "UPLSAPO 60X NA:1.30 silicone oil | 60 | 1.3 | 1.406",
        "Plan Apo λ 20x | 20 | NaN | NaN",
        "LCI Plan-Neofluar 25x/0.8 Oil/Glyc/W | 25 | 0.8 | NaN",
        "Fairly wide 10x 0.45 WD 4.0 | 10 | 0.45 | NaN"
      })
  void anObjectivesNameGivesItsNumbers(String name, Double times, Double na, Double index) {
    RecordedOptics optics = ImpliedOptics.completed(RecordedOptics.UNKNOWN.withObjective(name));
    assertThat(List.of(optics.magnification(), optics.numericalAperture(), optics.immersionIndex()))
        .containsExactly(times, na, index);
  }

  @Test
  void channelsKeepTheirOpticsWhenTheXmlGoesStale() {
    ImagePlus image = imported(ome("a", LENS + image("CZT", 3, 2, 1, CHANNELS)), "a", 3);
    assertThat(emissions(image)).containsExactly(450.0, 520.0, 600.0);
    ImagePlus part = new Duplicator().run(image, 2, 3, 1, 2, 1, 1);
    assertThat(emissions(part)).containsExactly(520.0, 600.0);

    part.getStack().setSliceLabel(null, 1);
    part.getStack().setSliceLabel(null, 2);
    assertThat(emissions(part)).containsExactly(Double.NaN, Double.NaN);
    assertThat(optics(part, 0).numericalAperture()).isEqualTo(1.4);
  }

  @Test
  void aResultKeepsItsOpticsThroughSavingDuplicatingAndReordering() throws IOException {
    ImageInfo info = file(LENS + image("CZT", 3, 1, 1, CHANNELS), 3);
    Path saved = folder.resolve("result.tif");
    try (FileSink sink = ImageFile.create(saved, info)) {
      sink.finish(info);
      sink.publish();
    }
    assertThat(ImageFile.open(saved).series().get(0).info().optics(2)).isEqualTo(info.optics(2));
    ImagePlus opened = IJ.openImage(saved.toString());
    assertThat(emissions(new Duplicator().run(opened, 2, 2, 1, 1, 1, 1))).containsExactly(520.0);
    // Split Channels leaves neither the Info nor the XML.
    assertThat(optics(ChannelSplitter.split(opened)[1], 0)).isEqualTo(RecordedOptics.UNKNOWN);
    ImagePlus reordered = ChannelArranger.run(opened, new int[] {3, 1, 2});
    assertThat(emissions(reordered)).containsExactly(600.0, 450.0, 520.0);
    ImagePlus again = ImagePlusSink.load(new ImagePlusSource(reordered));
    assertThat(emissions(again)).containsExactly(600.0, 450.0, 520.0);
    assertThat(again.getInfoProperty()).containsOnlyOnce("optics.format = 1");
  }

  @Test
  void aSeriesIsKnownByItsNumberOrItsLabelsOrNotAtAll() {
    String first = image("CZT", 3, 2, 1, CHANNELS).replace("<Image>", "<Image Name='x'>");
    String xml = ome("a", LENS + first + first.replace("'x'", "'y - x'").replace("520", "530"));
    assertThat(optics(imported(xml, "y - x", 3), 1).emission()).isEqualTo(530);
    ImagePlus unnamed = imported(xml, "other", 3);
    assertThat(emissions(unnamed)).containsExactly(450.0, Double.NaN, 600.0);
    unnamed.setProperty("Series", 0);
    assertThat(emissions(unnamed)).containsExactly(450.0, 520.0, 600.0);
  }

  @Test
  void theInfoServesWhereThereIsNoXml() {
    ImagePlus image = imported(null, "b", 2);
    image.setProperty(
        "Info",
        """
         Series 0 Name = a
         Series 1 Name = b
         a SizeC = 1
         b SizeC = 2
        a Image #0|ATLConfocalSettingDefinition #0|ObjectiveName = HC PL APO 20x/0.75 DRY
        b Image #0|ATLConfocalSettingDefinition #0|ObjectiveName = HC PL APO    63x/1.30 GLYC
        b Image #0|ATLConfocalSettingDefinition #0|PinholeAiry = 0.8
        EmWavelength = 595.0
        Information|Image|Channel|ExcitationWavelength #1 = 405
        Information|Image|Channel|ExcitationWavelength #2 = 488
        """);
    assertThat(optics(new Duplicator().run(image, 2, 2, 1, 2, 1, 1), 0))
        .isEqualTo(
            new RecordedOptics(1.3, 1.47, Double.NaN, 488)
                .with(RecordedOptics.Quantity.MAGNIFICATION, 63)
                .with(RecordedOptics.Quantity.PINHOLE_AIRY, 0.8)
                .withMicroscope(Microscope.CONFOCAL)
                .withObjective("HC PL APO 63x/1.30 GLYC"));
  }

  @Test
  void realFilesGiveTheirOptics() throws IOException {
    Path vendor = SharedFiles.require("real/vendor");
    ImagePlus nikon =
        imported(Files.readString(vendor.resolve("multichannel.nd2.ome.xml")), "a", 4);
    assertThat(emissions(nikon)).containsExactly(Double.NaN, 450.0, 512.0, 595.0);
    assertThat(IntStream.range(0, 4).filter(c -> optics(nikon, c).isTransmitted()))
        .containsExactly(0);
    RecordedOptics leica =
        optics(imported(Files.readString(vendor.resolve("xz.lif.ome.xml")), "xzy", 2), 1);
    assertThat(leica.numericalAperture()).isEqualTo(1.3);
    assertThat(leica.microscope()).isEqualTo(Microscope.CONFOCAL);
    assertThat(leica.name()).isEqualTo("Leica/TRITC");
  }
}
