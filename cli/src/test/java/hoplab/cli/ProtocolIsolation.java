package hoplab.cli;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import hoplab.cli.protocol.ProtocolModels;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.protocol.Protocols;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.FieldModel;
import java.lang.classfile.Interfaces;
import java.lang.classfile.MethodModel;
import java.lang.classfile.attribute.InnerClassesAttribute;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.Utf8Entry;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The rule that only a protocol's own packages and the lists name it. A dependency is just one way to name it, so this
 * reads the whole constant pool of each class: types, members, variables, annotations and strings.
 */
final class ProtocolIsolation extends ArchCondition<JavaClass> {
    private static final List<String> LISTS =
            List.of(Protocols.class.getName(), ProtocolSupports.class.getName(), ProtocolModels.class.getName());

    private final Pattern word;
    private final Set<String> released;

    private ProtocolIsolation(String protocol, Set<String> released) {
        super("not name " + protocol);
        this.word = wordFor(protocol);
        this.released = released;
    }

    /** Deprecated members may name the protocol, if their signatures are among the released ones. */
    static ArchRule of(String protocol, Set<String> released) {
        return ArchRuleDefinition.classes()
                .that()
                .resideOutsideOfPackages("hoplab.*." + protocol + "..", "hoplab.cli.conform")
                .and()
                .haveNameNotMatching(".*\\.ConformCommand|" + String.join("|", LISTS))
                .should(new ProtocolIsolation(protocol, released));
    }

    /** As in rip, RIP_OFF, withRip, RIPv2 and ripd, but not in script. */
    static Pattern wordFor(String protocol) {
        String upper = protocol.toUpperCase(Locale.ROOT);
        return Pattern.compile("((?<![A-Za-z])%s(d|ng)?|%s)(?![a-z])|(?<![A-Z])%s(?![A-Z])"
                .formatted(protocol, upper.charAt(0) + protocol.substring(1), upper));
    }

    @Override
    public void check(JavaClass type, ConditionEvents events) {
        for (PoolEntry entry : withoutReleasedAdapters(type.reflect()).constantPool()) {
            if (entry instanceof Utf8Entry text
                    && word.matcher(text.stringValue()).find()) {
                events.add(SimpleConditionEvent.violated(type, type.getName() + " names it in: " + text.stringValue()));
            }
        }
    }

    private ClassModel withoutReleasedAdapters(Class<?> type) {
        ClassFile format = ClassFile.of(ClassFile.ConstantPoolSharingOption.NEW_POOL);
        ClassModel whole = format.parse(bytesOf(type));
        Set<String> adapters = ReleasedApi.members(type)
                .filter(member -> (type.isAnnotationPresent(Deprecated.class)
                                || ((AnnotatedElement) member).isAnnotationPresent(Deprecated.class))
                        && released.contains(ReleasedApi.signature(member)))
                .map(member -> member instanceof Executable code
                        ? (code instanceof Method ? code.getName() : "<init>")
                                + MethodType.methodType(
                                                code instanceof Method method ? method.getReturnType() : void.class,
                                                code.getParameterTypes())
                                        .descriptorString()
                        : member.getName())
                .collect(Collectors.toSet());
        boolean releasedParents = type.getInterfaces().length > 0
                && Stream.of(type.getGenericInterfaces())
                        .allMatch(parent -> released.contains(ReleasedApi.supertype(type, parent)));
        if (adapters.isEmpty() && !releasedParents) {
            return whole;
        }
        Predicate<ClassElement> isAllowed = element -> switch (element) {
            case FieldModel field -> adapters.contains(field.fieldName().stringValue());
            case MethodModel method ->
                adapters.contains(method.methodName().stringValue()
                                + method.methodType().stringValue())
                        || (!adapters.isEmpty()
                                && (type.isAnnotationPresent(Deprecated.class)
                                        || (type.isEnum()
                                                && method.methodName()
                                                        .stringValue()
                                                        .matches("<clinit>|\\$values"))));
            case Interfaces _ -> releasedParents;
            case InnerClassesAttribute _ -> true;
            default -> false;
        };
        return format.parse(format.transformClass(whole, ClassTransform.dropping(isAllowed)));
    }

    private static byte[] bytesOf(Class<?> type) {
        try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
