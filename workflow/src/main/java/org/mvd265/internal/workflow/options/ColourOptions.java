package org.mvd265.internal.workflow.options;

import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.video.Colour;
import org.mvd265.internal.workflow.video.ColourLabels;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that say what a source's samples stand for, which raw video, Y4M and images cannot. */
final class ColourOptions {
    @Option(
            names = "--colour-primaries",
            paramLabel = "NAME",
            converter = Primaries.class,
            description = "The source's, by FFmpeg's name, such as bt709 or bt2020. Default: as it says.")
    private @Nullable Integer primaries;

    @Option(
            names = "--transfer",
            paramLabel = "NAME",
            converter = Transfer.class,
            description = "Its transfer: pq, hlg, or FFmpeg's name, such as bt709.")
    private @Nullable Integer transfer;

    @Option(
            names = "--colour-matrix",
            paramLabel = "NAME",
            converter = Matrix.class,
            description = "Its matrix, such as bt709 or bt2020nc. RGB is converted with it.")
    private @Nullable Integer matrix;

    @Option(names = "--range", paramLabel = "KIND", description = "Its range: limited or full. RGB is converted to it.")
    private @Nullable Range range;

    @Option(
            names = "--chroma-location",
            paramLabel = "PLACE",
            converter = ChromaLocation.class,
            description = "Where its 4:2:0 chroma lies, such as left, center or topleft.")
    private @Nullable Integer chromaLocation;

    private enum Range {
        LIMITED,
        FULL
    }

    ColourLabels labels() {
        return new ColourLabels(
                primaries, transfer, matrix, chromaLocation, range == null ? null : range == Range.FULL);
    }

    /** Picocli takes a converter only as a class. */
    private abstract static class Code implements CommandLine.ITypeConverter<Integer> {
        private final CommandLine.ITypeConverter<Integer> parser;

        Code(Function<String, Integer> parser) {
            this.parser = Converters.of(parser);
        }

        @Override
        public Integer convert(String name) throws Exception {
            return parser.convert(name.toLowerCase(Locale.ROOT));
        }
    }

    static final class Primaries extends Code {
        Primaries() {
            super(Colour::primariesNamed);
        }
    }

    static final class Transfer extends Code {
        Transfer() {
            super(Colour::transferNamed);
        }
    }

    static final class Matrix extends Code {
        Matrix() {
            super(Colour::matrixNamed);
        }
    }

    static final class ChromaLocation extends Code {
        ChromaLocation() {
            super(Colour::chromaLocationNamed);
        }
    }
}
