package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.fem.vtk.PointField;
import org.rheoslab.fem.vtk.VtuFile;

class VtuReadersTest {
    private static final String PYTHON = "/usr/bin/python3";

    /** Both must find the same fields, and each node of a box's cell must lie where VTK's own cell expects it. */
    private static final String SCRIPT = """
            import sys, meshio, numpy as np
            from vtkmodules.util.numpy_support import vtk_to_numpy
            from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
            for name in sys.argv[1:]:
                mesh, reader = meshio.read(name), vtkXMLUnstructuredGridReader()
                reader.SetFileName(name)
                reader.Update()
                grid = reader.GetOutput()
                assert len(mesh.cells[0].data) == grid.GetNumberOfCells() > 0, name
                assert np.array_equal(mesh.point_data["place"], mesh.points), name
                for key, values in mesh.point_data.items():
                    assert np.array_equal(values, vtk_to_numpy(grid.GetPointData().GetArray(key))), (name, key)
                cell = grid.GetCell(0)
                nodes = vtk_to_numpy(cell.GetPoints().GetData())
                low, high = nodes.min(axis=0), nodes.max(axis=0)
                expected = low + (high - low) * np.reshape(cell.GetParametricCoords(), (-1, 3))
                assert np.allclose(nodes, expected, atol=1e-6), name
            print(len(sys.argv) - 1, end="")
            """;

    @Test
    void meshioAndVtkReadEveryDegree(@TempDir Path folder) throws Exception {
        Inputs.needs(
                Files.exists(Path.of(PYTHON))
                        && new ProcessBuilder(PYTHON, "-c", "import meshio, vtkmodules")
                                        .start()
                                        .waitFor()
                                == 0,
                "python3-meshio or python3-vtk9 is absent");
        List<String> files = new ArrayList<>();
        for (int dimension = 2; dimension <= 3; dimension++) {
            for (int degree = 1; degree <= 6; degree++) {
                Space space = new Space(Meshes.unitBox(dimension, 2), Element.scalar(degree));
                List<PointField> fields = new ArrayList<>();
                // Arrays of one length make meshio's old and new offsets coincide.
                for (int power = 1; power <= 5; power++) {
                    int exponent = power;
                    fields.add(
                            new PointField("x" + power, 1, (at, out) -> out[0] = Math.pow(at.position()[0], exponent)));
                }
                fields.add(new PointField("place", dimension, (at, out) -> Arrays.setAll(out, i -> at.position()[i])));
                files.add(VtuFile.write(folder.resolve(dimension + "d-" + degree + ".vtu"), space, fields)
                        .toString());
            }
        }
        Process readers = new ProcessBuilder(
                        Invocation.words(PYTHON, "-c", SCRIPT, files.toArray()).toList())
                .redirectErrorStream(true)
                .start();
        assertEquals(
                String.valueOf(files.size()),
                new String(readers.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    }
}
