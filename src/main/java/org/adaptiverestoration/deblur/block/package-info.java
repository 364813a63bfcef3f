/** Filters that adapt from one block or region of a plane to the next. */
package org.adaptiverestoration.deblur.block;
