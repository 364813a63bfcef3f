/**
 * Faults of a recording that no method's model allows for. They are found once for each channel and
 * mended as the pixels are read, before any method sees them.
 */
package org.adaptiverestoration.correct;
