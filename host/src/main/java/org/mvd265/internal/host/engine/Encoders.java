package org.mvd265.internal.host.engine;

import java.io.IOException;
import java.util.Objects;
import org.mvd265.api.encode.CodingDecisions;
import org.mvd265.api.encode.DecisionListener;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.host.device.Backends;

/** Opens encoders on the back end that their settings ask for, with whatever watches them. */
public final class Encoders {
    private Encoders() {}

    public static Encoder open(EncoderSettings settings, EncoderListener listener, Probe probe) {
        return PipelineEncoder.open(settings, Backends.open(settings, listener::message), listener, probe);
    }

    /** Shows every picture's decisions to a listener of the public interface. */
    public static Probe watching(DecisionListener listener) {
        return Probe.ofMaps(new DecisionObserver() {
            @Override
            public boolean wants(int frame) {
                return true;
            }

            @Override
            public void observe(Decisions decisions) throws IOException {
                listener.decided(new Units(decisions.picture()));
            }
        });
    }

    private record Units(Picture picture) implements CodingDecisions {
        @Override
        public int frame() {
            return picture.poc;
        }

        @Override
        public int layer() {
            return picture.layerId;
        }

        @Override
        public int unitSize(int x, int y) {
            return 1 << BlockMap.log2Size(unit(x, y));
        }

        @Override
        public boolean isIntra(int x, int y) {
            return (unit(x, y) & BlockMap.INTRA) != 0;
        }

        @Override
        public boolean isSkipped(int x, int y) {
            return (unit(x, y) & BlockMap.SKIP) != 0;
        }

        private int unit(int x, int y) {
            return picture.blocks.codingUnit(
                    Objects.checkIndex(x, picture.format.width()), Objects.checkIndex(y, picture.format.height()));
        }
    }
}
