/** The suite inside ImageJ and Fiji: menu entries, dialogs, previews, recording and results. */
package org.adaptiverestoration.imagej;
