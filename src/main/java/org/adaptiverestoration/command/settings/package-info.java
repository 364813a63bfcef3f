/**
 * Settings that are saved in a text file, for dialogs, macros and the command line.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.command.settings;
