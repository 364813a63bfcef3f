package org.adaptiverestoration.command.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.adaptiverestoration.image.SettingException;

/**
 * The options of a macro's {@code run()}: {@code key=value}, {@code key=[with spaces]} or a bare
 * flag. Any text at all fits in {@code key='quotes'}, with each quote in it doubled. ImageJ's own
 * parser is not used: it takes {@code size} to match {@code psf_size}, and ignores what is unknown.
 */
public final class MacroOptions {
  /** One key, with its value unless it is a bare flag. */
  public static final class Option {
    private final String key;
    private final String value;

    private Option(String key, String value) {
      this.key = key;
      this.value = value;
    }

    public String key() {
      return key;
    }

    public Optional<String> value() {
      return Optional.ofNullable(value);
    }

    /** The option as a macro gives it. */
    @Override
    public String toString() {
      return value == null ? key : format(key, value);
    }
  }

  private final String text;
  private int at;

  private MacroOptions(String text) {
    this.text = text;
  }

  public static List<Option> parse(String options) {
    MacroOptions parser = new MacroOptions(options);
    List<Option> parsed = new ArrayList<>();
    while (parser.skipSpace()) {
      parsed.add(parser.option());
    }
    return parsed;
  }

  /** {@code key=value}, enclosed as far as it takes to parse back to the same value. */
  public static String format(String key, String value) {
    if (value.matches("[^\\s\\[\\]']+") && value.chars().noneMatch(Character::isWhitespace)) {
      return key + "=" + value;
    }
    return key + (isBalanced(value) ? "=[" + value + "]" : "='" + value.replace("'", "''") + "'");
  }

  /** The macro statement that runs a menu command with {@code options}. */
  public static String statement(String menuLabel, String options) {
    // ImageJ would pass empty options on as none, which asks for a dialog.
    return "run(" + literal(menuLabel) + ", " + literal(options.isEmpty() ? " " : options) + ");";
  }

  /** {@code text} as a string in the macro language. */
  public static String literal(String text) {
    String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
    return '"' + escaped.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t") + '"';
  }

  private static boolean isBalanced(String value) {
    int depth = 0;
    for (int i = 0; i < value.length() && depth >= 0; i++) {
      depth += value.charAt(i) == '[' ? 1 : value.charAt(i) == ']' ? -1 : 0;
    }
    return depth == 0;
  }

  private boolean skipSpace() {
    while (at < text.length() && endsWord(at)) {
      at++;
    }
    return at < text.length();
  }

  private boolean endsWord(int position) {
    return position >= text.length() || Character.isWhitespace(text.charAt(position));
  }

  private Option option() {
    int start = at;
    while (!endsWord(at) && text.charAt(at) != '=') {
      at++;
    }
    String key = text.substring(start, at);
    if (endsWord(at)) {
      return new Option(key, null);
    }
    at++;
    if (text.startsWith("[", at)) {
      return new Option(key, bracketed(key));
    }
    return new Option(key, text.startsWith("'", at) ? quoted(key) : word());
  }

  private String word() {
    int start = at;
    while (!endsWord(at)) {
      at++;
    }
    return text.substring(start, at);
  }

  /** Ends at the matching bracket; if they do not pair up, at the first one that ends a word. */
  private String bracketed(String key) {
    int close = -1;
    int depth = 0;
    for (int i = at; i < text.length(); i++) {
      depth += text.charAt(i) == '[' ? 1 : text.charAt(i) == ']' ? -1 : 0;
      if (text.charAt(i) == ']' && endsWord(i + 1)) {
        close = close < 0 || depth <= 0 ? i : close;
        if (depth <= 0) {
          break;
        }
      }
    }
    SettingException.require(close >= 0, key + ": the value has no closing ].");
    String value = text.substring(at + 1, close);
    at = close + 1;
    return value;
  }

  private String quoted(String key) {
    StringBuilder value = new StringBuilder();
    for (at++; at < text.length(); at++) {
      if (text.charAt(at) == '\'' && !text.startsWith("'", ++at)) {
        return value.toString();
      }
      value.append(text.charAt(at));
    }
    throw new SettingException(key + ": the value has no closing quote.");
  }
}
