package org.adaptiverestoration.io;

/**
 * An image that goes straight to disk. It has its real name only after {@link #finish} and {@link
 * #publish}; closing it before that leaves nothing behind.
 */
public interface FileSink extends ImageSink, AutoCloseable {
  /** Gives the finished file its real name. */
  void publish();

  @Override
  void close();
}
