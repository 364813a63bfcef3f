package org.adaptiverestoration.command.job;

import java.util.StringJoiner;
import java.util.function.LongSupplier;

/** Words for how far a run is, such as "channel 2 of 3, iteration 12, about 40 s left". */
public final class RunStatus {
  /** Before this, the pace is that of Java warming up. */
  private static final double LEAST_SECONDS = 3;

  /** Stages that may end early make the first tenth a poor guide, unless the run is very long. */
  private static final double LEAST_FRACTION = 0.1;

  private static final double LONG_SECONDS = 120;

  private final LongSupplier nanoseconds;
  private final long start;

  // The pace is taken since a mark at a quarter to a half of the time so far, so that a stage that
  // was over at once does not count. The next mark waits to take its place.
  private double markSeconds;
  private double markFraction;
  private double nextSeconds;
  private double nextFraction;

  /** For a run that starts now. */
  public RunStatus() {
    this(System::nanoTime);
  }

  RunStatus(LongSupplier nanoseconds) {
    this.nanoseconds = nanoseconds;
    this.start = nanoseconds.getAsLong();
  }

  /** The activity, and the time left at the recent pace; empty if neither is known. */
  public synchronized String text(double fraction, String activity) {
    double seconds = (nanoseconds.getAsLong() - start) / 1e9;
    StringJoiner text = new StringJoiner(", ");
    if (!activity.isEmpty()) {
      text.add(activity);
    }
    if (seconds >= 2 * nextSeconds) {
      markSeconds = nextSeconds;
      markFraction = nextFraction;
      nextSeconds = seconds;
      nextFraction = fraction;
    }
    boolean settled = seconds >= (fraction >= LEAST_FRACTION ? LEAST_SECONDS : LONG_SECONDS);
    if (settled && fraction > markFraction && fraction < 1) {
      text.add(timeLeft((seconds - markSeconds) * (1 - fraction) / (fraction - markFraction)));
    }
    return text.toString();
  }

  /** Such as "about 12 min left". */
  public static String timeLeft(double exactSeconds) {
    long seconds = (long) Math.ceil(exactSeconds);
    long minutes = (seconds + 30) / 60;
    String time =
        seconds < 90
            ? seconds + " s"
            : minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    return "about " + time + " left";
  }
}
