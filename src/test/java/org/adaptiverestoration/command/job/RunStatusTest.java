package org.adaptiverestoration.command.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.adaptiverestoration.image.Progress;
import org.junit.jupiter.api.Test;

class RunStatusTest {
  @Test
  void tellsTheChannelTheIterationAndTheTimeLeft() {
    AtomicLong seconds = new AtomicLong();
    RunStatus status = new RunStatus(() -> seconds.get() * 1_000_000_000);
    List<String> shown = new ArrayList<>();
    Progress.Monitor monitor =
        new Progress.Monitor() {
          @Override
          public void show(double fraction) {}

          @Override
          public void show(double fraction, String activity) {
            shown.add(status.text(fraction, activity));
          }

          @Override
          public boolean isCancelled() {
            return false;
          }
        };
    Runnable iterations =
        () -> {
          // Half of this channel was over at once; the rest takes 200 s for each tenth.
          Progress.reportIteration(1, 0.5);
          seconds.set(200);
          Progress.reportIteration(2, 0.6);
          seconds.set(1000);
        };

    Progress.monitored(
        monitor,
        () -> {
          Progress.runPart(0, 0.5, () -> Progress.named("channel 1 of 2", iterations));
          return null;
        });

    assertThat(shown)
        .containsExactly(
            "channel 1 of 2, iteration 1",
            "channel 1 of 2, iteration 2, about 47 min left",
            "about 33 min left");
  }
}
