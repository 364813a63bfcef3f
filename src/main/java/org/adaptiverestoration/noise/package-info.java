/**
 * Estimates of noise, spikes and photon gain, and the transform that evens photon noise.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.noise;
