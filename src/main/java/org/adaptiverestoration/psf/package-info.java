/**
 * Point-spread functions from formulas, optics, images, beads and edges.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.psf;
