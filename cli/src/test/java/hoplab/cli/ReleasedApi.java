package hoplab.cli;

import com.tngtech.archunit.core.domain.JavaAnnotation;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import hoplab.cli.io.Installation;
import hoplab.cli.io.TextFiles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The signatures that Hoplab offers to other programs, one on each line. */
final class ReleasedApi {
    /** By its name, since an earlier release has no such class. */
    private static final String MARK = "hoplab.Internal";

    private final Set<Object> internal = new HashSet<>();

    /** Reflection does not see the annotation, since keeping it at run time would slow every start. */
    private ReleasedApi(JavaClasses code) {
        for (JavaClass type : code) {
            if (Stream.of(type.getAnnotations(), type.getPackage().getAnnotations())
                            .flatMap(Set::stream)
                            .anyMatch(ReleasedApi::isTheMark)
                    || type.getName().equals(MARK)) {
                internal.add(type.reflect());
            }
            type.getMembers().stream()
                    .filter(member -> member.isAnnotatedWith(MARK))
                    .forEach(member -> internal.add(member.reflect()));
        }
    }

    private static boolean isTheMark(JavaAnnotation<?> annotation) {
        return annotation.getRawType().getName().equals(MARK);
    }

    /** Prints those of the Hoplab on the class path, for a new release's released-signatures.txt. */
    static void main() {
        promisedBy(mainCode()).forEach(System.out::println);
    }

    static JavaClasses mainCode() {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("hoplab");
    }

    static Set<String> released() {
        return TextFiles.read(Installation.file("cli/src/test/resources/released-signatures.txt"))
                .lines()
                .collect(Collectors.toSet());
    }

    /** All that is public or protected, and is not marked as internal. */
    static Set<String> promisedBy(JavaClasses code) {
        ReleasedApi api = new ReleasedApi(code);
        Set<String> lines = new TreeSet<>();
        code.stream().map(JavaClass::reflect).filter(api::isPromised).forEach(type -> {
            lines.add(name(type) + ": " + kind(type));
            Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                    .filter(parent -> !parent.getTypeName().matches("java\\.lang\\.(Object|Record|Enum<.*)")
                            && !(parent instanceof Class<?> plain
                                    && plain.getName().startsWith("hoplab.")
                                    && !api.isPromised(plain)))
                    .forEach(parent -> lines.add(supertype(type, parent)));
            members(type).filter(api::isPromised).forEach(member -> lines.add(signature(member)));
        });
        return lines;
    }

    static Stream<Member> members(Class<?> type) {
        return Stream.<Member[]>of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of);
    }

    static String supertype(Class<?> type, Type parent) {
        return name(type) + ": is " + shortened(parent.getTypeName());
    }

    static String signature(Member member) {
        String owner = member.getDeclaringClass().getName();
        String text = member instanceof Field field
                ? field.toGenericString() + constant(field)
                : ((Executable) member).toGenericString();
        return name(member.getDeclaringClass()) + ": "
                + shortened(text.replace(owner + ".", "")
                        .replace(owner + "(", "new(")
                        .replaceAll("\\b(public|synchronized) ", ""));
    }

    private boolean isPromised(Class<?> type) {
        return isVisible(type.getModifiers())
                && !internal.contains(type)
                && (type.getEnclosingClass() == null || isPromised(type.getEnclosingClass()));
    }

    /** An abstract method counts even if it is marked, since every outside implementation would need it. */
    private boolean isPromised(Member member) {
        if (!isVisible(member.getModifiers()) || member.isSynthetic()) {
            return false;
        }
        if (Modifier.isAbstract(member.getModifiers())) {
            return true;
        }
        Class<?> owner = member.getDeclaringClass();
        if (owner.isRecord() && member.getName().matches("equals|hashCode|toString")) {
            return false;
        }
        if (owner.isRecord()
                && member instanceof Constructor<?> constructor
                && Arrays.equals(
                        constructor.getParameterTypes(),
                        Stream.of(owner.getRecordComponents())
                                .map(RecordComponent::getType)
                                .toArray())) {
            return Stream.of(owner.getRecordComponents())
                    .map(RecordComponent::getAccessor)
                    .noneMatch(internal::contains);
        }
        return !internal.contains(member);
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static String kind(Class<?> type) {
        return shortened(type.toGenericString()
                .replace(" " + type.getName(), "")
                .replaceAll("\\b(public|abstract(?= .*interface)) ", ""));
    }

    /** A caller's class file holds the value of a numeric constant, and not its name. */
    private static String constant(Field field) {
        if (!Modifier.isStatic(field.getModifiers())
                || !isVisible(field.getModifiers())
                || !field.getType().isPrimitive()) {
            return "";
        }
        try {
            return " = " + field.get(null);
        } catch (IllegalAccessException e) {
            throw new LinkageError(field.toString(), e);
        }
    }

    private static String name(Class<?> type) {
        return shortened(type.getName());
    }

    private static String shortened(String text) {
        return text.replaceAll("\\b(hoplab|java\\.lang|java\\.util)\\.", "");
    }
}
