package org.rheoslab.flow.discrete;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rheoslab.fem.gmsh.GmshFile;
import org.rheoslab.fem.mesh.Mesh;

/** Meshes of tetrahedra and prisms, as they are read from a file. */
final class SplitMeshes {
    private SplitMeshes() {}

    /**
     * Returns a box on the unit square, of {@code n * n * height} cubes of six tetrahedra, one for each order of the axes.
     * Beneath it lie layers of prisms, whose aspect ratios are given from the lowest on.
     */
    static Mesh cube(Path folder, int n, int height, double... aspectRatios) {
        int layers = aspectRatios.length;
        int[] strides = {1, n + 1, (n + 1) * (n + 1)};
        int vertices = strides[2] * (layers + height + 1);
        StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + vertices + "\n");
        for (int vertex = 0; vertex < vertices; vertex++) {
            double z = Math.max(0, vertex / strides[2] - layers);
            for (int layer = vertex / strides[2]; layer < layers; layer++) {
                z -= 1 / aspectRatios[layer];
            }
            int column = vertex % (n + 1);
            int row = vertex / (n + 1) % (n + 1);
            text.append(vertex + 1 + " " + column / (double) n + " " + row / (double) n + " " + z / n + "\n");
        }
        List<String> elements = new ArrayList<>();
        for (int cube = 0; cube < n * n * (layers + height); cube++) {
            int first = 1 + cube % n + cube / n % n * strides[1] + cube / n / n * strides[2];
            boolean prisms = cube < n * n * layers;
            for (int piece = 0; piece < (prisms ? 2 : 6); piece++) {
                elements.add(prisms ? prism(first, piece, strides) : tetrahedron(first, piece, strides));
            }
        }
        text.append("$EndNodes\n$Elements\n" + elements.size() + "\n");
        for (int element = 0; element < elements.size(); element++) {
            text.append(element + 1 + " " + elements.get(element) + "\n");
        }
        try {
            return GmshFile.read(Files.writeString(folder.resolve("cube.msh"), text + "$EndElements\n"))
                    .mesh();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String tetrahedron(int first, int piece, int[] strides) {
        StringBuilder line = new StringBuilder("4 2 0 1 " + first);
        for (int step = 0, vertex = first; step < 3; step++) {
            vertex += strides[(piece + step * (1 + piece / 3)) % 3];
            line.append(' ').append(vertex);
        }
        return line.toString();
    }

    private static String prism(int first, int piece, int[] strides) {
        StringBuilder line = new StringBuilder("6 2 0 1");
        for (int base : new int[] {first, first + strides[2]}) {
            line.append(" " + base + " " + (base + strides[piece]) + " " + (base + strides[0] + strides[1]));
        }
        return line.toString();
    }
}
