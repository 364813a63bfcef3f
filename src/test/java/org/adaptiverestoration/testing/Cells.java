package org.adaptiverestoration.testing;

import java.util.Random;
import org.adaptiverestoration.image.LocalStatistics;
import org.adaptiverestoration.image.Shape;
import org.adaptiverestoration.image.Statistics;
import org.adaptiverestoration.image.Volume;

/** Draws seeded scenes that look like stained cells, which run past the borders. */
public final class Cells {
  private final Shape shape;
  private final Random random;
  private final double sliceDepth;
  private final Volume nuclei;
  private final Volume fibres;
  private final Volume grain;

  /** Cells about {@code spacing} pixels apart; a slice is {@code sliceDepth} pixels deep. */
  public Cells(Shape shape, double spacing, double sliceDepth, long seed) {
    this.shape = shape;
    this.random = new Random(seed);
    this.sliceDepth = sliceDepth;
    this.nuclei = new Volume(shape);
    this.fibres = new Volume(shape);
    Volume smooth = LocalStatistics.gaussian(Scenes.noisy(new Volume(shape), 1, seed), 1.5);
    double deviation = Statistics.of(smooth).deviation();
    this.grain = smooth.map(value -> Math.exp(0.2 * value / deviation));
    for (int row = 0; (row - 0.5) * 0.87 * spacing < shape.height(); row++) {
      for (double x = (row % 2 - 1) * spacing / 2; x < shape.width() + spacing / 2; x += spacing) {
        double y = (row + 0.1) * 0.87 * spacing;
        drawCell(
            x + 0.1 * spacing * random.nextGaussian(),
            y + 0.1 * spacing * random.nextGaussian(),
            0.46 * spacing);
      }
    }
  }

  /** Grainy nuclei with dark nucleoli, from 0 to about 1. */
  public Volume nuclei() {
    return nuclei;
  }

  /** Filaments and vesicles in a faint cytoplasm, from 0 to about 1. */
  public Volume fibres() {
    return fibres;
  }

  private void drawCell(double cx, double cy, double radius) {
    double cz = (shape.depth() - 1) / 2.0;
    double turn = 2 * Math.PI * random.nextDouble();
    double brightness = 0.5 + 0.3 * random.nextDouble();
    for (int i = 0; i < shape.count(); i++) {
      double dx = i % shape.width() - cx;
      double dy = i / shape.width() % shape.height() - cy;
      double dz = (i / shape.stride(2) - cz) * sliceDepth;
      if (Math.abs(dx) + Math.abs(dy) < 2 * radius) {
        double angle = Math.atan2(dy, dx) + turn;
        double distance = Math.sqrt(dx * dx + dy * dy + 2 * dz * dz);
        double nucleus = inside(radius * (0.36 + 0.06 * Math.cos(2 * angle)) - distance);
        double outline = radius * (1 + 0.12 * Math.cos(3 * angle) + 0.06 * Math.sin(5 * angle));
        nuclei.values()[i] += (float) (brightness * nucleus * grain.values()[i]);
        fibres.values()[i] +=
            (float)
                ((shape.depth() > 1 ? 0.01 : 0.12)
                    * (1 - nucleus)
                    * inside(outline - distance)
                    * grain.values()[i]);
      }
    }
    for (int i = 0; i < 3; i++) {
      double angle = turn + 2.1 * i;
      spot(
          nuclei,
          cx + 0.17 * radius * Math.cos(angle),
          cy + 0.17 * radius * Math.sin(angle),
          cz,
          0.045 * radius,
          -0.7 * brightness);
    }
    for (int i = 0; i < 22; i++) {
      drawFilament(cx, cy, cz, radius);
      double angle = 2 * Math.PI * random.nextDouble();
      double out = radius * (0.5 + 0.4 * random.nextDouble());
      spot(
          fibres,
          cx + out * Math.cos(angle),
          cy + out * Math.sin(angle),
          height(cz, radius),
          0.9 + 0.6 * random.nextDouble(),
          0.3 + 0.5 * random.nextDouble());
    }
  }

  private double height(double cz, double radius) {
    return shape.depth() == 1 ? 0 : cz + 0.12 * radius * random.nextGaussian() / sliceDepth;
  }

  private void drawFilament(double cx, double cy, double cz, double radius) {
    double heading = 2 * Math.PI * random.nextDouble();
    double x = cx + 0.42 * radius * Math.cos(heading);
    double y = cy + 0.42 * radius * Math.sin(heading);
    double z = height(cz, radius);
    double climb = shape.depth() == 1 ? 0 : 0.08 * random.nextGaussian() / sliceDepth;
    double bend = 0;
    double brightness = 0.05 + 0.06 * random.nextDouble();
    heading += 0.9 * random.nextGaussian();
    for (int step = 0; step < 3 * radius && Math.hypot(x - cx, y - cy) < 0.95 * radius; step++) {
      bend = 0.97 * bend + 0.003 * random.nextGaussian();
      heading += bend;
      x += 0.5 * Math.cos(heading);
      y += 0.5 * Math.sin(heading);
      z += climb;
      spot(fibres, x, y, z, 0.8, brightness);
    }
  }

  private static double inside(double depth) {
    return Math.max(0, Math.min(1, 0.5 + depth / 1.5));
  }

  private void spot(Volume into, double cx, double cy, double cz, double deviation, double peak) {
    int reach = (int) Math.ceil(3 * deviation);
    double tall = Math.max(0.6, deviation / sliceDepth);
    for (int z = (int) Math.max(0, cz - reach); z < Math.min(shape.depth(), cz + reach + 1); z++) {
      for (int y = (int) Math.max(0, cy - reach);
          y < Math.min(shape.height(), cy + reach + 1);
          y++) {
        for (int x = (int) Math.max(0, cx - reach);
            x < Math.min(shape.width(), cx + reach + 1);
            x++) {
          double squared =
              Math.pow(Math.hypot(x - cx, y - cy) / deviation, 2) + Math.pow((z - cz) / tall, 2);
          into.set(x, y, z, Math.max(0, into.get(x, y, z) + peak * Math.exp(-squared / 2)));
        }
      }
    }
  }
}
