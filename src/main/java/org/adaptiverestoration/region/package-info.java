/**
 * Adaptive neighbourhoods.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.region;
