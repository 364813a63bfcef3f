package org.adaptiverestoration.imagej;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adaptiverestoration.command.BlurCommand;
import org.adaptiverestoration.command.CommandEntry;
import org.adaptiverestoration.command.keys.Key;
import org.adaptiverestoration.command.keys.Keys;

/** Puts keys and their words into the terms of someone who looks at a dialog. */
final class Wording {
  private static final Map<String, String> MEANINGS = new HashMap<>();

  static {
    MEANINGS.put("psf=", "(choose one)");
    MEANINGS.put("psf=none", "none: no blur");
    MEANINGS.put("psf=gaussian", "gaussian: a soft blur");
    MEANINGS.put("psf=airy", "airy: a lens in focus");
    MEANINGS.put("format=tiff", "tiff: for ImageJ");
    MEANINGS.put("format=ome-tiff", "ome-tiff: for other programs too");
    MEANINGS.put("psf=pillbox", "pillbox: out of focus");
    MEANINGS.put("psf=motion", "motion: a straight smear");
    MEANINGS.put("psf=sinc2", "sinc2: a square aperture");
    MEANINGS.put("psf=microscope", "microscope: as the file records it");
    MEANINGS.put("psf=widefield", "widefield microscope");
    MEANINGS.put("psf=confocal", "confocal microscope");
    MEANINGS.put("psf=spinning-disk", "spinning-disk microscope");
    MEANINGS.put("psf=two-photon", "two-photon microscope");
    MEANINGS.put("psf=light-sheet", "light-sheet microscope");
    MEANINGS.put("immersion=", "(by its index)");
    MEANINGS.put("psf=image", "image: a measured PSF");
    MEANINGS.put("psf=estimate", "estimate: from this image");
    MEANINGS.put("effective_na=", "the NA, unless it is fitted");
    MEANINGS.put("spherical_aberration=", "none, unless it is fitted");
    MEANINGS.put("noise_model=auto", "auto: tell from the image");
    MEANINGS.put("noise_model=gaussian", "gaussian: the same everywhere");
    MEANINGS.put("noise_model=poisson", "poisson: grows with brightness");
    MEANINGS.put("boundary=estimate", "estimate: from the image");
    MEANINGS.put("boundary=periodic", "periodic: wraps around");
    MEANINGS.put("type=float", "float: 32-bit, nothing clipped");
    MEANINGS.put("type=input", "input: the image's own type");
    MEANINGS.put("form=refined", "refined: recommended");
    MEANINGS.put("form=published", "published: as in the paper");
  }

  private Wording() {}

  /**
   * The words of a choice with their texts; the empty word leaves the key out.
   *
   * @param defaults an object that has the key, as it is made
   */
  static Map<String, String> choices(Key key, Object defaults) {
    Map<String, String> choices = new LinkedHashMap<>();
    if (defaults instanceof BatchRequest && "command".equals(key.name())) {
      for (CommandEntry entry : CommandEntry.all()) {
        if (entry.create().needsInput()) {
          choices.put(entry.name(), Messages.title(entry.label()));
        }
      }
    } else if (!key.choices().isEmpty()) {
      List<String> words = new ArrayList<>(key.choices());
      if (key.defaultText().isEmpty()) {
        boolean meansNone =
            defaults instanceof BlurCommand
                && ((BlurCommand) defaults).needsNoPsf()
                && words.remove("none");
        choices.put("", meaning(key, meansNone ? "none" : ""));
      }
      words.forEach(word -> choices.put(word, meaning(key, word)));
    }
    return choices;
  }

  private static String meaning(Key key, String word) {
    return MEANINGS.getOrDefault(key.name() + "=" + word, word.isEmpty() ? "(automatic)" : word);
  }

  /** The label, with the sign that the terminal's text does without. */
  static String label(Key key) {
    return key.label().replace("(um)", "(\u00b5m)");
  }

  /** What an empty field shows. */
  static String whenEmpty(Key key) {
    if (!key.defaultText().isEmpty()) {
      return key.defaultText();
    }
    if (key.description().matches("(?i).*(estimated|fitted|chosen .*|by itself) when left out.*")) {
      return "found from the image";
    }
    return MEANINGS.getOrDefault(
        key.name() + "=", key.description().contains("left out") ? "automatic" : "");
  }

  /** {@code message} with the dialog's labels in place of the keys that only macros see. */
  static String withLabels(String message, Keys keys) {
    String text =
        message
            .replaceFirst("^Say what the blur is.*", "Choose the kind of blur first.")
            .replaceFirst("^psf=\\S+ needs ", "This blur needs ")
            .replace("; implies psf=image", "");
    for (Key key : keys.all()) {
      String name = Pattern.quote(key.name());
      // A key that is also a plain word counts only where it is used as one.
      boolean plainWord = !key.name().contains("_") && !"na".equals(key.name());
      String label = Matcher.quoteReplacement('"' + bareLabel(key) + '"');
      text =
          text.replaceAll("(?<=^|\\s)" + name + "=", label + " = ")
              .replaceAll(
                  plainWord ? "^" + name + "(?=:| must )" : "(?<=^|[\\s(])" + name + "\\b", label);
    }
    return text.replaceAll("(?<=\\d |in )um\\b", "\u00b5m");
  }

  private static String bareLabel(Key key) {
    return key.label().replaceFirst(" \\(.*\\)$", "");
  }

  /** Words for the name of a table or curve: "Convergence, channel 2," for "c2-convergence". */
  static String figureTitle(String name) {
    String words = name.replaceFirst("^c(\\d+)-(.*)", "$2, channel $1,").replace('-', ' ');
    return capitalised(
        words.replaceFirst("^beads$", "each bead").replaceFirst("^methods$", "comparison"));
  }

  static String capitalised(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
