package org.mvd265.internal.workflow.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.mvd265.api.encode.EncoderOption;
import org.mvd265.api.encode.EncoderOptions;
import org.mvd265.api.encode.EncoderSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** Gives the command and job files an option for each of the {@link EncoderOptions}. */
@Command
final class ListedOptions {
    private final List<Consumer<EncoderSettings.Builder>> setters = new ArrayList<>();

    @Spec
    void declare(CommandSpec self) {
        EncoderOptions.all().forEach(option -> self.addOption(specOf(option)));
    }

    void applyTo(EncoderSettings.Builder settings) {
        setters.forEach(setter -> setter.accept(settings));
    }

    private <T> OptionSpec specOf(EncoderOption<T> option) {
        OptionSpec.Builder builder =
                OptionSpec.builder("--" + option.name()).type(option.type()).description(option.help());
        if (option.type() != Boolean.class) {
            builder.paramLabel(option.label()).converters(Converters.of(option::parse));
        }
        OptionSpec spec = builder.build();
        setters.add(
                settings -> Optional.ofNullable(spec.<T>getValue()).ifPresent(value -> settings.set(option, value)));
        return spec;
    }
}
