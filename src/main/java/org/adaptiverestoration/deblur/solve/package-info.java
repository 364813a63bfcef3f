/** What all deblurring methods stand on: the image model, the padded grid and its solvers. */
package org.adaptiverestoration.deblur.solve;
