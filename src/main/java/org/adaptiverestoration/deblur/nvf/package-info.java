/** The iteration that the noise visibility function regularises. */
package org.adaptiverestoration.deblur.nvf;
