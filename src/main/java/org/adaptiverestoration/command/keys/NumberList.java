package org.adaptiverestoration.command.keys;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.adaptiverestoration.image.Numbers;

/** Numbers separated by commas, such as one wavelength for each channel. */
public final class NumberList {
  private final double[] values;

  public NumberList(String text) {
    this.values = Arrays.stream(text.split(",", -1)).mapToDouble(ValueText::parseNumber).toArray();
  }

  public int size() {
    return values.length;
  }

  public double get(int index) {
    return values[index];
  }

  @Override
  public String toString() {
    return Arrays.stream(values).mapToObj(Numbers::exact).collect(Collectors.joining(","));
  }
}
