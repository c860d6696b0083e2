package org.rheoslab.cli.fit;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.nonlinear.fit.FlowCurve;

class CurveReaderTest {
    private final CurveOptions options = new CurveOptions();
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "shear_rate,viscosity\n0.5,8\n2,1.5\n1500,0.25\n",
                "Viscosity;SHEAR RATE\r\n8;0,5\r\n1,5;2\r\n2,5E-01;1.500,0",
                "sep=;\nShear rate, viscosity of sample 3\n\nShearRate;Shear Stress;\n[1/s];[Pa];\n,5;4;\n;;\n2;3\n1 500;375",
                "Shear rate\tViscosity\n\t\n1/s\tmPa·s\n0.5\t8000\n2\t1500\n1500\t250\n",
                "\"Shear rate\n(1/min)\",\"Viscosity (cP)\"\n30,\"8,000.0\"\n120,1500\n90000,250\n",
                "rate,η,note\n\"0,5\",8,\"a, b\"\n# paused\n2,\"1,5\"\nrate,η,note\n1500,\"0,25\"\n",
                "  rate   tau\n  0.5    4\n  2      3\n  1.5D+3 375\n",
                "# rate viscosity\n0.5 8\n2 1.5\n1500 0.25\n",
                "Scherrate;Viskosität [P]\n1500;2,5\n0,5;80\n2;15\n",
                "Normal stress, Shear rate, Stress (kPa)\n9, 0.5, 4e−3\n9, 2, 0.003\n9, 1500, 0.375\n"
            })
    void everyFormGivesTheSameCurve(String text) throws IOException {
        assertCurve(read(text));
        assertCurve(CurveReader.read(Files.writeString(folder.resolve("wide.csv"), text, UTF_16), options, w -> {}));
    }

    @Test
    void rowsAndColumnsCanBeChosenAndWhatIsLeftOutIsSaid() throws IOException {
        options.where.put("Run", "b");
        options.rateColumn = "x";
        options.stressColumn = "y";
        assertCurve(read("run,x,y\na,1,1\nB,0,0\nb,0.5,4\nb,1,\nb,2,3\nb,3,-1\nb,1500,375\n"));
        assertEquals(List.of("rows without two positive numbers are left out: lines 3, 5, 7"), warnings);
        assertRefused("give one of \"a\"", "run,x,y\na,1,1\n");
    }

    @Test
    void doubtIsRefusedWithItsCause() throws IOException {
        assertRefused("no header", "1,2\n3,4\n");
        assertRefused("no header", "");
        assertRefused("line 3: viscosity is \"1.2.3\"", "rate,viscosity\n1,2\n2,1.2.3\n");
        assertRefused("line 2: the row has 4 cells", "rate,viscosity\n0,5,8,1\n");
        assertRefused("line 4: rate is \"2,5\"", "rate;viscosity\n0.5;8.5\n1.5;3\n2,5;1\n");
        assertRefused("--viscosity-column", "rate,viscosity A,viscosity B\n1,2,3\n");
        assertRefused("line 3: a second table", "rate,viscosity\n1,2\nviscosity,rate\n3,4\n");
        assertRefused("line 5: a second table", "rate,viscosity\n1/s,Pa s\n1,2\nrate,viscosity\n1/s,mPa s\n3,4\n");
        assertRefused("line 2 opens a quotation", "rate,viscosity,note\n1,2,\"a\n2,3,b\n");
        assertRefused("--decimal", "rate;viscosity\n1,500;2\n");
        options.decimal = DecimalMark.COMMA;
        assertEquals(1.5, read("rate;viscosity\n1,500;2\n").shearRates()[0]);
    }

    @Test
    void aDamagedFileGivesACurveOrAnInputError() throws IOException {
        Random random = new Random(3);
        String alphabet = ",;\t\n\" .-e019#";
        int refused = 0;
        int trials = 500;
        for (int trial = 0; trial < trials; trial++) {
            StringBuilder text = new StringBuilder("title\nrate;stress\n1/s;Pa\n0,5;4\n2;3e1\n1500;375\n");
            for (int edit = 0; edit < 3; edit++) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), "" + alphabet.charAt(random.nextInt(alphabet.length())));
            }
            try {
                assertTrue(read(text.toString()).viscosities()[0] > 0);
            } catch (InvalidInputException expected) {
                refused++;
            }
        }
        assertTrue(refused > 0 && refused < trials);
    }

    private FlowCurve read(String text) throws IOException {
        return CurveReader.read(Files.writeString(folder.resolve("curve.csv"), text), options, warnings::add);
    }

    private static void assertCurve(FlowCurve curve) {
        assertArrayEquals(new double[] {0.5, 2, 1500}, curve.shearRates(), 1e-12);
        assertArrayEquals(new double[] {8, 1.5, 0.25}, curve.viscosities(), 1e-12);
    }

    private void assertRefused(String part, String text) {
        String message =
                assertThrows(InvalidInputException.class, () -> read(text)).getMessage();
        assertTrue(message.contains("curve.csv") && message.contains(part), message);
    }
}
