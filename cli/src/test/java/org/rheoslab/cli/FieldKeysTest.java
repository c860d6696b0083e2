package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.cli.casefile.CaseFile;
import org.rheoslab.flow.Simulation;

/** The keys of a case file for symmetry, heat and regions. */
class FieldKeysTest {
    private static final Path HEATING = Inputs.inCheckout("cases/viscous-heating.toml");

    @TempDir
    Path out;

    /**
     * Layers of the viscosities 3 and 1 bear the stress 6, and dissipate 6 and 18. With the source 1 and the flux 2, 27 leaves
     * through the top, which is then at 10 + 27 / 9.
     */
    @Test
    void heatFromAllSourcesLeavesTwoLayersByTransfer() throws IOException {
        Results results = Results.ofCase(
                HEATING,
                out,
                "fluid.shift= fluid.region.low={law='newtonian',viscosity=3,where='y<0.5'}"
                        + " mesh.box.cells=[2,4] heat.source=1 boundary.bottom.temperature= boundary.bottom.heat_flux=2"
                        + " boundary.top.temperature= boundary.top.heat_transfer={coefficient=9,ambient=10}"
                        + " quantity=[{name='lost',type='heat-flow',boundary='top'},{name='wall',type='integral',of='T',boundary='top'}]");
        assertEquals(27, results.quantity("lost"), 1e-6);
        assertEquals(13, results.quantity("wall"), 1e-6);
        assertTrue(Files.readString(out.resolve(results.listedFields().get(0)), StandardCharsets.ISO_8859_1)
                .contains("Name=\"temperature\""));
    }

    @Test
    void withoutHeatAConstantMayBeCalledT() {
        CaseFile file =
                CaseFile.read(Inputs.TINY, List.of("constants.T=4", "force.value=['t / T', 0]"), Assertions::fail);
        try (Simulation simulation = file.simulation().threads(1).build()) {
            double[] force = new double[2];
            Objects.requireNonNull(simulation.problem().force()).evaluate(new double[2], 2, force);
            assertEquals(0.5, force[0]);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            mesh.swirl=true; axisymmetric = true
            mesh.axisymmetric=true mesh.box.from=[0,-1]; negative radius|-1
            mesh.axisymmetric=true mesh.box.from=[0,0.5] boundary.bottom={type='axis'}; "bottom"|off y = 0
            mesh.axisymmetric=true; "bottom"|type axis
            mesh.axisymmetric=true mesh.swirl=true; 3 entries|azimuthal
            fluid.density=0; density is 0|inertia
            boundary.top.temperature= boundary.bottom.temperature=; no boundary fixes
            boundary.top.heat_flux=1; temperature and heat_flux
            boundary.top.temperature= boundary.top.heat_transfer={coefficient=1}; ambient is missing
            heat=; fluid.shift uses the temperature|[heat]
            heat= fluid.shift=; boundary.bottom.temperature|[heat]
            heat.conductivity=-1; conductivity|-1
            fluid.shift=1/T; shift is Infinity|temperature 0
            fluid.region.core={law='newtonian',viscosity=1}; no region "core"|where
            """)
    void badInputIsRefusedBeforeAnythingIsWritten(String assignments, String parts) {
        Invocation.of("run", HEATING, "--out", out.resolve("new"), Invocation.set(assignments))
                .ended(2, parts.split("\\|"));
        assertFalse(Files.exists(out.resolve("new")));
    }
}
