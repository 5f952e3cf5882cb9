package org.mvd265.internal.core.dsp;

import static org.assertj.core.api.Assertions.assertThatNoException;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    @Test
    void staysWithinItsBuffers() {
        assertThatNoException().isThrownBy(() -> new WarmUp().run(true, new AtomicInteger()));
    }
}
