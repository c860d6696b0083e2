package org.rheoslab.fem.vtk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.rheoslab.fem.mesh.MeshChecks.assertRefused;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.w3c.dom.NodeList;

class VtkTest {
    @TempDir
    Path folder;

    private static List<String> attributes(String xml, String tag, String attribute) throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(xml.getBytes(ISO_8859_1)))
                .getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i ->
                        nodes.item(i).getAttributes().getNamedItem(attribute).getNodeValue())
                .toList();
    }

    private static String order(int dimension, int degree) {
        return Arrays.stream(LagrangeCell.referencePoints(dimension, degree))
                .mapToObj(t -> Long.toString(Math.round(t * degree)))
                .collect(Collectors.joining());
    }

    @Test
    void nodesAreInVtkOrder() {
        assertEquals("00 30 33 03 10 20 31 32 13 23 01 02 11 21 12 22".replace(" ", ""), order(2, 3));
        assertEquals(
                "000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 021 221 011 211 101 121 110 112 111"
                        .replace(" ", ""),
                order(3, 2));
    }

    @Test
    void fieldsAndOddNamesComeBack() throws Exception {
        Space space = new Space(Meshes.dfg2d().refine(), Element.scalar(3));
        String name = "a<b & \"é\"";
        Path file = folder.resolve("a.vtu");
        VtuFile.write(
                file,
                space,
                List.of(new PointField(name + "\0", 2, (at, out) -> Arrays.setAll(out, i -> 2 * at.position()[i]))));
        String text = Files.readString(file, ISO_8859_1);
        String xml = text.substring(0, text.indexOf("<AppendedData")) + "</VTKFile>";
        assertEquals(
                List.of(name + "\uFFFD", "Points", "connectivity", "offsets", "types"),
                attributes(xml, "DataArray", "Name"));
        int start = text.indexOf("\n_") + 2;
        int[] at = attributes(xml, "DataArray", "offset").stream()
                .mapToInt(offset -> start + Integer.parseInt(offset) + 8)
                .toArray();
        ByteBuffer data = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        int points = 304 * 16;
        assertArrayEquals(
                new long[] {24L * points, 24L * points, 4L * points, 4 * 304, 304},
                Arrays.stream(at).mapToLong(first -> data.getLong(first - 8)).toArray());
        for (int i = 0; i < 3 * points; i++) {
            assertEquals(2 * data.getDouble(at[1] + 8 * i), data.getDouble(at[0] + 8 * i));
        }
        assertEquals(points, data.getInt(at[3] + 4 * 303));
        assertEquals(70, data.get(at[4] + 303));
    }

    @Test
    void failedWriteKeepsTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("a.vtu"), "old");
        Space space = new Space(Meshes.unitBox(3, 1), Element.scalar(2));
        List<PointField> failing = List.of(new PointField("f", 1, (at, out) -> {
            throw new ArithmeticException();
        }));
        assertThrows(ArithmeticException.class, () -> VtuFile.write(file, space, failing));
        assertEquals("old", Files.readString(file));
    }

    @Test
    void resumedSeriesIsCutBackAndGoesOn() throws Exception {
        Path file = folder.resolve("solution.pvd");
        PvdSeries first = PvdSeries.resume(file, 0);
        for (double time : new double[] {1e-5, 0.1 + 0.2, 0.5}) {
            first.add(time, folder.resolve("fields/a&" + time + ".vtu"));
        }
        PvdSeries second = PvdSeries.resume(file, 0.1 + 0.2);
        assertEquals(
                List.of("1.0E-5", "0.30000000000000004"), attributes(Files.readString(file), "DataSet", "timestep"));
        second.add(0.1 + 0.2, folder.resolve("b.vtu"));
        assertEquals(List.of("fields/a&1.0E-5.vtu", "b.vtu"), attributes(Files.readString(file), "DataSet", "file"));
        Files.writeString(file, Files.readString(file).substring(0, 120));
        assertRefused(() -> PvdSeries.resume(file, 1), "solution.pvd", "damaged");
    }
}
