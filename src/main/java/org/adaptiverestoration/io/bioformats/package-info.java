/**
 * Reads vendors' formats through Bio-Formats, which is under the GPL and so is only ever found at
 * run time.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.io.bioformats;
