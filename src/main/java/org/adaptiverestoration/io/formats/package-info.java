/**
 * Opens and creates image files, whatever their format.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.io.formats;
