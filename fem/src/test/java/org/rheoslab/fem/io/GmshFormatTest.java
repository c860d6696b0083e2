package org.rheoslab.fem.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.fem.io.Fixtures.parabolicSector;
import static org.rheoslab.fem.mesh.MeshChecks.assertRefused;
import static org.rheoslab.fem.mesh.MeshChecks.assertWatertight;
import static org.rheoslab.fem.mesh.MeshChecks.boundaryPoints;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.fem.gmsh.GmshFile;
import org.rheoslab.fem.mesh.Curve;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;

class GmshFormatTest {
    private static final String SQUARE = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            4
            1 0 0 0
            2 1 0 0
            3 1 1 0
            4 0 1 0
            $EndNodes
            $Elements
            2
            7 2 2 0 1 1 2 3
            8 2 2 0 1 1 3 4
            $EndElements
            """;

    private static byte[] fixture(String name) {
        return Fixtures.bytes("../gmsh/" + name + ".msh");
    }

    private static MeshFile read(String name) {
        return Fixtures.parse(fixture(name), name);
    }

    private static void assertIsPlate(MeshFile file) {
        Mesh mesh = file.mesh();
        assertEquals(List.of("holed", "block", "all"), file.regionNames());
        assertEquals(List.of("outer wall", "entrée", "3", "hole"), mesh.boundaryNames());
        assertEquals(
                List.of(16, 4, 4, 16), List.copyOf(mesh.boundaryFaceCounts().values()));
        assertEquals(2 - 8 * parabolicSector(0.25, Math.PI / 4), mesh.volume(), 1e-9);
        Mesh expected = read("plate-41").mesh();
        double[][] centers = new double[2][2];
        for (int cell = 0; cell < expected.cellCount(); cell++) {
            expected.position(cell, new double[] {0.5, 0.5}, centers[0]);
            mesh.position(cell, new double[] {0.5, 0.5}, centers[1]);
            assertArrayEquals(centers[0], centers[1], 1e-14);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"22", "22-binary", "22-parametric", "41", "41-binary", "41-parametric", "41-partitioned"})
    void everyFormatGivesTheSameMesh(String format) {
        assertIsPlate(read("plate-" + format));
    }

    @ParameterizedTest
    @ValueSource(strings = {"22", "41-binary", "41-partitioned"})
    void theMeshKeepsRegionsThatOverlap(String format) {
        MeshFile file = read("plate-" + format);
        Mesh mesh = file.mesh().refine();
        assertEquals(file.regionNames(), mesh.regionNames());
        MeshRule rule = MeshRule.gauss(new Space(mesh, Element.scalar(2)), 0);
        assertEquals(1, rule.integrateOverRegion("block", at -> 1), 1e-12);
        assertEquals(file.mesh("holed").volume(), rule.integrateOverRegion("holed", at -> 1), 1e-12);
        assertEquals(mesh.volume(), rule.integrateOverRegion("all", at -> 1), 1e-12);
        assertEquals(List.of("block", "all"), file.mesh("block").regionNames());
    }

    @Test
    void textIsReadHoweverItWasSaved() {
        String text = new String(fixture("plate-41"), UTF_8);
        for (byte[] bytes : List.of(
                ("\uFEFF" + text).getBytes(UTF_8),
                text.replace("\n", "\r\n").getBytes(UTF_16),
                text.replace("\n", " \r").getBytes(ISO_8859_1),
                ("$Comments\nmade today\n$EndComments\n\n" + text.strip()).getBytes(UTF_8))) {
            assertIsPlate(Fixtures.parse(bytes, "plate"));
        }
    }

    @Test
    void bigEndianBinaryIsRead() {
        ByteBuffer file = ByteBuffer.allocate(400)
                .put("$MeshFormat\n2.2 1 8\n".getBytes(UTF_8))
                .putInt(1);
        file.put("\n$EndMeshFormat\n$Nodes\n3\n".getBytes(UTF_8));
        for (int node = 0; node < 3; node++) {
            file.putInt(node + 10).putDouble(node % 2 * 3).putDouble(node & 2).putDouble(0);
        }
        file.put("\n$EndNodes\n$Elements\n1\n".getBytes(UTF_8));
        List.of(2, 1, 0, 1, 10, 11, 12).forEach(file::putInt);
        file.put("\n$EndElements\n".getBytes(UTF_8));
        assertEquals(
                3,
                Fixtures.parse(Arrays.copyOf(file.array(), file.position()), "big")
                        .mesh()
                        .volume(),
                1e-14);
    }

    @Test
    void regionGetsTheSeamAsABoundaryAndLostFacesAreReported() {
        MeshFile file = read("plate-22");
        Mesh block = file.mesh("block");
        assertEquals(4, block.cellCount());
        assertEquals(Map.of("outer wall", 4, "3", 2, "seam", 2), block.boundaryFaceCounts());
        List<String> warnings = new ArrayList<>();
        assertWatertight(file.mesh("all", warnings::add).refine());
        assertEquals(2, warnings.size());
        assertTrue(warnings.get(0).contains("\"outer wall\": 8 of its 24")
                && warnings.get(1).contains("\"seam\": 4 of its 4"));
        assertRefused(() -> file.mesh("fluid"), "plate-22", "\"fluid\"", "holed, block, all");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wedge-tet10", "wedge-hex27"})
    void secondOrderCellsKeepTheirShapeWhenSplitAndRefined(String name) {
        Mesh mesh = read(name).mesh().refine();
        assertWatertight(mesh);
        assertEquals(List.of("bottom", "top", "cuts", "outer", "inner"), mesh.boundaryNames());
        assertEquals(3 * 3 * parabolicSector(1, Math.PI / 6), mesh.volume(), 1e-8);
    }

    @Test
    void prismsAloneAreSplitIntoSixAndTheReleasedEntryReadsThem() {
        Mesh mesh = GmshFile.read(Fixtures.path("../gmsh/wedge-prism.msh")).mesh();
        assertWatertight(mesh);
        assertEquals(36, mesh.cellCount());
        assertEquals(3 * 3 * Math.sin(Math.PI / 6) / 2, mesh.volume(), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wedge-tet4", "wedge-prism"})
    void splitCellsFollowAttachedCylinders(String name) {
        double[] axis = {0, 0, 1};
        Mesh mesh = read(name)
                .mesh()
                .withCurve("inner", Curve.cylinder(new double[3], axis, 1))
                .withCurve("outer", Curve.cylinder(new double[3], axis, 2));
        assertWatertight(mesh);
        boundaryPoints(mesh, "inner").forEach(x -> assertEquals(1, Math.hypot(x[0], x[1]), 1e-12));
        boundaryPoints(mesh, "top").forEach(x -> assertEquals(1, x[2], 1e-14));
        assertEquals(0.75 * Math.PI, mesh.volume(), 1e-7);
    }

    private static void assertEditRefused(String from, String to, String... parts) {
        assertRefused(
                () -> Fixtures.parse(SQUARE.replace(from, to).getBytes(UTF_8), "square.msh")
                        .mesh(),
                parts);
    }

    @Test
    void faultsAreNamed() {
        assertEditRefused("8 2 2", "8 7 2", "line 14", "pyramid", "meshio.read('square.msh')");
        assertEditRefused("$Nodes\n4", "$Nodes\n4000000000", "square.msh: line 5", "4000000000 nodes");
        assertEditRefused(SQUARE, "", "it is empty");
        assertEditRefused("2.2 0 8", "4 0 8", "format 4.0", "msh41");
        assertEditRefused("$MeshFormat", "Point(1)", "no Gmsh mesh");
        assertEditRefused("3 1 1 0", "3 1,5 1 0", "line 8", "\"1,5\"", "decimal point");
        assertEditRefused("3 1 1 0", "3 1e999 1 0", "line 8", "Infinity");
        assertEditRefused("3 1 1 0", "3 1 1 1", "Physical Volume");
        assertEditRefused("1 3 4", "1 3 5", "element 8", "node 5");
        assertEditRefused("4 0 1 0", "4 2 1 0", "cell 7", "cell 8", "inverted");
        assertEditRefused("4 0 1 0", "4 2 2 0", "cell 8", "degenerate");
        assertEditRefused("8 2 2", "8 21 2", "type 21", "Mesh.ElementOrder");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plate-22", "plate-41-binary"})
    void everyTruncationIsRefused(String name) {
        byte[] whole = fixture(name);
        for (int length = 0; length < whole.length - 1; length += 7) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertRefused(() -> Fixtures.parse(cut, name).mesh(), name);
        }
    }
}
