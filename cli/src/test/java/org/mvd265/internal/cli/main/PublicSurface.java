package org.mvd265.internal.cli.main;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mvd265.internal.workflow.options.Converters;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What callers can rely on, a fact a line. The lines are worded so that a compatible change only adds some, and any
 * other change takes one away.
 */
final class PublicSurface {
    private final SortedSet<String> facts = new TreeSet<>();

    private PublicSurface() {}

    static SortedSet<String> ofLibrary() {
        return ofTypes(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .withImportOption(location -> !location.contains("/org/mvd265/internal/"))
                        .importPackages("org.mvd265")
                        .stream()
                        .map(JavaClass::reflect));
    }

    static SortedSet<String> ofTypes(Stream<Class<?>> types) {
        PublicSurface surface = new PublicSurface();
        types.filter(type -> Modifier.isPublic(type.getModifiers())).forEach(surface::addType);
        return surface.facts;
    }

    static SortedSet<String> ofCommand(CommandLine command) {
        PublicSurface surface = new PublicSurface();
        surface.addCommand(command);
        return surface.facts;
    }

    private void addType(Class<?> type) {
        String name = type.getName() + ": ";
        facts.add(name + (type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class"));
        addSupertypes(name, type);
        if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
            // One more abstract method would break every caller's implementation.
            facts.add(name + "a subtype must implement ["
                    + sorted(Stream.of(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(method -> method.getName() + parameters(method)))
                    + "]");
        }
        for (Field field : type.getFields()) {
            facts.add(name + scope(field) + field.getGenericType().getTypeName() + " " + field.getName());
        }
        Stream.of(type.getConstructors()).forEach(one -> facts.add(name + "new" + parameters(one) + thrown(one)));
        for (Method method : type.getMethods()) {
            if (!method.isSynthetic() && isOurs(method)) {
                facts.add(name + scope(method) + method.getGenericReturnType().getTypeName() + " " + method.getName()
                        + parameters(method) + thrown(method));
            }
        }
    }

    private void addSupertypes(String name, Class<?> type) {
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(parent -> !parent.getName().matches("java\\.lang\\.(Object|Enum|Record)"))
                .forEach(parent -> {
                    facts.add(name + "is a " + parent.getName());
                    addSupertypes(name, parent);
                });
    }

    /** What a type inherits from the JDK differs between its versions. */
    private static boolean isOurs(Method method) {
        return !method.getDeclaringClass().getName().startsWith("java.");
    }

    private static String scope(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? "static " : "";
    }

    private static String parameters(Executable member) {
        return Stream.of(member.getGenericParameterTypes())
                .map(Type::getTypeName)
                .collect(Collectors.joining(", ", "(", member.isVarArgs() ? "...)" : ")"));
    }

    private static String thrown(Executable member) {
        String names = sorted(Stream.of(member.getExceptionTypes()).map(Class::getName));
        return names.isEmpty() ? "" : " throws " + names;
    }

    private static String sorted(Stream<String> names) {
        return names.sorted().distinct().collect(Collectors.joining(", "));
    }

    private void addCommand(CommandLine command) {
        String name = command.getCommandSpec().qualifiedName();
        facts.add(name);
        for (OptionSpec option : command.getCommandSpec().options()) {
            Stream.of(option.names()).forEach(spelling -> addArgument(name + " " + spelling, option));
        }
        command.getCommandSpec()
                .positionalParameters()
                .forEach(operand -> addArgument(name + " #" + (operand.index().min() + 1), operand));
        command.getSubcommands().values().forEach(this::addCommand);
    }

    private void addArgument(String name, ArgSpec argument) {
        for (int count = 0; count <= 2; count++) {
            if (argument.arity().contains(count)) {
                facts.add(name + " VALUE".repeat(count));
            }
        }
        if (argument.isMultiValue()) {
            facts.add(name + " takes several" + (argument.splitRegex().isEmpty() ? "" : ", split at commas"));
        }
        if (argument.completionCandidates() != null) {
            argument.completionCandidates().forEach(value -> facts.add(name + "=" + Converters.spelling(value)));
        }
    }
}
