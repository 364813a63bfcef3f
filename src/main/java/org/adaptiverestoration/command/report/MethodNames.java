package org.adaptiverestoration.command.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a paper would call each command, and each part of the {@code method} that auto reports. */
final class MethodNames {
  private static final Map<String, String> WORDS = new HashMap<>();
  private static final Map<String, List<Source>> SOURCES = new HashMap<>();

  static {
    add("anns", "adaptive-neighbourhood noise subtraction", Source.RABIE);
    add("arw-lms", "adaptive rectangular-window filtering", Source.RABIE);
    add("atd-lms", "adaptive two-dimensional least-mean-squares filtering", Source.RABIE);
    add("nvf-smooth", "smoothing guided by the noise visibility function", Source.VOLOSHYNOVSKIY);
    add("smooth", "a fixed smoothing filter");
    add(
        "nvf",
        "iterative restoration regularised by the noise visibility function",
        Source.VOLOSHYNOVSKIY);
    add("directional", "directionally adaptive filtering", Source.NEYT);
    add("adaptive-neighborhood", "adaptive-neighbourhood deblurring", Source.RABIE);
    add("sectioned", "sectioned Wiener deblurring", Source.RABIE);
    add("wiener", "Wiener filtering", Source.RABIE);
    add("pse", "power-spectrum equalisation", Source.RABIE);
    add("fast-wiener", "Wiener filtering with a Markov model of the scene", Source.DAVARIAN);
    add("geometric-mean", "geometric-mean filtering", Source.DAVARIAN);
    add("inverse", "truncated inverse filtering", Source.DAVARIAN);
    add("pseudoinverse", "pseudoinverse filtering", Source.DAVARIAN);
    add("landweber", "Landweber iteration with a Tikhonov term", Source.VOLOSHYNOVSKIY);
    add("richardson-lucy", "Richardson\u2013Lucy deconvolution", Source.RICHARDSON, Source.LUCY);
    add("blind-phase", "blind sharpening from the Fourier phase", Source.RABIE);
    add("blind-pse", "blind power-spectrum equalisation", Source.RABIE);
    add("nonlocal", "filtering of groups of similar patches", Source.DABOV, Source.HERBRETEAU);
  }

  private MethodNames() {}

  private static void add(String name, String words, Source... sources) {
    WORDS.put(name, words);
    SOURCES.put(name, Arrays.asList(sources));
  }

  /** The name itself, if there are no words for it. */
  static String words(String name) {
    return WORDS.getOrDefault(name, name);
  }

  static List<Source> sources(String name) {
    return SOURCES.getOrDefault(name, Collections.emptyList());
  }
}
