/**
 * Scores, and the degradations that make test images.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.quality;
