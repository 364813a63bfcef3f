package org.adaptiverestoration.image;

import java.util.LinkedHashMap;
import java.util.Map;

/** A method for planes, made to take volumes: it restores each slice, with shared estimates. */
public final class SliceBySlice implements RestorationMethod {
  private final RestorationMethod planar;

  public SliceBySlice(RestorationMethod planar) {
    this.planar = planar;
  }

  @Override
  public Filter fit(Sample sample) {
    Piece typical = sample.typicalPiece();
    Shape shape = sample.shape();
    Filter filter =
        planar.fit(Sample.spreadPieces(shape.depth(), shape.plane(), z -> slice(typical, z)));
    return Filter.ofPieces(filter.findings(), piece -> restored(filter, piece));
  }

  private static Piece slice(Piece volume, int z) {
    return volume.crop(new Box(0, 0, z, volume.data().shape().plane()));
  }

  private static Restoration restored(Filter filter, Piece piece) {
    Shape shape = piece.data().shape();
    Volume stack = new Volume(shape);
    Map<String, Volume> maps = new LinkedHashMap<>();
    for (int z = 0; z < shape.depth(); z++) {
      Piece slice = slice(piece, z);
      Restoration plane =
          Progress.part(
              (double) z / shape.depth(), (z + 1.0) / shape.depth(), () -> filter.apply(slice));
      stack.paste(plane.volume(), 0, 0, z);
      for (Map.Entry<String, Volume> map : plane.maps().entrySet()) {
        maps.computeIfAbsent(map.getKey(), name -> new Volume(shape))
            .paste(map.getValue(), 0, 0, z);
      }
    }
    Restoration whole = Restoration.of(stack);
    for (Map.Entry<String, Volume> map : maps.entrySet()) {
      whole = whole.withMap(map.getKey(), map.getValue());
    }
    return whole;
  }

  @Override
  public Footprint footprint() {
    return planar.footprint();
  }

  @Override
  public boolean isVolumetric() {
    return true;
  }
}
