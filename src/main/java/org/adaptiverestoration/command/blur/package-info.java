/** From the keys that describe a blur to each channel's PSF: made, read, estimated and checked. */
package org.adaptiverestoration.command.blur;
