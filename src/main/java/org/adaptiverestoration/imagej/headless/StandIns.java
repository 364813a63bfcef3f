package org.adaptiverestoration.imagej.headless;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.commons.SimpleRemapper;

/**
 * Generates a stand-in for each AWT class that cannot be made without a display. It has the real
 * class's constructors and methods; those that {@link Widget} lacks do nothing.
 */
final class StandIns {
  private static final Type WIDGET = Type.getType(Widget.class);
  private static final Method PLAIN_CONSTRUCTOR = Method.getMethod("void <init>()");
  private static final Map<String, String> NAMES = names();

  static final Remapper RENAMING = new SimpleRemapper(NAMES);

  private final Class<?> real;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final Type parent;

  private StandIns(Class<?> real) {
    this.real = real;
    String renamedParent = NAMES.get(Type.getInternalName(real.getSuperclass()));
    this.parent = renamedParent == null ? WIDGET : Type.getObjectType(renamedParent);
  }

  private static Map<String, String> names() {
    String classes =
        "Window Frame Dialog FileDialog Label Button Checkbox CheckboxGroup Choice List Scrollbar"
            + " ScrollPane TextComponent TextField TextArea MenuComponent MenuBar MenuItem Menu"
            + " CheckboxMenuItem PopupMenu dnd/DropTarget";
    Map<String, String> names = new HashMap<>();
    for (String name : classes.split(" ")) {
      names.put("java/awt/" + name, WIDGET.getInternalName() + "_" + name.replace('/', '_'));
    }
    return names;
  }

  /** The code of the stand-in with that internal name, if there is one. */
  static Optional<byte[]> generate(String name) throws ClassNotFoundException {
    for (Map.Entry<String, String> entry : NAMES.entrySet()) {
      if (entry.getValue().equals(name)) {
        Class<?> real = Class.forName(entry.getKey().replace('/', '.'), false, null);
        return Optional.of(new StandIns(real).write(name));
      }
    }
    return Optional.empty();
  }

  private byte[] write(String name) {
    writer.visit(Opcodes.V1_8, Opcodes.ACC_PUBLIC, name, null, parent.getInternalName(), null);
    Set<Method> constructors = new HashSet<>(Collections.singleton(PLAIN_CONSTRUCTOR));
    for (Constructor<?> constructor : real.getConstructors()) {
      constructors.add(renamed(Method.getMethod(constructor)));
    }
    constructors.forEach(this::writeConstructor);
    Map<Method, Method> kept = new HashMap<>();
    for (java.lang.reflect.Method method : Widget.class.getMethods()) {
      kept.put(Method.getMethod(method), Method.getMethod(method));
    }
    for (java.lang.reflect.Method method : real.getMethods()) {
      Method signature = renamed(Method.getMethod(method));
      int access = method.getModifiers() & (Modifier.PUBLIC | Modifier.STATIC);
      if (Modifier.isPublic(access) && !kept.containsKey(signature)) {
        writeMethod(access, signature, kept.get(onWidgets(signature)));
      }
    }
    return writer.toByteArray();
  }

  private static Method renamed(Method method) {
    return new Method(method.getName(), RENAMING.mapMethodDesc(method.getDescriptor()));
  }

  /** The signature with {@link Widget}, which cannot name them, in place of each stand-in. */
  private static Method onWidgets(Method method) {
    return new Method(
        method.getName(), method.getDescriptor().replaceAll("Widget_\\w+;", "Widget;"));
  }

  private void writeConstructor(Method signature) {
    GeneratorAdapter code = new GeneratorAdapter(Opcodes.ACC_PUBLIC, signature, null, null, writer);
    code.loadThis();
    code.invokeConstructor(parent, PLAIN_CONSTRUCTOR);
    code.loadThis();
    code.push(real.getSimpleName());
    code.loadArgArray();
    code.invokeVirtual(WIDGET, Method.getMethod("void constructAs(String, Object[])"));
    code.returnValue();
    code.endMethod();
  }

  private void writeMethod(int access, Method signature, Method ofWidget) {
    GeneratorAdapter code = new GeneratorAdapter(access, signature, null, null, writer);
    Type result = signature.getReturnType();
    boolean isReference = result.getSort() >= Type.ARRAY;
    if (ofWidget != null) {
      code.loadThis();
      code.loadArgs();
      code.invokeVirtual(WIDGET, ofWidget);
      if (isReference) {
        code.checkCast(result);
      }
    } else if (isReference) {
      code.visitInsn(Opcodes.ACONST_NULL);
    } else if (result.getSort() != Type.VOID) {
      code.push(0);
      if (result.getSort() != Type.BOOLEAN) {
        code.cast(Type.INT_TYPE, result);
      }
    }
    code.returnValue();
    code.endMethod();
  }
}
