import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Prints, as japicmp's filters, what is public in some jars but was offered to no program: whatever
 * is marked INTERNAL, itself or by its package, and whatever lies inside a class that is not
 * offered.
 */
public class Unoffered {
  public static void main(String[] jars) throws IOException, ClassNotFoundException {
    for (String name : jars) {
      try (JarFile jar = new JarFile(name)) {
        for (String file : jar.stream().map(JarEntry::getName).toList()) {
          if (file.endsWith(".class")) {
            String className = file.replace(".class", "").replace('/', '.');
            print(Class.forName(className, false, ClassLoader.getSystemClassLoader()));
          }
        }
      }
    }
  }

  private static void print(Class<?> type) {
    if (!isOffered(type)) {
      if (isVisible(type)) {
        System.out.println(type.getName());
      }
      return;
    }
    for (Field field : type.getDeclaredFields()) {
      if (field.isAnnotationPresent(API.class)) {
        System.out.println(type.getName() + "#" + field.getName());
      }
    }
    for (Method method : type.getDeclaredMethods()) {
      printIfInternal(method, method.getName());
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      printIfInternal(constructor, type.getName().substring(type.getPackageName().length() + 1));
    }
  }

  private static void printIfInternal(Executable member, String name) {
    if (member.isAnnotationPresent(API.class)) {
      String parameters =
          Stream.of(member.getParameterTypes())
              .map(Class::getTypeName)
              .collect(Collectors.joining(",", "(", ")"));
      System.out.println(member.getDeclaringClass().getName() + "#" + name + parameters);
    }
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers()) || Modifier.isProtected(type.getModifiers());
  }

  private static boolean isOffered(Class<?> type) {
    return isVisible(type)
        && !type.isAnnotationPresent(API.class)
        && !type.getPackage().isAnnotationPresent(API.class)
        && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
  }
}
