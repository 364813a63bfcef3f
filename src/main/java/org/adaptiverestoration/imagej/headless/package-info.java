/**
 * Runs ImageJ macros with no display. ImageJ builds AWT widgets even to read a macro's options, and
 * reports no failure to its caller, so a private copy of it is loaded with both changed.
 */
package org.adaptiverestoration.imagej.headless;
