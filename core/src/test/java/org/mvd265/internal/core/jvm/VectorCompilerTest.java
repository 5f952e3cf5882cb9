package org.mvd265.internal.core.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VectorCompilerTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "OpenJDK 64-Bit Server VM | mixed mode, sharing | 17 | false |",
                "Java HotSpot(TM) 64-Bit Server VM | mixed mode | 21 | false |",
                "Java HotSpot(TM) 64-Bit Server VM | mixed mode | 24 | true | GraalVM before 25",
                "OpenJDK 64-Bit Server VM | mixed mode | 25 | true |",
                "Eclipse OpenJ9 VM | JRE 25 Linux amd64-64-Bit | 25 | false | OpenJ9",
                "OpenJDK 64-Bit Zero VM | interpreted mode | 17 | false | Zero",
                "OpenJDK 64-Bit Server VM | mixed mode, emulated-client | 25 | false | flags",
                "OpenJDK 64-Bit Server VM | interpreted mode, sharing | 25 | false | flags"
            })
    void onlyAJvmThatCompilesVectorsGetsThem(String name, String mode, int version, boolean graal, String reason) {
        Optional<String> obstacle = VectorCompiler.obstacle(name, mode, version, graal);
        assertThat(obstacle.isPresent()).isEqualTo(reason != null);
        obstacle.ifPresent(text -> assertThat(text).contains(reason));
    }
}
