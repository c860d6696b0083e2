package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.fem.gmsh.GmshFile;
import org.rheoslab.fem.mesh.Mesh;

/** Files in three partitions with ghost cells, as Gmsh writes them. */
class PartitionedMeshTest {
    private static final String RECTANGLE = "Rectangle(1) = {0, 0, 0, 2, 1}; Physical Surface(\"fluid\") = {1};"
            + " Physical Curve(\"inlet\") = {4}; Physical Curve(\"wall\") = {1:3};";
    private static final String BOX = "Box(1) = {0, 0, 0, 2, 1, 1}; Physical Volume(\"fluid\") = {1};"
            + " Physical Surface(\"inlet\") = {1}; Physical Surface(\"wall\") = {2:6};";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"2, 4.1, 0, 1", "3, 4.1, 1, 1", "2, 2.2, 1, 1", "3, 2.2, 0, 0"})
    void theWholeFileAndTheSumOfItsPartsAreTheMesh(int dimension, String format, int binary, int oldStyle)
            throws Exception {
        Inputs.needs(Files.isExecutable(Path.of("/usr/bin/gmsh")), "gmsh is not installed");
        Files.writeString(folder.resolve("a.geo"), """
                SetFactory("OpenCASCADE"); %s
                Mesh.MeshSizeMin = 0.5; Mesh.MeshSizeMax = 0.5; Mesh.MshFileVersion = %s; Mesh.Binary = %s;
                Mesh %s; Save "plain.msh";
                Mesh.PartitionCreateGhostCells = 1; Mesh.PartitionOldStyleMsh2 = %s; PartitionMesh 3; Save "whole.msh";
                Mesh.PartitionSplitMeshFiles = 1; Save "part.msh";
                """.formatted(
                        dimension == 2 ? RECTANGLE : BOX, format, binary, dimension, oldStyle));
        Process gmsh = new ProcessBuilder("/usr/bin/gmsh", "-v", "1", "a.geo", "-")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        assertEquals(0, gmsh.waitFor(), Files.readString(folder.resolve("log")));

        List<String> warnings = new ArrayList<>();
        Mesh plain = read("plain", warnings);
        Mesh whole = read("whole", warnings);
        assertEquals(List.of(), warnings);
        assertEquals(plain.cellCount(), whole.cellCount());
        assertEquals(plain.boundaryFaceCounts(), whole.boundaryFaceCounts());
        int cells = 0;
        double volume = 0;
        for (int part = 1; part <= 3; part++) {
            warnings.clear();
            Mesh mesh = read("part_" + part, warnings);
            cells += mesh.cellCount();
            volume += mesh.volume();
            assertTrue(warnings.get(0).contains("only partition " + part), warnings.toString());
        }
        assertEquals(plain.cellCount(), cells);
        assertEquals(2, volume, 1e-12);
    }

    private Mesh read(String name, List<String> warnings) {
        GmshFile file = GmshFile.read(folder.resolve(name + ".msh"));
        assertEquals(List.of("fluid"), file.regionNames());
        return file.mesh(null, warnings::add);
    }
}
