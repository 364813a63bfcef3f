package org.adaptiverestoration.imagej.headless;

import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Rewrites one ImageJ class: widgets become stand-ins, and reports go to {@link MacroHost}. */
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

  private final String owner;

  private Patches(String owner, ClassVisitor next) {
    super(Opcodes.ASM9, next);
    this.owner = owner;
  }

  static byte[] apply(byte[] original) {
    ClassReader reader = new ClassReader(original);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    reader.accept(
        new Patches(reader.getClassName(), new ClassRemapper(writer, StandIns.RENAMING)), 0);
    return writer.toByteArray();
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor code = super.visitMethod(access, name, descriptor, signature, exceptions);
    if ("ij/macro/Functions.setBatchMode".equals(owner + "." + name)) {
      return readingArgumentsOnly(code);
    }
    boolean redirected = REDIRECTED.contains(owner + "." + name + descriptor);
    if (!redirected && !SKIPPED.contains(owner + "." + name)) {
      return CATCHING.contains(owner + "." + name) ? reportingCaughtExceptions(code) : code;
    }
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
  private static MethodVisitor readingArgumentsOnly(MethodVisitor code) {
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
        }
      }
    };
  }

  /** ImageJ prints a command's exception, or drops a filter's, and lets the macro go on. */
  private static MethodVisitor reportingCaughtExceptions(MethodVisitor code) {
    return new MethodVisitor(Opcodes.ASM9, code) {
      @Override
      public void visitMethodInsn(
          int opcode, String type, String name, String descriptor, boolean isInterface) {
        if ("getMessage".equals(name) && type.startsWith("java/lang/")) {
          super.visitInsn(Opcodes.DUP);
          super.visitMethodInsn(
              Opcodes.INVOKESTATIC, HOST, "handleException", "(Ljava/lang/Throwable;)V", false);
        }
        super.visitMethodInsn(opcode, type, name, descriptor, isInterface);
      }
    };
  }
}
