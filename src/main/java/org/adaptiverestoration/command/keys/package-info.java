/**
 * The keys of a command, read from its parameters, and their text in macros.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.command.keys;
