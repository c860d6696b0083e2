package org.rheoslab.fem.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.fem.mesh.MeshChecks.assertRefused;
import static org.rheoslab.fem.mesh.MeshChecks.assertWatertight;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.fem.vtk.VtuFile;

class VtuFormatTest {
    /** A unit square from x = a to b, and its lower side. */
    private static final String SQUARE = """
            <VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="4" NumberOfCells="2">
            <Points><DataArray type="Float32" NumberOfComponents="3">%1$d 0 0 %2$d 0 0 %1$d 1 0 %2$d 1 0</DataArray></Points>
            <Cells><DataArray type="Int32" Name="connectivity">0 1 2 3 0 1</DataArray>
            <DataArray type="Int32" Name="offsets">4 6</DataArray>
            <DataArray type="UInt8" Name="types">8 3</DataArray></Cells>
            <CellData><DataArray type="Int32" Name="GlobalElementID">1 2</DataArray>
            <DataArray type="Int32" Name="zone">%2$d 7</DataArray>
            <DataArray type="Int32" Name="patch">0 9</DataArray></CellData>
            </Piece></UnstructuredGrid></VTKFile>
            """;

    @TempDir
    Path folder;

    @Test
    void piecesAreJoinedAndTheirTagsAreFoundOrChosen() throws IOException {
        Files.writeString(folder.resolve("a.vtu"), SQUARE.formatted(0, 1));
        Files.writeString(folder.resolve("b.vtu"), SQUARE.formatted(1, 2));
        Path file = Files.writeString(folder.resolve("all.pvtu"), """
                <VTKFile type="PUnstructuredGrid"><PUnstructuredGrid>
                <Piece Source="a.vtu"/><Piece Source="b.vtu"/>
                </PUnstructuredGrid></VTKFile>
                """);
        List<String> warnings = new ArrayList<>();
        Mesh mesh = MeshFile.read(file).mesh(null, warnings::add);
        assertEquals(List.of("1", "2"), mesh.regionNames());
        assertEquals(Map.of("7", 2, "untagged", 4), mesh.boundaryFaceCounts());
        assertTrue(warnings.get(0).contains("\"zone\", \"patch\""));
        VtuOptions options = VtuOptions.defaults();
        assertEquals(
                List.of("9", "untagged"),
                MeshFile.read(file, options.withTags("patch")).mesh().boundaryNames());
        assertRefused(() -> MeshFile.read(file, options.withTags("id")), "\"id\"", "\"zone\"");
        assertRefused(() -> MeshFile.read(Fixtures.path("zones.su2"), options.withTags("id")), "only a VTU file");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aResultOfSecondOrderIsReadBack(int dimension) throws IOException {
        Mesh written = Meshes.distortedBox(dimension, 2, 1);
        Path file = VtuFile.write(folder.resolve("a.vtu"), new Space(written, Element.scalar(2)), List.of());
        Mesh mesh = MeshFile.read(file).mesh();
        assertWatertight(mesh);
        assertEquals(Map.of("untagged", dimension == 2 ? 8 : 24), mesh.boundaryFaceCounts());
        assertEquals(1, mesh.volume(), 1e-6);
    }

    @Test
    void facesAreMatchedByPositionOrElseByIdentifier() throws IOException {
        Path mesh = Fixtures.path("vtk-mixed1/mesh-complete.mesh.vtu");
        VtuOptions options = VtuOptions.defaults().withFaces(folder);
        assertRefused(() -> MeshFile.read(mesh, options), "has no .vtp file");
        String strip = Fixtures.text("strip.vtp");
        Files.writeString(folder.resolve("cap.in.vtp"), strip);
        assertEquals(
                Map.of("cap.in", 6, "untagged", 142),
                MeshFile.read(mesh, options).mesh().boundaryFaceCounts());
        Files.writeString(folder.resolve("cap.in.vtp"), strip.replace("2.00001", "2.1"));
        assertRefused(() -> MeshFile.read(mesh, options), "cap.in.vtp", "its face at (2.1, 0, 1)");

        Path square = Files.writeString(folder.resolve("a.vtu"), SQUARE.formatted(0, 1));
        Files.writeString(
                folder.resolve("cap.in.vtp"), strip.replace("Strips", "Lines").replace("1 2 3 4", "2 1 3 4"));
        assertEquals(
                Map.of("cap.in", 3, "untagged", 1),
                MeshFile.read(square, options).mesh().boundaryFaceCounts());
    }

    @Test
    void entitiesAreNeverResolved() throws IOException {
        Path types = Files.writeString(folder.resolve("types.txt"), "8 3");
        String text = SQUARE.formatted(0, 1).replace(">8 3<", ">&types;<");
        assertRefused(() -> Fixtures.parse(text), "line 5", "not well-formed");
        assertRefused(
                () -> Fixtures.parse("<!DOCTYPE VTKFile [<!ENTITY types SYSTEM \"" + types.toUri() + "\">]>" + text),
                "entities are never resolved");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            >8 3<              | >14 3<                      | is a pyramid
            >8 3<              | >42 3<                      | polyhedron
            >8 3<              | >5 3<                       | wrong number of nodes
            >4 6<              | >4 2000000000<              | has 6 numbers and needs 2000000000
            >4 6<              | >6 4<                       | does not ascend
            2 3 0 1<           | 2 4 0 1<                    | uses point 4
            1 1 0<             | 1,0 1 0<                    | line 2: the array "Points" has "1,0"
            """)
    void faultsAreNamed(String from, String to, String message) {
        assertRefused(() -> Fixtures.parse(SQUARE.formatted(0, 1).replace(from, to)), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            vtkZLib            | vtkLZ4                      | r.SetFileName('a.vtu')
            NumberOfPoints="   | NumberOfPoints="999999      | unpacks to more than
            NumberOfPoints="   | NumberOfPoints="1           | bytes and needs
            """)
    void compressedArraysAreCheckedBeforeTheyAreUnpacked(String from, String to, String message) {
        byte[] bytes =
                Fixtures.text("vtk-mixed2-base64-zlib.vtu").replace(from, to).getBytes(ISO_8859_1);
        assertRefused(() -> Fixtures.parse(bytes, "a.vtu"), message);
    }
}
