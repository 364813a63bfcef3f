/**
 * The quality report of a run and the index of a batch, as web pages that stand alone.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.command.report;
