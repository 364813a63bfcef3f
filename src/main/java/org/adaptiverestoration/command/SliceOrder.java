package org.adaptiverestoration.command;

/** The values of the {@code slice_order} key: which way the focus moves from slice to slice. */
public enum SliceOrder {
  INTO_SAMPLE,
  TOWARD_COVERSLIP
}
