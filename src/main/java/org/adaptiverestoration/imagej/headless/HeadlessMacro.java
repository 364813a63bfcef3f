package org.adaptiverestoration.imagej.headless;

import java.lang.reflect.InvocationTargetException;
import java.util.function.Consumer;
import org.adaptiverestoration.image.RestorationException;

/** Runs an ImageJ macro, with the suite's commands and ImageJ's own, where there is no display. */
public final class HeadlessMacro {
  private HeadlessMacro() {}

  /**
   * Runs the macro in a fresh ImageJ.
   *
   * @param argument what {@code getArgument()} returns, and the values of any {@code #@} parameters
   * @param out receives what the macro prints
   * @param warnings receives the warnings of the suite's commands
   * @throws RestorationException with the first error, if the macro fails in any way
   */
  public static void run(
      String macro, String argument, Consumer<String> out, Consumer<String> warnings) {
    String source = ScriptParameters.fill(macro, argument);
    Object failure;
    try {
      failure =
          new PatchingLoader(HeadlessMacro.class.getClassLoader())
              .loadClass(MacroHost.class.getName())
              .getMethod("run", String.class, String.class, Consumer.class, Consumer.class)
              .invoke(null, source, argument, out, warnings);
    } catch (InvocationTargetException e) {
      throw new IllegalStateException("Cannot start ImageJ: " + e.getCause(), e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot load ImageJ", e);
    }
    if (failure != null) {
      throw new RestorationException(failure.toString());
    }
  }
}
