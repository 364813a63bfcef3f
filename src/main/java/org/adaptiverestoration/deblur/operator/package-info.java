/**
 * Blurs as linear operators with adjoints, so that a solver need not know how they are computed.
 */
package org.adaptiverestoration.deblur.operator;
