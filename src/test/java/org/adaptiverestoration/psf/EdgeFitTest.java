package org.adaptiverestoration.psf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.adaptiverestoration.image.Curve;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Volume;
import org.adaptiverestoration.testing.Edges;
import org.adaptiverestoration.testing.Scenes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeFitTest {
  @ParameterizedTest
  @CsvSource({
    "GAUSSIAN,2,90,1",
    "GAUSSIAN,2,83,3",
    "GAUSSIAN,1,40,1",
    "GAUSSIAN,1.2,0,1",
    "GAUSSIAN,5,275,2",
    "PILLBOX,5,90,1",
    "PILLBOX,5,110,2",
    "PILLBOX,2.5,7,0.5",
    "PILLBOX,3,45,0"
  })
  void findsTheModelAndItsSize(BlurModel.Kind kind, double size, double degrees, double noise) {
    EdgeFit fit = EdgeFit.of(Edges.of(new BlurModel(kind, size, 0).psf(), degrees, noise));
    assertThat(fit.model().kind()).isEqualTo(kind);
    assertThat(fit.model().size()).isCloseTo(size, withinPercentage(5));
    assertThat(Math.IEEEremainder(fit.findings().value("edge_angle") - degrees, 180))
        .isCloseTo(0, within(0.5));
    assertThat(fit.findings().value("edge_step")).isCloseTo(100, within(2.0));
  }

  @Test
  void theLineSpreadIsTheProjectedPsf() {
    Curve spread =
        EdgeFit.of(Edges.of(PsfGenerator.gaussian(3, 3, 0), 80, 0)).findings().curves().get(1);
    double[] measured = spread.series().get(0).values();
    for (int i = 0; i < measured.length; i++) {
      double bell = Math.exp(-Math.pow(spread.x()[i], 2) / 18) / Math.sqrt(18 * Math.PI);
      assertThat(measured[i]).isCloseTo(bell, within(0.004));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {90, 70})
  void aSharpEdgeIsNoBlur(double degrees) {
    assertThat(EdgeFit.of(Edges.of(Psf.NONE, degrees, 1)).model().kind())
        .isEqualTo(BlurModel.Kind.NONE);
  }

  @Test
  void aNoisyEdgeIsStillAnEdge() {
    assertThat(
            EdgeFit.of(Edges.of(PsfGenerator.gaussian(2, 2, 0), 80, 40))
                .findings()
                .value("edge_step"))
        .isCloseTo(100, within(6.0));
  }

  @Test
  void saysSoWhereThereIsNoEdge() {
    Shape shape = new Shape(64, 48);
    List<Volume> without =
        List.of(
            Volume.constant(shape, 7),
            Scenes.noisy(Volume.constant(shape, 7), 1, 1),
            Scenes.noisy(Volume.generate(shape, (x, y, z) -> x), 1, 1),
            Volume.generate(shape, (x, y, z) -> Math.abs(x - 30) < 4 ? 1 : 0),
            Scenes.balls(shape, 2));
    for (Volume plane : without) {
      assertThatThrownBy(() -> EdgeFit.of(plane)).hasMessageContaining("no edge");
    }
  }
}
