package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JVM passes over a flag whose method was renamed or removed, and the speed is lost in silence. */
class JvmOptionsTest {
    private static final Pattern METHODS = Pattern.compile("org\\.mvd265[\\w.*$]*::[\\w*]+");

    private static final List<String> EXISTING = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.mvd265").stream()
                    .flatMap(type -> type.getMethods().stream())
                    .map(method -> method.getOwner().getName() + "::" + method.getName())
                    .toList();

    @ParameterizedTest
    @ValueSource(strings = {"jvm.options", "jvm-25.options"})
    void everyMethodThatAFlagNamesExists(String file) throws IOException {
        List<String> named = METHODS.matcher(Files.readString(Path.of("src/main/dist", file)))
                .results()
                .map(MatchResult::group)
                .toList();

        assertThat(named).isNotEmpty().allMatch(JvmOptionsTest::exists);
    }

    private static boolean exists(String glob) {
        return EXISTING.stream()
                .anyMatch(Pattern.compile(Pattern.quote(glob).replace("*", "\\E.*\\Q"))
                        .asMatchPredicate());
    }
}
