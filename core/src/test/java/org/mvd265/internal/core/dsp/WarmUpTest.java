package org.mvd265.internal.core.dsp;

import static org.assertj.core.api.Assertions.assertThatNoException;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarmUpTest {
    @ParameterizedTest
    @ValueSource(ints = {8, 10})
    void staysWithinItsBuffers(int bitDepth) {
        assertThatNoException().isThrownBy(() -> new WarmUp(bitDepth).run(true, new AtomicInteger()));
    }
}
