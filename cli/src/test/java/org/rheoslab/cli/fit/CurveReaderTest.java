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
                "rate,viscosity\n0.5,8\nviscosity,rate\n1.5,2\n0.25,1500\n",
                "rate,viscosity\n1/s,Pa s\n0.5,8\nrate,viscosity\n1/s,mPa s\n2,1500\nrate,viscosity\n1500,250\n",
                "Shear rate (1/s)  Viscosity (mPa s)\n0.5  8000\n2  1500\n1500  250\n",
                "rate viscosity\n1/s mPa s\n0.5 8000\n2 1500\n1500 250\n",
                "1/s,mPa.s\nShear rate,Viscosity\n0.5,8000\n2,1500\n1500,250\n",
                "No.\tShear Rate\tViscosity\tStrain\n\t\t\tWaveform\n\t[1/s]\t[cP]\t[1]\n1\t0.5\t8000\n2\t2\t1500\n3\t1500\t250",
                "rate,viscosity\nSample A,Sample A\n1/s,dPa.s\n0.5,80\n2,15\n1500,2.5\n",
                "rate,viscosity\n0.5 1/s,8000 cP\n2 1/s,1500 cP\n1500 1/s,250 cP\n",
                "Viscosity unit:,cP\nOperator,A\nrate,viscosity\n0.5,8000\n2,1500\n1500,250\n",
                "# shear rate in 1/min, viscosity in mPa s\nrate,viscosity\n30,8000\n120,1500\n90000,250\n",
                "rate,viscosity\n# Units: 1/s and poise\n0.5,80\n2,15\n1500,2.5\n",
                "Solvent viscosity: 1 mPa s\nSample,P\nrate,viscosity\n# by A, on Monday\n0.5,8\n2,1.5\n1500,0.25\n",
                "Step,Target shear rate,Shear rate,Viscosity,η*\n1,1,0.5,8,1\n2,2,2,1.5,1\n3,1000,1500,0.25,1\n",
                "Shear stress(Pa);Shear rate(s-¹);Complex shear stress(Pa)\n4;0,5;\n3;2;\n375;1500;\n",
                "Scherrate;Viskosität [P]\n1500;2,5\n0,5;80\n2;15\n",
                "Normal stress, Shear rate, Stress (kPa)\n9, 0.5, 4e−3\n9, 2, 0.003\n9, 1500, 0.375\n"
            })
    void everyFormGivesTheSameCurve(String text) throws IOException {
        assertCurve(read(text));
        assertCurve(CurveReader.read(Files.writeString(folder.resolve("wide.csv"), text, UTF_16), options, w -> {})
                .curve());
    }

    @Test
    void rowsAndColumnsCanBeChosenAndWhatIsLeftOutIsSaid() throws IOException {
        options.where.put("Run", "b");
        options.rateColumn = "x";
        options.stressColumn = "y";
        assertCurve(read("run,x,y\na,1,1\nB,0,0\nb,0.5,4\nb,1,\nb,2,3\nb,3,-1\nb,1500,375\n"));
        assertEquals(List.of("rows without two positive numbers are left out: lines 3, 5, 7"), warnings);
        assertCurve(read("run,x,y\nb,overload,3\nb,0.5,4\nb,2,3\nb,1500,375\n"));
        assertEquals("rows without two positive numbers are left out: lines 2", warnings.get(1));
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
        assertRefused("line 4: a second table", "rate,viscosity\n1/s,Pa s\n1,2\n1/s,mPa s\n3,4\n");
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
        return CurveReader.read(Files.writeString(folder.resolve("curve.csv"), text), options, warnings::add)
                .curve();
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
