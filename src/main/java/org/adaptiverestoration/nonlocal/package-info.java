/**
 * Filtering groups of similar patches, within a plane and across its neighbours.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.nonlocal;
