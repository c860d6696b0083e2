package org.rheoslab.cli.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.nonlinear.fit.FlowCurve;
import picocli.CommandLine;

class UnitsTest {
    private final CurveOptions options = new CurveOptions();
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Viscosity | 1         | Pa s; Pa.s; Pa·s; Pa⋅s; Pa*s; Pa-s; Pas; PA.S; Pa sec; PaÂ·s; Pa¡¤s; Pa?s; N s/m²; Ns/m^2
            Viscosity | 1         | N·s·m⁻²; kg/(m s); kg/m/s; kg m-1 s-1; Pl; pascal seconds
            Viscosity | 1e-3      | mPa·s; mPas; mpa.s; MPA.S; cP; cp; CP; cPs; cps; centipoise; mN s/m2; 10^-3 Pa s; 10⁻³ Pa·s
            Viscosity | 0.1       | P; poise; Poise; dPa·s; dPas; dyn·s/cm²; dyne-sec/cm2; g/(cm·s)
            Viscosity | 1e-6      | µPa·s; μPa s; uPa.s
            Viscosity | 1e-4      | mP
            Viscosity | 100       | kP; hPa s
            Viscosity | 1e3       | kPa·s; KPa.s; 10³ Pa s
            Viscosity | 1e6       | MPa·s; MPas
            Viscosity | 1e9       | GPa s
            Viscosity | 47.880259 | lbf·s/ft²; lb s/ft2; slug/(ft s)
            Viscosity | 1.4881639 | lb/(ft·s); lbm/ft-s
            Viscosity | 6894.7573 | reyn; psi s
            Stress    | 1         | Pa; pa; N/m²; N m-2; N m^{-2}
            Stress    | 1e-3      | mPa; mN/m2
            Stress    | 1e6       | MPa; N/mm²
            Stress    | 0.1       | dyn/cm²; dynes/cm^2; D/cm²; dPa; Ba
            Stress    | 100       | hPa; mbar
            Stress    | 0.4788026 | lbf/100ft²; lb/100 ft2; lbs/100 sq ft; lbf/(100 ft^2); lb/100sqft
            Stress    | 47.880259 | lbf/ft2; psf
            Stress    | 6894.7573 | psi; lbf/in²
            Rate      | 1         | 1/s; s-1; s^-1; s⁻¹; s-¹; 1/sec; sec-1; 1 / s; s^(-1); per second; Hz
            Rate      | 0.0166666667 | 1/min; min⁻¹; per min
            """)
    void aUnitIsFoundWhereverItStands(String quantity, double factor, String spellings) throws IOException {
        for (String unit : spellings.split("; ", -1)) {
            for (String layout : List.of(
                    "%2$s (%1$s)\t%3$s\n",
                    "%2$s[%1$s]\t%3$s\n",
                    "%2$s (sample 2) at 10 MPa (%1$s)\t%3$s\n",
                    "%2$s (%1$s, 25 °C)\t%3$s\n",
                    "%2$s / %1$s\t%3$s\n",
                    "%2$s\t%3$s\n%1$s\t\n",
                    "%2$s\t%3$s\n\t\tWaveform\n[%1$s]\t\n",
                    "%1$s\t%4$s\n%2$s\t%3$s\n")) {
                boolean rate = quantity.equals("Rate");
                String head = layout.formatted(unit, quantity, rate ? "Viscosity" : "Rate", rate ? "Pa s" : "1/s");
                FlowCurve curve = read(head + "1\t1\n");
                assertEquals(factor, (rate ? curve.shearRates() : curve.viscosities())[0], 1e-7 * factor, head);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1    | shear_rate_1_per_s | viscosity_Pa_s; viscosity_pas; Viscosity at 10 MPa (Pa s); stress_Pa; Stress at 10 MPa
            1    | shear_rate_1_s     | Viscosity (25 °C); Viscosity (sample A); Viscosity [-]; Viscosity (η); Viscosity B
            1    | shear_rate_s-1     | viscosity in water; Viscosity (up); Viscosity 0.5% w/ salt; Stress (Pa) at 10 MPa
            1    | Shear rate /s      | Viscosity (xanthan) [Pa s]; Viscosity (T = 25 C); Stress @ 2 bar; η/(Pa s)
            1    | rate_per_s         | viscosity_up; Viscosity PS; Viscosity 5 mg/ml; viscosity_10_min; Stress 1 bar (Pa); visc_S1
            1e-3 | Shear.rate..1.s.   | viscosity_mPa_s; visc_mpas; viscosity_cP_25C; Viscosity in mPa.s; Viscosity, cP
            1e-3 | Shear rate 1/s     | Viscosity/mPa s; viscosity-cP; Viscosity (cP at 25 °C); Viscosity (in cP); ViscosityCP
            1e-3 | shear_rate_inv_s   | Viscosity η/mPa·s; Viscosity (mean cP); Viscosity cP (25 °C); Viscosity (x10^-3 Pa s)
            0.1  | γ̇ (s⁻¹)            | Viscosity P; stress_dyn_per_cm2; Stress dyn/cm2; Stress, dyn / cm²
            """)
    void unitsAreToldFromTheRestOfAName(double viscosity, String rate, String names) throws IOException {
        for (String name : names.split("; ", -1)) {
            FlowCurve curve = read(rate + "\t" + name + "\n1\t1\n");
            assertEquals(1, curve.shearRates()[0], rate);
            assertEquals(viscosity, curve.viscosities()[0], 1e-12, name);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rate,Viscosity (furlongs)          | furlongs | --viscosity-unit
            rate,Viscosity (Krebs units)       | Krebs    | --viscosity-unit
            rate (1000/s),Viscosity            | 1000/s   | --rate-unit
            rate,Viscosity (cSt)               | cSt      | --viscosity-unit
            rate,viscosity_cSt                 | cSt      | --viscosity-unit
            rate,Viscosity mm2/s               | mm2/s    | --viscosity-unit
            rate,Viscosity / zorks             | zorks    | --viscosity-unit
            rate,Viscosity (mPa)               | mPa      | --viscosity-unit
            rate,Viscosity (Mpa s)             | Mpa s    | --viscosity-unit
            rate,Viscosity x 1000 (Pa s)       | x 1000   | --viscosity-unit
            rate,Viscosity (1000 cP)           | 1000 cP  | --viscosity-unit
            rate,Viscosity~1/s,KU              | KU       | --viscosity-unit
            1/s,zorks~rate,Viscosity           | zorks    | --viscosity-unit
            Viscosity unit: zorks~rate,visc    | zorks    | --viscosity-unit
            rate,Viscosity (Pa s)~1/s,cP       | several  | --viscosity-unit
            rate,stress_mpa                    | mpa      | --stress-unit
            rate,Stress at 10 MPa (dial)       | dial     | --stress-unit
            rate,Stress (%)                    | %        | --stress-unit
            Shear rate (rpm),Viscosity         | rpm      | --rate-unit
            Shear rate rad/s,Viscosity         | rad/s    | --rate-unit
            """)
    void anUnknownUnitIsRefusedUntilAFlagSettlesIt(String head, String named, String flag) throws IOException {
        String text = head.replace('~', '\n') + "\n1,7\n";
        String message =
                assertThrows(InvalidInputException.class, () -> read(text)).getMessage();
        assertTrue(message.contains(named) && message.contains(flag + " as-is"), message);
        new CommandLine(options).parseArgs(flag, "as-is");
        assertEquals(7, read(text).viscosities()[0]);
    }

    @Test
    void flagsOverrideTheFileAndTheThirdColumnChecksIt() throws IOException {
        String text = "rate (1/s),stress (Pa),viscosity (Pa s)\n60,120,2000\n";
        assertEquals(2000, read(text).viscosities()[0]);
        assertTrue(warnings.get(0).contains("1.00e+03 times \"stress (Pa)\""), warnings.toString());
        options.stressUnit = "kPa";
        options.rateUnit = "1/min";
        assertEquals(120e3, read(text).viscosities()[0], 1e-6);
        options.viscosityUnit = "cP";
        assertEquals(2, read(text).viscosities()[0], 1e-12);
        assertTrue(warnings.contains("--stress-unit has no effect: no stress column is used"), warnings.toString());
        options.viscosityUnit = "Pa";
        assertThrows(InvalidInputException.class, () -> read(text));
    }

    @Test
    void aLoneColumnWithoutAUnitGivesAWarning() throws IOException {
        read("rate (1/s),viscosity_zorks\n1,2\n");
        assertTrue(warnings.get(0).startsWith("\"viscosity_zorks\" has no unit"), warnings.toString());
    }

    private FlowCurve read(String text) throws IOException {
        return CurveReader.read(Files.writeString(folder.resolve("curve.txt"), text), options, warnings::add)
                .curve();
    }
}
