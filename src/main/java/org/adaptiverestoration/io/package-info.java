/**
 * Reading and writing microscopy files piece by piece.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.io;
