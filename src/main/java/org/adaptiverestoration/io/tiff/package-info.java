/**
 * TIFF in the dialects of ImageJ, OME, Micro-Manager, MetaMorph and tifffile.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.io.tiff;
