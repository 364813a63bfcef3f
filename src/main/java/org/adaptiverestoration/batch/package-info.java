/**
 * Folders of images: listing, resuming, shards and the report.
 *
 * <p>Internal, except for what docs/scripting.md lists as the Java API.
 */
package org.adaptiverestoration.batch;
