/**
 * What commands draw for people to look at: marks, shadings and captioned montages.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.command.overlay;
