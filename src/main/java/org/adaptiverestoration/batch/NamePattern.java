package org.adaptiverestoration.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.adaptiverestoration.command.keys.ValueText;
import org.adaptiverestoration.image.SettingException;

/** Says where in a file's name the stack, slice, channel and time point are. */
final class NamePattern {
  /** The axes, in the order of {@link Match#place}. */
  static final String AXES = "czt";

  private static final String NAME = "name";
  private static final Pattern FIELD = Pattern.compile("\\*|\\{([^{}:]*)(?::([1-9]))?}");

  private final String text;
  private final Pattern regex;

  /** What each group of the regex after the folder stands for. */
  private final List<String> fields = new ArrayList<>();

  /**
   * For a text such as {@code {name}_z{z}_c{c}.tif}.
   *
   * @throws SettingException if it is none
   */
  NamePattern(String pattern) {
    text = pattern.replace('\\', '/');
    StringBuilder parts = new StringBuilder("((?:.*/)?)");
    int done = 0;
    for (Matcher field = FIELD.matcher(text); field.find(); done = field.end()) {
      parts.append(literal(text.substring(done, field.start()))).append(regexOf(field));
    }
    parts.append(literal(text.substring(done)));
    require(fields.stream().anyMatch(field -> !field.equals(NAME)), "has no {z}, {c} or {t}");
    regex =
        Pattern.compile(
            parts.toString(), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
  }

  private String literal(String part) {
    require(!part.contains("{") && !part.contains("}"), "has a brace without its partner");
    return Pattern.quote(part);
  }

  private String regexOf(Matcher field) {
    String name = field.group(1);
    if (name == null) {
      return "[^/]*?";
    }
    require(
        name.matches(NAME + "|[" + AXES + "]"),
        "has " + field.group() + "; it takes {name}, {z}, {c}, {t} and *");
    require(name.equals(NAME) || !fields.contains(name), "has {" + name + "} twice");
    fields.add(name);
    String digits = field.group(2) == null ? "1,18" : field.group(2);
    return name.equals(NAME) ? "([^/]+?)" : "(\\d{" + digits + "})";
  }

  private void require(boolean holds, String problem) {
    SettingException.require(holds, "pattern " + ValueText.quoted(text) + " " + problem + ".");
  }

  /** Whether it takes planes from subfolders. */
  boolean spansFolders() {
    return text.contains("/");
  }

  /** Where the file with that path under the input folder belongs; empty if it does not match. */
  Optional<Match> match(String path) {
    Matcher found = regex.matcher(path);
    if (!found.matches()) {
      return Optional.empty();
    }
    StringJoiner name = new StringJoiner("_").setEmptyValue("stack");
    List<Long> place = Arrays.asList(0L, 0L, 0L);
    for (int i = 0; i < fields.size(); i++) {
      String value = found.group(i + 2);
      if (fields.get(i).equals(NAME)) {
        name.add(value);
      } else {
        place.set(AXES.indexOf(fields.get(i)), Long.valueOf(value));
      }
    }
    return Optional.of(new Match(found.group(1) + name, place));
  }

  /** A plane's number on each axis that the pattern has, such as "z=7 c=2". */
  String describe(List<Long> place) {
    return fields.stream()
        .filter(field -> !field.equals(NAME))
        .map(axis -> axis + "=" + place.get(AXES.indexOf(axis)))
        .collect(Collectors.joining(" "));
  }

  @Override
  public String toString() {
    return text;
  }

  /** The place of one file. */
  static final class Match {
    /** The stack's folder and name. */
    final String stack;

    final List<Long> place;

    Match(String stack, List<Long> place) {
      this.stack = stack;
      this.place = place;
    }
  }
}
