package org.adaptiverestoration.image;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PieceTest {
  /** Each value spells out its frame, slice, row and column. */
  private static final Recording NUMBERED =
      new Recording() {
        @Override
        public Shape shape() {
          return new Shape(9, 8, 3);
        }

        @Override
        public int frames() {
          return 4;
        }

        @Override
        public Volume read(int frame, Box box) {
          return Volume.generate(shape(), (x, y, z) -> 1000 * frame + 100 * z + 10 * y + x)
              .crop(box);
        }

        @Override
        public double ceiling(int frame, int z) {
          return 5000 + z;
        }
      };

  private final Piece piece = Piece.read(NUMBERED, 1, new Box(4, 3, 2, new Shape(3, 3)));

  @Test
  void neighborsShareTheWindowAndEndWithTheRecording() {
    assertThat(piece.neighbor(-2, 2).get().data().get(0, 0, 0)).isEqualTo(3034);
    assertThat(piece.neighbor(1, 0)).isEmpty();
    assertThat(piece.neighbor(-3, 0)).isEmpty();
    assertThat(piece.neighbor(0, -2)).isEmpty();
    assertThat(piece.neighbor(0, 3)).isEmpty();
  }

  @Test
  void cropKeepsItsPlaceAndCeiling() {
    Piece part = piece.crop(new Box(1, 2, 0, new Shape(1, 1)));
    assertThat(part.data().values()).containsExactly(1255);
    assertThat(part.neighbor(0, 1).get().data().values()).containsExactly(2255);
    assertThat(part.ceiling(0)).isEqualTo(5002);
  }

  @Test
  void changeReachesTheNeighbors() {
    Piece negated = piece.map(data -> data.map(value -> -value));
    assertThat(negated.data().get(0, 0, 0)).isEqualTo(-1234);
    assertThat(negated.neighbor(-1, 0).get().data().get(0, 0, 0)).isEqualTo(-1134);
    assertThat(negated.ceiling(0)).isInfinite();
  }

  @Test
  void methodForPlanesSeesTheOtherSlicesOfVolume() {
    RestorationMethod takeNextSlice =
        new RestorationMethod() {
          @Override
          public Filter fit(Sample sample) {
            return Filter.ofPieces(
                Findings.NONE, own -> Restoration.of(own.neighbor(1, 0).orElse(own).data()));
          }

          @Override
          public Footprint footprint() {
            return Footprint.of(0, 0, 0, 8);
          }
        };
    Volume stack = Volume.generate(new Shape(1, 1, 3), (x, y, z) -> z);
    assertThat(takeNextSlice.restore(stack).volume().values()).containsExactly(1, 2, 2);
  }
}
