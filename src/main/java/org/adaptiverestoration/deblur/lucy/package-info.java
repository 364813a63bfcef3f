/** Richardson-Lucy: its model, penalties and stopping rules. */
package org.adaptiverestoration.deblur.lucy;
