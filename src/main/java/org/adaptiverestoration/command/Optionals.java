package org.adaptiverestoration.command;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Turns keys that may be left out into the methods' optional settings. */
final class Optionals {
  private Optionals() {}

  static OptionalInt of(Integer value) {
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }

  static OptionalDouble of(Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
