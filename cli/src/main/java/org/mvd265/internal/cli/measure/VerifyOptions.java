package org.mvd265.internal.cli.measure;

import org.mvd265.Mvd265;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.bench.validate.CaseFolder;
import org.mvd265.internal.bench.validate.VerifiedEncoder;
import picocli.CommandLine.Option;

/** Whether an encode checks its analysis. */
public final class VerifyOptions {
    @Option(
            names = "--verify",
            description = "Repeat all analysis on the scalar reference, and fail if the back end's result differs.")
    private boolean verify;

    /** An encoder that verifies, if that was asked for. */
    public Encoder open(EncoderSettings settings, EncoderListener listener) {
        return verify
                ? VerifiedEncoder.open(settings, listener, CaseFolder.temporary())
                : Mvd265.encoder(settings, listener);
    }
}
