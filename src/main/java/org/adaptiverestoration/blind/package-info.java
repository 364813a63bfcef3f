/**
 * Restoration when the blur is unknown, and its estimation.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.blind;
