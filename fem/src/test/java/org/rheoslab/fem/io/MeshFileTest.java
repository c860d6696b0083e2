package org.rheoslab.fem.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.fem.mesh.MeshChecks.assertRefused;
import static org.rheoslab.fem.mesh.MeshChecks.assertWatertight;
import static org.rheoslab.fem.mesh.MeshChecks.boundaryPoints;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.fem.mesh.Curve;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.MeshQuality;

/** What all formats share, and the layouts of SU2, Medit and Abaqus. */
class MeshFileTest {
    private static Mesh assertIsBend(MeshFile file, int order, List<String> boundaries) {
        List<String> warnings = new ArrayList<>();
        Mesh mesh = file.mesh(null, warnings::add);
        assertEquals(List.of(), warnings);
        assertWatertight(mesh);
        assertEquals((8 + 5) * 3 * sector(order), mesh.volume(), 1e-8);
        assertEquals(3, mesh.boundaryNames().size());
        boundaryPoints(mesh, boundaries.get(0)).forEach(x -> assertEquals(0, x[1], 1e-12));
        boundaryPoints(mesh, boundaries.get(1)).forEach(x -> assertEquals(0, x[0], 1e-12));
        return mesh;
    }

    private static double sector(int order) {
        return order == 1 ? Math.sin(Math.PI / 6) / 2 : Fixtures.parabolicSector(1, Math.PI / 6);
    }

    private static byte[] gzipped(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            gmsh-mixed1.msh,                   Gmsh,   1, inlet outlet, high
            gmsh-mixed2.msh.gz,                Gmsh,   2, inlet outlet, high
            gmsh-mixed1.su2,                   SU2,    1, inlet outlet,
            meshio-mixed1.su2,                 SU2,    1, 1 2,
            gmsh-tets1.mesh,                   Medit,  1, 1 2,          5
            gmsh-tets2.mesh,                   Medit,  2, 1 2,          5
            meshio-mixed1.mesh,                Medit,  1, 1 2,          5
            meshio-mixed1.meshb,               Medit,  1, 1 2,          5
            gmsh-mixed2.inp,                   Abaqus, 2, inlet outlet, high
            gmsh-mixed2s.inp,                  Abaqus, 2, inlet outlet, high
            meshio-mixed1.inp,                 Abaqus, 1, inlet outlet, high
            meshio-mixed1-zlib.vtu,            VTU,    1, 1 2,          5
            vtk-mixed1-ascii.vtu,              VTU,    1, 1 2,          5
            vtk-mixed1-inline.vtu,             VTU,    1, 1 2,          5
            vtk-mixed1-inline-zlib.vtu,        VTU,    1, 1 2,          5
            vtk-mixed1-base64.vtu,             VTU,    1, 1 2,          5
            vtk-mixed2-base64-zlib.vtu,        VTU,    2, 1 2,          5
            vtk-mixed1-raw.vtu,                VTU,    1, 1 2,          5
            vtk-mixed2s-raw-zlib-big.vtu,      VTU,    2, 1 2,          5
            vtk-mixed1/mesh-complete.mesh.vtu, VTU,    1, inlet outlet, 5
            """)
    void everyWriterAndFormatGivesTheSameDomain(String name, String format, int order, String ends, String region)
            throws IOException {
        MeshFile file = MeshFile.read(Fixtures.path(name));
        assertEquals(format, file.format());
        Mesh mesh = assertIsBend(file, order, List.of(ends.split(" ")));
        assertEquals(name.contains("tets") ? 54 * 4 : 3 * 8 + 6 * 6 + 18 * 4, mesh.cellCount());
        assertEquals(region == null ? 0 : 2, mesh.regionNames().size());
        if (region != null) {
            assertEquals(5 * 3 * sector(order), file.mesh(region).volume(), 1e-8);
        }
        if (!name.endsWith(".gz")) {
            byte[] bytes = Fixtures.bytes(name);
            assertEquals(
                    mesh.volume(),
                    Fixtures.parse(gzipped(bytes), "nameless").mesh().volume());
            assertRefused(
                    () -> Fixtures.parse(Arrays.copyOf(bytes, bytes.length / 4), name)
                            .mesh(),
                    name);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"zones.su2", "square.mesh", "assembly.inp", "vtk-mixed1-ascii.vtu"})
    void textIsReadHoweverItWasSaved(String name) {
        String text = Fixtures.text(name);
        Mesh expected = Fixtures.parse(text).mesh();
        for (byte[] bytes : List.of(
                ("\uFEFF" + text).getBytes(UTF_8),
                text.replace("\n", "\r\n").getBytes(UTF_16),
                ("\n" + text + "\u001a").replace("\n", " \r").getBytes(ISO_8859_1))) {
            Mesh mesh = Fixtures.parse(bytes, "nameless").mesh();
            assertEquals(expected.volume(), mesh.volume());
            assertEquals(expected.boundaryFaceCounts(), mesh.boundaryFaceCounts());
        }
    }

    @Test
    void zonesOfSu2AreRegions() {
        MeshFile file = MeshFile.read(Fixtures.path("zones.su2"));
        List<String> warnings = new ArrayList<>();
        assertEquals(
                Map.of("lower wall", 4, "untagged", 12),
                file.mesh(null, warnings::add).boundaryFaceCounts());
        assertTrue(warnings.get(0).contains("zones share no points"));
        boundaryPoints(file.mesh("2"), "lower wall").forEach(x -> assertTrue(x[0] >= 1 && x[1] == 0));
    }

    /** Gmsh 4.8 lists them under the keyword of first order, and leaves out the prisms that share their region. */
    @Test
    void meditHasTheCurvedHexahedraOfGmsh() {
        Mesh hexahedra = MeshFile.read(Fixtures.path("gmsh-mixed2.mesh")).mesh("4");
        assertEquals(3, hexahedra.cellCount());
        assertEquals(3 * 3 * sector(2), hexahedra.volume(), 1e-8);
    }

    @Test
    void meditSkipsWhatIsNoMesh() {
        Mesh mesh = MeshFile.read(Fixtures.path("square.mesh")).mesh();
        assertEquals(1 + 2 * 0.15 / 3, mesh.volume(), 1e-14);
        assertEquals(List.of("10", "20"), mesh.regionNames());
        assertEquals(Map.of("3", 2, "untagged", 6), mesh.boundaryFaceCounts());
    }

    @Test
    void anAssemblyOfAbaqusIsPlacedAndNamed(@TempDir Path folder) throws IOException {
        String text = Fixtures.text("assembly.inp");
        String nodes = text.substring(text.indexOf("     11,  0."), text.indexOf("*Element"));
        Files.writeString(folder.resolve("nodes.inc"), nodes);
        Path deck = Files.writeString(folder.resolve("a.inp"), text.replace(nodes, "*Include, input=nodes.inc\n"));
        Mesh mesh = MeshFile.read(deck).mesh();
        assertEquals(2, mesh.volume(), 1e-13);
        assertEquals(List.of("Block", "Wedges"), mesh.regionNames());
        assertEquals(
                Map.of("In, cold", 4, "Out", 4, "Floor", 10, "Lid", 10, "untagged", 16), mesh.boundaryFaceCounts());
        boundaryPoints(mesh, "In, cold").forEach(x -> assertEquals(10, x[1], 1e-13));
        boundaryPoints(mesh, "Out").forEach(x -> assertEquals(12, x[1], 1e-13));
        boundaryPoints(mesh, "Floor").forEach(x -> assertEquals(0, x[2], 1e-13));
        boundaryPoints(mesh, "Lid").forEach(x -> assertEquals(1, x[2], 1e-13));

        Path inner = Files.createDirectory(folder.resolve("inner")).resolve("a.inp");
        Files.writeString(inner, "*Node, input=../nodes.inc\n");
        assertRefused(() -> MeshFile.read(inner), "../nodes.inc", "not in the mesh's folder");
        Files.writeString(inner, "*Include, input=a.inp\n");
        assertRefused(() -> MeshFile.read(inner), "a second time");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            zones.su2    | NELEM=2             | NELEM=1                 | line 8: a section has more lines
            zones.su2    | NELEM=2             | NELEM=2000000000        | line 9: a list of elements has fewer lines
            zones.su2    | 1.0 1.0 2           | 1,0 1,0 2               | "1,0" where a number with a decimal point
            zones.su2    | 9 0 1 2 3           | 9 0 1 2 4               | point 4, and there are 4
            zones.su2    | 9 0 1 2 3           | 14 0 1 2 3 0            | is a pyramid
            zones.su2    | NZONE= 2            | NZONE= 3                | declares 3 zones and holds 2
            square.mesh  | Vertices 9          | Vertices 8              | line 9: found "0" where a keyword
            square.mesh  | 1 2 5 3             | 1 2 5                   | have 3 numbers in all
            square.mesh  | 1 2 5 3             | 0 2 5 3                 | vertex 0, and there are 9, from 1
            square.mesh  | Pyramids 0          | Pyramids 1              | is a pyramid
            square.mesh  | EdgesP2             | EdgesP3                 | order above the second
            assembly.inp | '15,  1., 1., 0.'   | '15,  1,5, 1'           | line 10: found "15,  1,5, 1"
            assembly.inp | c3d6                | C3D5                    | is a pyramid
            assembly.inp | c3d6                | U1                      | "U1" is not known
            assembly.inp | '22, 23, 26'        | '22, 23'                | element 5 has 5 nodes and needs 6
            assembly.inp | '21, 26, 1'         | '1, 2000000000, 1'      | far more than the file defines
            assembly.inp | '5, S4'             | '5, S6'                 | face S6 of element 5, which has 5
            assembly.inp | 'Wedges, generate'  | Wedges                  | lists 1 elements that are not defined
            assembly.inp | *Step               | *Part                   | a second part
            assembly.inp | *Step               | *Ngen                   | *NGEN makes or moves nodes
            """)
    void faultsAreNamed(String name, String from, String to, String message) {
        assertRefused(
                () -> Fixtures.parse(Fixtures.text(name).replace(from, to)).mesh(), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.vtk    | # vtk DataFile Version 2.0  | legacy VTK | meshio.read('a.vtk')
            a.msh    | (0 "written by a mesher")   | Fluent     | vtkFLUENTReader(); r.SetFileName('a.msh')
            a.mesh   | MFEM mesh v1.0              | MFEM       | export
            a.unv.gz | any                         | UNV        | gmsh 'a.unv.gz' -save
            a.vtu    | version https://git-lfs     | Git LFS    | git lfs pull
            a.vtp    | <VTKFile type="PolyData">   | VTP        | folder
            a.txt    | any                         | not known  | Gmsh, VTU, SU2, Medit or Abaqus
            a.su2    | ''                          | is empty   | export
            """)
    void otherFormatsAreNamedWithARemedy(String name, String text, String format, String remedy) {
        assertRefused(() -> Fixtures.parse(text.getBytes(UTF_8), name), format, remedy);
    }

    @Test
    void gzipThatIsCutOffOrUnpacksToTooMuchIsRefused() throws IOException {
        byte[] packed = Fixtures.bytes("gmsh-mixed2.msh.gz");
        assertRefused(() -> Fixtures.parse(Arrays.copyOf(packed, packed.length - 9), "a.gz"), "gzip", "cut off");
        byte[] bomb = gzipped(new byte[4 << 20]);
        assertRefused(() -> Fixtures.parse(bomb, "a.gz"), "unpacks to more than");
    }

    @Test
    void trianglesAgainstAQuadrangleAreRefusedButANamedOneMayBeCutEitherWay() {
        String points = "NDIME=3\nNPOIN=9\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n0 0 1\n1 0 1\n1 1 1\n0 1 1\n.5 .5 2\n";
        String tetrahedra = "10 4 5 6 8\n10 4 6 7 8\n";
        assertRefused(
                () -> Fixtures.parse(points + "NELEM=3\n12 0 1 2 3 4 5 6 7\n" + tetrahedra)
                        .mesh(),
                "lies against triangles");
        String base = "NMARK=1\nMARKER_TAG=base\nMARKER_ELEMS=2\n5 4 5 7\n5 5 6 7\n";
        assertEquals(
                Map.of("base", 6, "untagged", 12),
                Fixtures.parse(points + "NELEM=2\n" + tetrahedra + base).mesh().boundaryFaceCounts());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theInnerCellsOfAThinGapBendWithItsWalls(int order) {
        List<String> warnings = new ArrayList<>();
        Mesh mesh = MeshFile.read(Fixtures.path("bearing-order" + order + ".msh"))
                .mesh(null, warnings::add)
                .withCurves(Map.of(
                        "journal", Curve.circle(new double[2], 1),
                        "bearing", Curve.circle(new double[] {0.0016, 0}, 1.002)))
                .refine(2);
        assertEquals(order - 1, warnings.size());
        assertWatertight(mesh);
        assertEquals(Math.PI * (1.002 * 1.002 - 1), mesh.volume(), 1e-12);
        // The gap narrows by a factor of 9, so an even share of it bounds the aspect ratio.
        assertEquals(1, MeshQuality.of(mesh).greatestAspectRatio() / (Math.PI / 12 / (0.0004 / 3)), 0.1);
    }

    /** Two thin prisms stand on a triangle whose edge 0 1 bulges through both, under a thick one. */
    @Test
    void prismsThinnerThanTheBulgeOfTheirWallAreBent() {
        StringBuilder text = new StringBuilder("NDIME=3\nNELEM=3\n");
        for (int n = 0; n < 3 * 9; n += 9) {
            text.append("26");
            for (int node : new int[] {0, 1, 2, 9, 10, 11, 3, 4, 5, 12, 13, 14, 6, 7, 8}) {
                text.append(' ').append(n + node);
            }
            text.append('\n');
        }
        text.append("NPOIN=36\n");
        double[] heights = {0, 0.01, 0.02, 1, 1};
        for (int level = 0; level < 4; level++) {
            double z = heights[level];
            text.append("0 0 %1$s\n1 0 %1$s\n0 1 %1$s\n.5 0 %2$s\n.5 .5 %1$s\n0 .5 %1$s\n0 0 %3$s\n1 0 %3$s\n0 1 %3$s\n"
                    .formatted(z, level == 0 ? 0.06 : z, (z + heights[level + 1]) / 2));
        }
        Mesh mesh = Fixtures.parse(text.toString()).mesh();
        assertWatertight(mesh);
        assertEquals(0.5 - 0.06 / 6, mesh.volume(), 1e-14);
    }
}
