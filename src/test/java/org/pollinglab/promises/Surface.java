package org.pollinglab.promises;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.pollinglab.cli.Cli;
import org.pollinglab.support.Internal;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** What a program can rely on, a line for each fact. Run against a release's jar, it prints that release's baseline. */
public final class Surface {
    private static final String API =
            "org\\.pollinglab(\\.(distribution|policy|model|analysis|simulation|planning|io))?";

    private Surface() {}

    public static void main(String[] arguments) {
        lines().forEach(System.out::println);
    }

    static List<String> lines() {
        Stream<String> library = new ClassFileImporter()
                .withImportOption(place -> !place.contains("test-classes")).importPackages("org.pollinglab").stream()
                        .filter(type -> type.getPackageName().matches(API) && isPublic(type))
                        .flatMap(Surface::of);
        Stream<String> commands = Cli.commands().getSubcommands().values().stream()
                .map(CommandLine::getCommandSpec)
                .flatMap(Surface::of);
        return Stream.concat(library, commands)
                .map(line -> line.replaceAll("org\\.pollinglab\\.|java\\.(lang|util)\\.", ""))
                .sorted()
                .toList();
    }

    private static boolean isPublic(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.isAnnotatedWith(Internal.class)
                && type.getEnclosingClass().map(Surface::isPublic).orElse(true);
    }

    private static Stream<String> of(JavaClass type) {
        Class<?> reflected = type.reflect();
        Stream<String> parents = Stream.concat(
                        Stream.ofNullable(reflected.getGenericSuperclass()),
                        Arrays.stream(reflected.getGenericInterfaces()))
                .map(parent -> "type " + type.getName() + " is " + parent.getTypeName());
        Stream<String> members = type.getMembers().stream()
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
                .filter(member -> !member.isAnnotatedWith(Internal.class))
                .map(JavaMember::reflect)
                .filter(member -> !member.isSynthetic())
                .map(Surface::of);
        return Stream.of(Stream.of("type " + reflected.toGenericString()), parents, members, duties(reflected))
                .flatMap(lines -> lines);
    }

    private static String of(Member member) {
        return "member "
                + (member instanceof Field field ? field.toGenericString() : ((Executable) member).toGenericString());
    }

    /** One line for all that a user's own implementation must have, so that adding to it is a change too. */
    private static Stream<String> duties(Class<?> type) {
        boolean isOpen = type.isInterface()
                || (Modifier.isAbstract(type.getModifiers())
                        && Arrays.stream(type.getDeclaredConstructors())
                                .mapToInt(Constructor::getModifiers)
                                .anyMatch(
                                        modifiers -> Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers)));
        return Stream.of(type)
                .filter(any -> isOpen)
                .map(open -> "implementations of " + open.getName() + " need "
                        + Arrays.stream(open.getMethods())
                                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                                .map(method -> method.getName() + "/" + method.getParameterCount())
                                .sorted()
                                .toList());
    }

    private static Stream<String> of(CommandSpec command) {
        String name = "command " + command.name();
        Stream<String> options = command.options().stream()
                .flatMap(option -> Arrays.stream(option.names()).map(flag -> name + " " + flag + " " + of(option)));
        Stream<String> operands = command.positionalParameters().stream()
                .map(operand -> name + " operand " + operand.index() + " " + of(operand));
        long required = command.args().stream().filter(ArgSpec::required).count();
        return Stream.concat(Stream.of(name + " requires " + required), Stream.concat(options, operands));
    }

    private static String of(ArgSpec argument) {
        Object[] choices = argument.auxiliaryTypes()[0].getEnumConstants();
        return "takes " + argument.arity() + " "
                + argument.auxiliaryTypes()[0].getSimpleName().toLowerCase(Locale.ROOT)
                + (choices == null || choices.length > 5 ? "" : " " + Arrays.toString(choices))
                + (argument.isMultiValue() ? " repeated" : "")
                + (argument.splitRegex().isEmpty() ? "" : " split at " + argument.splitRegex());
    }
}
