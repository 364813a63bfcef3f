package org.adaptiverestoration.command.report;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import org.adaptiverestoration.command.job.Provenance;

/** Builds a page that loads nothing. Text is escaped unless it goes through {@link #markup}. */
public final class Html {
  /** The version of the pages' layout. */
  private static final int FORMAT = 1;

  private static final String STYLE = resource("page.css");
  private static final String SCRIPT = resource("page.js");

  private final StringBuilder page = new StringBuilder();

  /** A page whose head starts with the picture at the data address {@code icon}. */
  Html(String title, String icon) {
    markup("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n");
    markup("<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';");
    markup(" img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n");
    open("link", "rel", "icon", "href", icon);
    open("meta", "name", "generator", "content", "Adaptive Restoration " + Provenance.version());
    open("meta", "name", "qc-format", "content", Integer.toString(FORMAT));
    open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    element("title", title).markup("<style>\n" + STYLE + "</style></head>\n<body>");
  }

  private static String resource(String name) {
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(Html.class.getResourceAsStream(name), StandardCharsets.UTF_8))) {
      return lines.lines().collect(Collectors.joining("\n", "", "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** {@code text} as it must stand in a page, or between an attribute's double quotes. */
  public static String escaped(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter == '&' || letter == '<' || letter == '>' || letter == '"') {
        safe.append("&#").append((int) letter).append(';');
      } else {
        safe.append(letter < ' ' && letter != '\n' ? ' ' : letter);
      }
    }
    return safe.toString();
  }

  /** A number for a style or a drawing. */
  static String number(double value) {
    return Double.toString(Math.round(100 * value) / 100.0);
  }

  Html markup(String trusted) {
    page.append(trusted);
    return this;
  }

  Html text(String text) {
    return markup(escaped(text));
  }

  /** Opens an element; {@code attributes} are names and values in turn. */
  Html open(String tag, String... attributes) {
    page.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      markup(" " + attributes[i] + "=\"").text(attributes[i + 1]).markup("\"");
    }
    return markup(">");
  }

  Html close(String tag) {
    return markup("</" + tag + ">\n");
  }

  /** An element that holds only {@code text}. */
  Html element(String tag, String text, String... attributes) {
    return open(tag, attributes).text(text).close(tag);
  }

  /** The whole page. */
  String finish() {
    return page + "<script>\n" + SCRIPT + "</script></body></html>\n";
  }
}
