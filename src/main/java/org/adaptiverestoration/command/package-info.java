/**
 * One SciJava command for each method, and what runs it on an ImagePlus or a file.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.command;
