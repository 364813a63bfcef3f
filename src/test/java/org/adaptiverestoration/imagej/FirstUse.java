package org.adaptiverestoration.imagej;

import ij.IJ;
import ij.ImageJ;
import ij.Menus;
import ij.WindowManager;
import java.awt.EventQueue;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.swing.JDialog;

/**
 * A new user's two clicks, in an ImageJ whose class path has none of the suite: it must find the
 * suite in its folder. The result is saved as result.tif.
 */
final class FirstUse {
  private FirstUse() {}

  public static void main(String[] args) {
    ImageJ.main(new String[] {"-port0"});
    MenuItem item = null;
    for (int i = 0; i < Menus.getMenuBar().getMenuCount(); i++) {
      item =
          "Plugins".equals(Menus.getMenuBar().getMenu(i).getLabel())
              ? Menus.getMenuBar().getMenu(i)
              : item;
    }
    for (String label : List.of("Adaptive Restoration", "Open Sample", "Defocused Cells")) {
      Menu menu = (Menu) item;
      System.out.println(menu.getLabel() + " starts with " + menu.getItem(0).getLabel());
      item =
          IntStream.range(0, menu.getItemCount())
              .mapToObj(menu::getItem)
              .filter(entry -> label.equals(entry.getLabel()))
              .findFirst()
              .orElseThrow();
    }
    ActionEvent click =
        new ActionEvent(item, ActionEvent.ACTION_PERFORMED, item.getActionCommand());
    EventQueue.invokeLater(() -> IJ.getInstance().actionPerformed(click));
    JDialog dialog =
        await(
            () ->
                Arrays.stream(Window.getWindows())
                    .filter(window -> window instanceof JDialog && window.isShowing())
                    .map(JDialog.class::cast)
                    .findFirst()
                    .orElse(null));
    EventQueue.invokeLater(dialog.getRootPane().getDefaultButton()::doClick);
    IJ.saveAsTiff(
        await(() -> WindowManager.getImage("cells-defocused-auto")).duplicate(), "result.tif");
    System.exit(0);
  }

  private static <T> T await(Supplier<T> wanted) {
    while (wanted.get() == null) {
      IJ.wait(50);
    }
    return wanted.get();
  }
}
