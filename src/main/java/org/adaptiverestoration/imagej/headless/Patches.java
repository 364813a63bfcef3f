package org.adaptiverestoration.imagej.headless;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiverestoration.image.RestorationException;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Rewrites one class: widgets become stand-ins, and reports go to {@link MacroHost}. */
final class Patches extends ClassVisitor {
  private static final String HOST = Type.getInternalName(MacroHost.class);

  /** The methods whose place the host's method of the same name and arguments takes. */
  private static final List<String> REDIRECTED =
      Arrays.asList(
          "ij/IJ.log(Ljava/lang/String;)V",
          "ij/IJ.error(Ljava/lang/String;Ljava/lang/String;)V",
          "ij/IJ.showMessage(Ljava/lang/String;Ljava/lang/String;)V",
          "ij/IJ.outOfMemory(Ljava/lang/String;)V",
          "ij/IJ.handleException(Ljava/lang/Throwable;)V",
          "ij/macro/Interpreter.showError(Ljava/lang/String;Ljava/lang/String;[Ljava/lang/String;)V");

  /** Void methods that would use the screen, the user's preferences or a plugins folder. */
  private static final List<String> SKIPPED =
      Arrays.asList(
          "ij/IJ.beep",
          "ij/Menus.setupPluginsAndMacrosPaths",
          "ij/Menus.installPlugins",
          "ij/Prefs.loadPreferences",
          "ij/Prefs.savePreferences",
          "ij/gui/GUI.center",
          "ij/gui/GUI.centerOnImageJScreen");

  /** Methods that catch what a command throws, and begin by asking for its message. */
  private static final List<String> CATCHING =
      Arrays.asList("ij/Executer.run", "ij/plugin/filter/PlugInFilterRunner.<init>");

  private static final String BATCH_MODE = "ij/macro/Functions.setBatchMode";

  private final String owner;

  /** The targets in this class that are yet to be patched. */
  private final Set<String> missing = new TreeSet<>();

  private Patches(String owner, ClassVisitor next) {
    super(Opcodes.ASM9, next);
    this.owner = owner;
    targets().filter(target -> target.startsWith(owner + ".")).forEach(missing::add);
  }

  private static Stream<String> targets() {
    return Stream.of(REDIRECTED, SKIPPED, CATCHING, Collections.singletonList(BATCH_MODE))
        .flatMap(List::stream);
  }

  /** The classes that have a target, by their internal names. */
  static Set<String> targetClasses() {
    return targets()
        .map(target -> target.substring(0, target.indexOf('.')))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * The patched code of a class.
   *
   * @throws RestorationException if a target is missing, as in another version of ImageJ. Left
   *     unpatched, it would let a macro's errors pass unseen.
   */
  static byte[] apply(byte[] original) {
    ClassReader reader = new ClassReader(original);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    Patches patches =
        new Patches(reader.getClassName(), new ClassRemapper(writer, StandIns.RENAMING));
    reader.accept(patches, 0);
    if (!patches.missing.isEmpty()) {
      throw unpatchable(patches.missing.iterator().next());
    }
    return writer.toByteArray();
  }

  static RestorationException unpatchable(String target) {
    return new RestorationException(
        "This version of ImageJ cannot run macros without a display: there is no "
            + target.replace('/', '.')
            + " to patch.");
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor code = super.visitMethod(access, name, descriptor, signature, exceptions);
    String target = owner + "." + name;
    if (target.equals(BATCH_MODE)) {
      return readingArgumentsOnly(code);
    }
    boolean redirected = REDIRECTED.contains(target + descriptor);
    if (!redirected && !SKIPPED.contains(target)) {
      return CATCHING.contains(target) ? reportingCaughtExceptions(code, target) : code;
    }
    missing.remove(redirected ? target + descriptor : target);
    GeneratorAdapter body = new GeneratorAdapter(code, access, name, descriptor);
    body.visitCode();
    if (redirected) {
      body.loadArgs();
      body.visitMethodInsn(Opcodes.INVOKESTATIC, HOST, name, descriptor, false);
    }
    body.returnValue();
    body.endMethod();
    return null;
  }

  /** With no windows to move to, leaving batch mode would lose every image but one. */
  private MethodVisitor readingArgumentsOnly(MethodVisitor code) {
    return new MethodVisitor(Opcodes.ASM9, code) {
      @Override
      public void visitMethodInsn(
          int opcode, String type, String name, String descriptor, boolean isInterface) {
        super.visitMethodInsn(opcode, type, name, descriptor, isInterface);
        if ("getRightParen".equals(name)) {
          super.visitInsn(Opcodes.RETURN);
          super.visitMaxs(0, 0);
          super.visitEnd();
          mv = null;
          missing.remove(BATCH_MODE);
        }
      }
    };
  }

  /** ImageJ prints a command's exception, or drops a filter's, and lets the macro go on. */
  private MethodVisitor reportingCaughtExceptions(MethodVisitor code, String target) {
    return new MethodVisitor(Opcodes.ASM9, code) {
      @Override
      public void visitMethodInsn(
          int opcode, String type, String name, String descriptor, boolean isInterface) {
        if ("getMessage".equals(name) && type.startsWith("java/lang/")) {
          super.visitInsn(Opcodes.DUP);
          super.visitMethodInsn(
              Opcodes.INVOKESTATIC, HOST, "handleException", "(Ljava/lang/Throwable;)V", false);
          missing.remove(target);
        }
        super.visitMethodInsn(opcode, type, name, descriptor, isInterface);
      }
    };
  }
}
