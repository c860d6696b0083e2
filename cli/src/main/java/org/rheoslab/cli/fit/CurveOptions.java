package org.rheoslab.cli.fit;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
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

    @Option(
            names = "--step",
            paramLabel = "NAME",
            description = "A step or interval of an export, by name or number (the flow sweeps). May be repeated.")
    List<String> steps = new ArrayList<>();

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
            names = "--rate-unit",
            paramLabel = "UNIT",
            description = "The unit of the shear rates, as in 1/min, or as-is. Overrides the file's.")
    @Nullable
    String rateUnit;

    @Option(
            names = "--viscosity-unit",
            paramLabel = "UNIT",
            description = "The unit of the viscosities, as in mPa.s, or as-is. Overrides the file's.")
    @Nullable
    String viscosityUnit;

    @Option(
            names = "--stress-unit",
            paramLabel = "UNIT",
            description = "The unit of the stresses, as in lbf/100ft2, or as-is. Overrides the file's.")
    @Nullable
    String stressUnit;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, if the file leaves doubt.")
    @Nullable
    DecimalMark decimal;

    /** Refuses options that are wrong whatever the file holds. */
    void check() {
        if (viscosityColumn != null && stressColumn != null) {
            throw new InvalidInputException("--viscosity-column and --stress-column are both given; give one");
        }
        for (Measurand measurand : Measurand.values()) {
            String unit = unit(measurand);
            if (unit != null) {
                Column.factorOfFlag(measurand, unit);
            }
        }
    }

    @Nullable
    String unit(Measurand measurand) {
        return switch (measurand) {
            case SHEAR_RATE -> rateUnit;
            case VISCOSITY -> viscosityUnit;
            case STRESS -> stressUnit;
        };
    }

    /** The viscosity comes before the stress, unless the options speak of the stress alone. */
    List<Measurand> valuesByPreference() {
        if (viscosityColumn != null || stressColumn != null) {
            return List.of(viscosityColumn != null ? Measurand.VISCOSITY : Measurand.STRESS);
        }
        return stressUnit != null && viscosityUnit == null
                ? List.of(Measurand.STRESS, Measurand.VISCOSITY)
                : List.of(Measurand.VISCOSITY, Measurand.STRESS);
    }

    Map<Measurand, String> chosenColumns() {
        Map<Measurand, String> chosen = new EnumMap<>(Measurand.class);
        chosen.compute(Measurand.SHEAR_RATE, (key, none) -> rateColumn);
        chosen.compute(Measurand.VISCOSITY, (key, none) -> viscosityColumn);
        chosen.compute(Measurand.STRESS, (key, none) -> stressColumn);
        return chosen;
    }
}
