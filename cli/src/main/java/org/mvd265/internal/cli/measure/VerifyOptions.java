package org.mvd265.internal.cli.measure;

import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.bench.validate.CaseFolder;
import org.mvd265.internal.bench.validate.VerifiedEncoder;
import org.mvd265.internal.host.engine.Encoders;
import org.mvd265.internal.host.engine.Probe;
import picocli.CommandLine.Option;

/** Whether an encode checks its analysis. */
public final class VerifyOptions {
    @Option(
            names = "--verify",
            description = "Repeat all analysis on the scalar reference, and fail if the back end's result differs.")
    private boolean verify;

    /** An encoder that verifies, if that was asked for. */
    public Encoder open(EncoderSettings settings, EncoderListener listener, Probe probe) {
        return verify
                ? VerifiedEncoder.open(settings, listener, probe, CaseFolder.temporary())
                : Encoders.open(settings, listener, probe);
    }
}
