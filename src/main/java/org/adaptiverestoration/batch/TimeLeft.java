package org.adaptiverestoration.batch;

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
    long seconds = (long) Math.ceil(bytesLeft * secondsSpent / bytesTimed);
    long minutes = (seconds + 30) / 60;
    String time =
        seconds < 90
            ? seconds + " s"
            : minutes < 90 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
    return count + ", about " + time + " left";
  }
}
