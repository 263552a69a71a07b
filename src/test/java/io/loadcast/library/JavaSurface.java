package io.loadcast.library;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.loadcast.core.Internal;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The library's API, a line for each type and member: all that is public and not internal. */
final class JavaSurface {
  private static final Set<String> IMPLIED = Set.of("equals", "hashCode", "toString");
  private static final int SHOWN = Modifier.PROTECTED | Modifier.STATIC | Modifier.ABSTRACT;

  private JavaSurface() {}

  /** Every type of the library, outside the command line and Spark. */
  static List<Class<?>> allTypes() {
    return new ClassFileImporter()
            .withImportOption(location -> location.contains(mainClasses()))
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_JARS)
            .importPackages("io.loadcast")
            .stream()
            .filter(type -> !type.getPackageName().matches("io\\.loadcast\\.(cli|spark).*"))
            .sorted(Comparator.comparing(JavaClass::getName))
            .<Class<?>>map(JavaClass::reflect)
            .toList();
  }

  static boolean isApi(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.isAnnotationPresent(Internal.class)
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  static List<String> lines(Class<?> type) {
    String name = type.getCanonicalName();
    List<String> lines = new ArrayList<>(List.of(name + ": " + kind(type)));
    Stream.of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Arrays::stream)
        .filter(JavaSurface::isPromised)
        .map(member -> name + "#" + describe(member))
        .sorted()
        .forEach(lines::add);
    return lines;
  }

  private static String mainClasses() {
    return Internal.class.getProtectionDomain().getCodeSource().getLocation().getPath();
  }

  private static boolean isPromised(Member member) {
    boolean ofEnum =
        member.getDeclaringClass().isEnum() && member.getName().matches("values|valueOf");
    return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && !member.isSynthetic()
        && !((AccessibleObject) member).isAnnotationPresent(Internal.class)
        && !IMPLIED.contains(member.getName())
        && !ofEnum;
  }

  private static String kind(Class<?> type) {
    String kind = Modifier.isFinal(type.getModifiers()) ? "final class" : "class";
    if (type.isInterface() || type.isEnum() || type.isRecord()) {
      kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : "record";
    }
    List<Type> parents = new ArrayList<>(List.of(type.getGenericInterfaces()));
    Class<?> below = type;
    while (below.getSuperclass() != null && !isApi(below.getSuperclass())) {
      below = below.getSuperclass();
    }
    if (kind.endsWith("class") && below.getSuperclass() != Object.class) {
      parents.add(0, below.getGenericSuperclass());
    }
    return kind + (parents.isEmpty() ? "" : ", a " + names(parents.toArray(Type[]::new)));
  }

  private static String describe(Member member) {
    String modifiers = Modifier.toString(member.getModifiers() & SHOWN);
    String note = modifiers.isEmpty() ? "" : " [" + modifiers + "]";
    if (member instanceof Field field) {
      return field.getName() + ": " + names(field.getGenericType()) + note;
    }
    Executable code = (Executable) member;
    return (code instanceof Constructor<?> ? "new" : code.getName())
        + "("
        + names(code.getGenericParameterTypes())
        + ")"
        + (code instanceof Method method ? ": " + names(method.getGenericReturnType()) : "")
        + (code.getExceptionTypes().length == 0 ? "" : " throws " + names(code.getExceptionTypes()))
        + note;
  }

  private static String names(Type... types) {
    return Arrays.stream(types)
        .map(type -> type.getTypeName().replaceAll("java\\.(\\w+\\.)+", "").replace('$', '.'))
        .collect(Collectors.joining(", "));
  }
}
