package org.adaptiverestoration.command.keys;

import java.lang.reflect.Type;
import org.scijava.Priority;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;
import org.scijava.util.Types;

/**
 * Lets scripts give a choice as the word that macros use. SciJava would drop a word that it cannot
 * convert and run with the default; this refuses it.
 */
@Plugin(type = Converter.class, priority = Priority.HIGH)
public final class KeyConverter extends AbstractConverter<String, Object> {
  private static final String OUR_PACKAGES = "org.adaptiverestoration.";

  @Override
  public boolean canConvert(Object source, Type target) {
    return source instanceof String && isOurs(Types.raw(target));
  }

  @Override
  public boolean canConvert(Object source, Class<?> target) {
    return source instanceof String && isOurs(target);
  }

  @Override
  public boolean canConvert(Class<?> source, Class<?> target) {
    return source == String.class && isOurs(target);
  }

  private static boolean isOurs(Class<?> type) {
    return type != null
        && (type == NumberList.class || type.isEnum() && type.getName().startsWith(OUR_PACKAGES));
  }

  @Override
  public <T> T convert(Object source, Class<T> target) {
    return target.cast(ValueText.parse((String) source, target));
  }

  @Override
  public Class<Object> getOutputType() {
    return Object.class;
  }

  @Override
  public Class<String> getInputType() {
    return String.class;
  }
}
