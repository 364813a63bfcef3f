package org.adaptiverestoration.io.tiff;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import ij.util.Tools;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A JSON value in a file's metadata. What is missing, or of another type, reads as nothing. */
final class Json {
  private final JsonElement value;

  private Json(JsonElement value) {
    this.value = value == null ? JsonNull.INSTANCE : value;
  }

  /** Nothing unless {@code text} is a JSON object. */
  static Json parse(String text) {
    try {
      return new Json(text.startsWith("{") ? JsonParser.parseString(text) : null);
    } catch (JsonParseException notJson) {
      return new Json(null);
    }
  }

  boolean exists() {
    return !value.isJsonNull();
  }

  /** The first of the members of these names that is there. */
  Json get(String... names) {
    return Stream.of(names)
        .map(name -> new Json(value.isJsonObject() ? value.getAsJsonObject().get(name) : null))
        .filter(Json::exists)
        .findFirst()
        .orElse(new Json(null));
  }

  Set<String> names() {
    return value.isJsonObject() ? value.getAsJsonObject().keySet() : Collections.emptySet();
  }

  List<Json> items() {
    List<Json> items = new ArrayList<>();
    if (value.isJsonArray()) {
      value.getAsJsonArray().forEach(item -> items.add(new Json(item)));
    }
    return items;
  }

  /** A string, number or truth value as text; otherwise empty. */
  String text() {
    return value.isJsonPrimitive() ? value.getAsString() : "";
  }

  /** NaN unless it is a finite number, which Micro-Manager 1.4 may put in quotes. */
  double number() {
    double number = Tools.parseDouble(text());
    return Double.isFinite(number) ? number : Double.NaN;
  }

  boolean isString() {
    return value.isJsonPrimitive() && value.getAsJsonPrimitive().isString();
  }
}
