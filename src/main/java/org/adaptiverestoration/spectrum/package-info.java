/**
 * Periodograms, fitted spectra and the windowed block transform.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.spectrum;
