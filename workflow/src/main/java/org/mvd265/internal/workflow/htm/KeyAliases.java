package org.mvd265.internal.workflow.htm;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The other names that HTM has for its keys: short options, and the spellings of HM and of early versions. */
public final class KeyAliases {
    private static final Pattern NUMBERED = Pattern.compile("(d?[io])_(\\d{1,2})");
    private static final Map<String, String> FILES =
            Map.of("i", "InputFile", "o", "ReconFile", "di", "DepthInputFile", "do", "DepthReconFile");

    private static final Map<String, String> KEYS = table("""
            InputFile=InputFile_0 ReconFile=ReconFile_0 FrameToBeEncoded=FramesToBeEncoded BitDepth=InputBitDepth
            ConfLeft=ConfWinLeft ConfRight=ConfWinRight ConfTop=ConfWinTop ConfBottom=ConfWinBottom
            i=InputFile_0 b=BitstreamFile cpf=CameraParameterFile w=WarnUnknowParameter
            wdt=SourceWidth hgt=SourceHeight cf=ChromaFormatIDC pdx=HorizontalPadding pdy=VerticalPadding
            f=FramesToBeEncoded fr=FrameRate fs=FrameSkip ts=TemporalSubsampleRatio
            ip=IntraPeriod dr=DecodingRefreshType g=GOPSize s=MaxCUSize sr=SearchRange
            q=QP qpif=QPIncrementFrame m=dQPFile d=MaxDeltaQP dqd=MaxCuDQPDepth dqr=DeltaQpRD
            cbqpofs=CbQpOffset crqpofs=CrQpOffset aq=AdaptiveQP aqr=MaxQPAdaptationRange aqps=AdaptiveQpSelection
            LM0=LambdaModifier0 LM1=LambdaModifier1 LM2=LambdaModifier2 LM3=LambdaModifier3 LM4=LambdaModifier4
            LM5=LambdaModifier5 LM6=LambdaModifier6 LMI=LambdaModifierI IQF=IQPFactor
            wpP=WeightedPredP wpB=WeightedPredB wpM=WeightedPredMethod SBH=SignHideFlag sis=StrongIntraSmoothing
            vui=VuiParametersPresent cri=SEIColourRemappingInfoFileRoot
            """);

    private KeyAliases() {}

    /** The key that a name stands for, or null if it is no alias. Case does not count, as in keys. */
    public static @Nullable String keyOf(String name) {
        String alias = name.toLowerCase(Locale.ROOT);
        Matcher numbered = NUMBERED.matcher(alias);
        return numbered.matches() ? FILES.get(numbered.group(1)) + "_" + numbered.group(2) : KEYS.get(alias);
    }

    private static Map<String, String> table(String pairs) {
        return Stream.of(pairs.strip().split("\\s+"))
                .map(pair -> pair.split("="))
                .collect(Collectors.toUnmodifiableMap(pair -> pair[0].toLowerCase(Locale.ROOT), pair -> pair[1]));
    }
}
