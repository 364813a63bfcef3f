/**
 * One run of a command: channels, frames, tiles, selections and outputs.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.command.job;
