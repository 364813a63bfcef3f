/**
 * Volumes, borders, local statistics, parallel loops, progress and the contract of a method.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.image;
