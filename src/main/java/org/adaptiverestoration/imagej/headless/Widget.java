package org.adaptiverestoration.imagej.headless;

import java.awt.Container;
import java.awt.HeadlessException;
import java.util.ArrayList;
import java.util.Objects;

/**
 * The state that ImageJ's dialogs keep in AWT widgets, under AWT's method names. Every class of
 * {@link StandIns} extends it.
 */
public class Widget extends Container {
  private static final long serialVersionUID = 1L;

  private final ArrayList<String> items = new ArrayList<>();
  private boolean isDialog;
  private String text = "";
  private boolean state;
  private int selected;
  private int value;
  private Widget selectedCheckbox;

  /** Takes over the arguments of a constructor of the AWT class of that simple name. */
  public final void constructAs(String kind, Object[] arguments) {
    isDialog = kind.endsWith("Dialog");
    for (Object argument : arguments) {
      text = argument instanceof String ? (String) argument : text;
      state = argument instanceof Boolean ? (Boolean) argument : state;
    }
    for (Object argument : arguments) {
      if ("Checkbox".equals(kind) && state && argument instanceof Widget) {
        ((Widget) argument).selectedCheckbox = this;
      }
    }
    if ("Scrollbar".equals(kind) && arguments.length > 1) {
      value = (Integer) arguments[1];
    }
  }

  /** Refuses to show a dialog, which nobody could answer. */
  @Override
  @SuppressWarnings("deprecation") // setVisible calls it, and ImageJ calls both.
  public void show() {
    if (isDialog) {
      MacroHost.handleException(new HeadlessException());
    }
  }

  @Override
  public boolean isVisible() {
    return false;
  }

  public String getText() {
    return text;
  }

  public void setText(String newText) {
    text = Objects.toString(newText, "");
  }

  public String getLabel() {
    return text;
  }

  public void setLabel(String label) {
    text = label;
  }

  public String getTitle() {
    return text;
  }

  public void setTitle(String title) {
    text = title;
  }

  public boolean getState() {
    return state;
  }

  public void setState(boolean newState) {
    state = newState;
  }

  public int getValue() {
    return value;
  }

  public void setValue(int newValue) {
    value = newValue;
  }

  public Widget getSelectedCheckbox() {
    return selectedCheckbox;
  }

  public void add(String item) {
    items.add(item);
  }

  public void addItem(String item) {
    items.add(item);
  }

  @Override
  public void removeAll() {
    items.clear();
    selected = 0;
  }

  public int getItemCount() {
    return items.size();
  }

  public String getItem(int index) {
    return items.get(index);
  }

  public void select(int index) {
    selected = index;
  }

  public void select(String item) {
    selected = items.contains(item) ? items.indexOf(item) : selected;
  }

  public int getSelectedIndex() {
    return items.isEmpty() ? -1 : selected;
  }

  public String getSelectedItem() {
    return items.isEmpty() ? null : items.get(selected);
  }
}
