package org.adaptiverestoration.imagej.headless;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adaptiverestoration.command.keys.MacroOptions;
import org.adaptiverestoration.command.keys.Spelling;
import org.adaptiverestoration.command.keys.ValueText;
import org.adaptiverestoration.image.SettingException;

/** Turns the {@code #@} lines, which Fiji fills from a dialog, into assignments. */
final class ScriptParameters {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?m)^#@[ \\t]*([\\w.]+)[ \\t]*(\\(.*\\))?[ \\t]*(\\w+)[ \\t]*(\\(.*\\))?[ \\t]*$");
  private static final Pattern DEFAULT =
      Pattern.compile("[(,]\\s*value\\s*=\\s*(?:\"([^\"]*)\"|([^,)\\s]+))");

  private ScriptParameters() {}

  /**
   * The macro with its parameters set from {@code argument}, which has the form of macro options.
   */
  static String fill(String macro, String argument) {
    Matcher declaration = DECLARATION.matcher(macro);
    if (!declaration.find()) {
      return macro;
    }
    Map<String, String> given = new LinkedHashMap<>();
    MacroOptions.parse(argument).forEach(o -> given.put(o.key(), o.value().orElse("true")));
    List<String> names = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    StringBuffer filled = new StringBuffer();
    do {
      String name = declaration.group(3);
      String value = given.containsKey(name) ? given.get(name) : defaultIn(declaration.group());
      names.add(name);
      if (value == null) {
        missing.add(name + "=...");
      } else {
        String assignment = "var " + name + " = " + literal(declaration.group(1), value) + ";";
        declaration.appendReplacement(filled, Matcher.quoteReplacement(assignment));
      }
    } while (declaration.find());
    for (String name : given.keySet()) {
      SettingException.require(
          names.contains(name),
          "The macro has no parameter "
              + ValueText.quoted(name)
              + ". Did you mean "
              + Spelling.nearest(name, names)
              + "?");
    }
    SettingException.require(
        missing.isEmpty(), "The macro needs the argument '" + String.join(" ", missing) + "'.");
    return declaration.appendTail(filled).toString();
  }

  private static String defaultIn(String declaration) {
    Matcher value = DEFAULT.matcher(declaration);
    return !value.find() ? null : value.group(1) != null ? value.group(1) : value.group(2);
  }

  private static String literal(String type, String value) {
    if (type.matches("(?i)int|integer|long|short|byte|float|double")) {
      return ValueText.format(ValueText.parse(value, double.class));
    } else if ("boolean".equalsIgnoreCase(type)) {
      return ValueText.format(ValueText.parse(value, boolean.class));
    }
    return MacroOptions.literal(value);
  }
}
