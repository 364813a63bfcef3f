/**
 * Real Fourier transforms of one to three dimensions.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.fft;
