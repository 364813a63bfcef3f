package org.adaptiverestoration.command;

/** The values of a key that can switch an automatic correction off. */
public enum Mending {
  /** Where the data show the fault. */
  AUTO,
  NEVER
}
