package org.mvd265.internal.workflow.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mvd265.internal.workflow.depth.DepthUnit;
import org.mvd265.internal.workflow.depth.DepthValues;
import org.mvd265.internal.workflow.video.Ratio;
import org.mvd265.internal.workflow.video.RawFormat;
import org.mvd265.internal.workflow.video.Size;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;

/** How options' values are read. */
public final class Converters {
    private Converters() {}

    /** Teaches a command, and the subcommands that it has so far, our types and every enum that they use. */
    public static void register(CommandLine command) {
        register(command, Size.class, Size::parse);
        register(command, Ratio.class, Ratio::parse);
        register(command, DepthValues.class, DepthValues::parse);
        register(command, DepthUnit.class, DepthUnit::parse);
        register(command, RawFormat.class, RawFormat::parse);
        List<CommandLine> all = new ArrayList<>(command.getSubcommands().values());
        all.add(command);
        for (CommandLine one : all) {
            for (ArgSpec argument : one.getCommandSpec().args()) {
                Stream.of(argument.auxiliaryTypes()).filter(Class::isEnum).forEach(type -> registerEnum(command, type));
            }
        }
    }

    /** A constant as users write it: {@code SIDE_BY_SIDE} is {@code side-by-side}. */
    public static String spelling(Object constant) {
        return constant.toString().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The constant of a given spelling, in any case. */
    public static <T> T constant(Class<T> type, String text) {
        List<T> constants = List.of(type.getEnumConstants());
        return constants.stream()
                .filter(constant -> spelling(constant).equals(spelling(text)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + text + "' is not one of "
                        + constants.stream().map(Converters::spelling).collect(Collectors.joining(", "))));
    }

    private static <T> void registerEnum(CommandLine command, Class<T> type) {
        register(command, type, text -> constant(type, text));
    }

    private static <T> void register(CommandLine command, Class<T> type, Function<String, T> parser) {
        command.registerConverter(type, of(parser));
    }

    static <T> CommandLine.ITypeConverter<T> of(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        };
    }
}
