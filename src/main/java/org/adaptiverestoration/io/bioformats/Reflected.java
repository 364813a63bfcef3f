package org.adaptiverestoration.io.bioformats;

import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An object or a class of Bio-Formats, whose methods are called by name. */
final class Reflected {
  private final Class<?> type;
  private final Object object;

  private Reflected(Class<?> type, Object object) {
    this.type = type;
    this.object = object;
  }

  static Reflected of(Object object) {
    return new Reflected(object.getClass(), object);
  }

  /** For its static methods, and to {@link #create} one. */
  static Reflected type(ClassLoader loader, String name) throws IOException {
    return attempt(() -> new Reflected(Class.forName(name, true, loader), null));
  }

  Reflected create() throws IOException {
    return attempt(() -> of(type.getConstructor().newInstance()));
  }

  /** Calls the public method that takes such arguments. What it throws becomes the cause. */
  Object call(String name, Object... arguments) throws IOException {
    return attempt(
        () ->
            Stream.of(type.getMethods())
                .filter(method -> method.getName().equals(name) && takes(method, arguments))
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodException(type.getName() + "." + name))
                .invoke(object, arguments));
  }

  int number(String name, Object... arguments) throws IOException {
    return (Integer) call(name, arguments);
  }

  boolean is(String name) throws IOException {
    return (Boolean) call(name);
  }

  private static boolean takes(Method method, Object[] arguments) {
    Class<?>[] boxed =
        MethodType.methodType(void.class, method.getParameterTypes()).wrap().parameterArray();
    return boxed.length == arguments.length
        && IntStream.range(0, boxed.length).allMatch(i -> boxed[i].isInstance(arguments[i]));
  }

  /** A reflective step. */
  private interface Step<T> {
    T run() throws ReflectiveOperationException;
  }

  private static <T> T attempt(Step<T> step) throws IOException {
    try {
      return step.run();
    } catch (ReflectiveOperationException | LinkageError e) {
      Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
      if (cause instanceof OutOfMemoryError) {
        throw (OutOfMemoryError) cause;
      }
      boolean incomplete =
          cause instanceof ReflectiveOperationException || cause instanceof LinkageError;
      String detail = Objects.toString(cause.getMessage(), cause.getClass().getSimpleName());
      throw new IOException(
          incomplete
              ? "this copy of Bio-Formats is incomplete, or does not run on this Java ("
                  + detail
                  + ")"
              : "Bio-Formats fails on it (" + detail + ")",
          cause);
    }
  }
}
