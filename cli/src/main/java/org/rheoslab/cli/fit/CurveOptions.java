package org.rheoslab.cli.fit;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import picocli.CommandLine.Option;

/** The options that say which part of a file is the flow curve. */
final class CurveOptions {
    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            description = "Use only the rows with this value, as in sweep=down. May be repeated.")
    Map<String, String> where = new LinkedHashMap<>();

    @Option(names = "--rate-column", paramLabel = "NAME", description = "The header of the shear rates.")
    @Nullable
    String rateColumn;

    @Option(names = "--viscosity-column", paramLabel = "NAME", description = "The header of the viscosities.")
    @Nullable
    String viscosityColumn;

    @Option(names = "--stress-column", paramLabel = "NAME", description = "The header of the shear stresses.")
    @Nullable
    String stressColumn;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, if the file leaves doubt.")
    @Nullable
    DecimalMark decimal;

    Map<Measurand, String> chosenColumns() {
        if (viscosityColumn != null && stressColumn != null) {
            throw new InvalidInputException("--viscosity-column and --stress-column are both given; give one");
        }
        Map<Measurand, String> chosen = new EnumMap<>(Measurand.class);
        chosen.compute(Measurand.SHEAR_RATE, (key, none) -> rateColumn);
        chosen.compute(Measurand.VISCOSITY, (key, none) -> viscosityColumn);
        chosen.compute(Measurand.STRESS, (key, none) -> stressColumn);
        return chosen;
    }
}
