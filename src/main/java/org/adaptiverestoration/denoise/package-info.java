/**
 * Methods that remove noise.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.denoise;
