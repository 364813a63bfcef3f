package org.adaptiverestoration.batch;

import org.adaptiverestoration.command.job.RunStatus;

/** Estimates the time that a batch still needs, taking work as proportional to file size. */
final class TimeLeft {
  private final int files;
  private int filesDone;
  private double bytesLeft;
  private double bytesTimed;
  private double secondsSpent;

  TimeLeft(int files, double bytes) {
    this.files = files;
    this.bytesLeft = bytes;
  }

  void add(long bytes, FileResult result) {
    filesDone++;
    bytesLeft -= bytes;
    // A refusal is instant, and says nothing about the rest.
    if (result.status() == FileResult.Status.DONE) {
      bytesTimed += bytes;
      secondsSpent += result.seconds();
    }
  }

  /** Such as "3 of 40 files done, about 12 min left". */
  @Override
  public String toString() {
    String count = filesDone + " of " + files + " files done";
    if (bytesTimed == 0) {
      return count;
    }
    return count + ", " + RunStatus.timeLeft(bytesLeft * secondsSpent / bytesTimed);
  }
}
