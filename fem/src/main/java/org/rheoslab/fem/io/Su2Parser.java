package org.rheoslab.fem.io;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Parses SU2's native format. A marker is a boundary, and each of several zones is a region. */
final class Su2Parser {
    private final TextLines in;
    private final MeshContent content = new MeshContent();
    /** For each dimension, the first element of the zone. */
    private final int[] firstElement = new int[4];

    private int firstNode;
    private int dimension;
    private int zonesDeclared = 1;
    private int zonesFound;
    private int markersLeft;
    private @Nullable String zone;
    private @Nullable String marker;
    /** As in SU2, text between the sections is skipped. Numbers straight after one show that its count is wrong. */
    private boolean afterSection;

    private Su2Parser(byte[] bytes) {
        in = new TextLines(bytes, "%", "");
    }

    static MeshContent parse(byte[] bytes) {
        Su2Parser parser = new Su2Parser(bytes);
        while (parser.in.advance()) {
            parser.readKeyword();
        }
        parser.finish();
        return parser.content;
    }

    private void readKeyword() {
        int equals = in.line().indexOf('=');
        if (equals < 0) {
            if (afterSection && TextLines.startsAsNumber(in.line())) {
                throw in.damaged("a section has more lines than it declares");
            }
            return;
        }
        String value = in.line().substring(equals + 1).strip();
        afterSection = true;
        switch (in.line().substring(0, equals).strip().toUpperCase(Locale.ROOT)) {
            case "NDIME" -> readDimension(count(value));
            case "NZONE" -> zonesDeclared = count(value);
            case "IZONE" -> startZone(count(value));
            case "NPOIN" -> readPoints(count(value));
            case "NELEM" -> readElements(count(value), dimension(), zonesDeclared > 1 ? zone : null);
            case "NMARK" -> markersLeft = count(value);
            case "MARKER_TAG" -> startMarker(value);
            case "MARKER_ELEMS" -> readMarker(count(value));
            default -> afterSection = false;
        }
    }

    private void readDimension(int value) {
        if (value < 2 || value > 3 || (dimension != 0 && value != dimension)) {
            throw in.refusal("NDIME is " + value + "; give 2 or 3, and the same in all zones");
        }
        dimension = value;
    }

    private int dimension() {
        if (dimension == 0) {
            throw in.refusal("NDIME has not been given, so this is no SU2 mesh; begin the file with NDIME= 2 or 3");
        }
        return dimension;
    }

    private void startZone(int number) {
        finishZone();
        zone = Integer.toString(number);
        zonesFound++;
    }

    // Elements may come before the points, which each zone numbers from 0.
    private void finishZone() {
        int nodes = content.nodeCount() - firstNode;
        for (int i = 0; i < firstElement.length; i++) {
            Elements elements = content.byDimension.get(i);
            elements.renumberNodes(firstElement[i], node -> {
                if (node < 0 || node >= nodes) {
                    throw Faults.damaged("an element uses point " + node + ", and there are " + nodes + ", from 0");
                }
                return firstNode + node;
            });
            firstElement[i] = elements.size();
        }
        firstNode = content.nodeCount();
        if (markersLeft != 0 || marker != null) {
            throw in.damaged("the number of markers is not that of NMARK");
        }
    }

    private void finish() {
        dimension();
        finishZone();
        if (Math.max(1, zonesFound) != zonesDeclared) {
            throw Faults.damaged("it declares " + zonesDeclared + " zones and holds " + Math.max(1, zonesFound));
        }
        if (zonesDeclared > 1) {
            content.warnings.add(
                    "the file's " + zonesDeclared + " zones share no points, so nothing flows between them;"
                            + " each is a region, named by its number");
        }
    }

    private void readPoints(int count) {
        if (content.nodeCount() > firstNode) {
            throw in.refusal("a second list of points begins; keep one mesh in a file, or number the zones with IZONE");
        }
        int axes = dimension();
        int width = 0;
        for (int point = 0; point < count; point++) {
            List<String> words = row("points");
            width = point == 0 ? words.size() : width;
            // Older files end the line with one or two indices.
            if (words.size() != width || width < axes || width > axes + 2) {
                throw in.unexpected(in.line(), "a point of " + axes + " coordinates, written as the first one is,");
            }
            for (int axis = 0; axis < 3; axis++) {
                content.coordinates.add(axis < axes ? in.decimal(words.get(axis)) : 0);
            }
        }
    }

    private void startMarker(String name) {
        marker = MeshContent.name(name);
        if (marker.isEmpty()) {
            throw in.refusal("a marker has no name; give one after MARKER_TAG=");
        } else if (marker.equals("SEND_RECEIVE")) {
            throw in.refusal(
                    "the marker SEND_RECEIVE shows that the mesh has halo cells; give the mesh as it was before"
                            + " it was partitioned or made periodic");
        }
    }

    private void readMarker(int count) {
        if (marker == null) {
            throw in.damaged("MARKER_ELEMS follows no MARKER_TAG");
        }
        readElements(count, dimension() - 1, marker);
        marker = null;
        markersLeft--;
    }

    private void readElements(int count, int elementDimension, @Nullable String group) {
        Elements elements = content.byDimension.get(elementDimension);
        for (int label = 0; label < count; label++) {
            List<String> words = row("elements");
            int number = in.whole(words.get(0));
            NodeOrder order = VtkCells.of(number);
            if (order == null) {
                throw in.refusal(VtkCells.refusal(number));
            }
            ElementType type = order.type();
            if (type.dimension != elementDimension) {
                throw in.refusal("an element of dimension " + type.dimension + " stands where NDIME= " + dimension
                        + " asks for " + elementDimension + "; correct NDIME, or export the mesh again");
            }
            if (words.size() <= type.nodeCount || words.size() > type.nodeCount + 3) {
                throw in.unexpected(in.line(), "an element of " + type.nodeCount + " points");
            }
            int element = elements.add(type, label, order.arrange(place -> in.whole(words.get(place + 1))));
            if (group != null) {
                elements.addToGroup(group, element);
            }
        }
    }

    private List<String> row(String items) {
        if (!in.advance()) {
            throw in.damaged("the file ends inside a list of " + items);
        }
        List<String> words = TextLines.words(withoutComment(in.line()));
        if (words.isEmpty() || in.line().contains("=")) {
            throw in.damaged("a list of " + items + " has fewer lines than it declares");
        }
        return words;
    }

    /** Reads the first number of a keyword. {@code NPOIN} may have a second, the number of points without halos. */
    private int count(String value) {
        List<String> words = TextLines.words(withoutComment(value));
        int count = in.whole(words.isEmpty() ? "" : words.get(0));
        if (count < 0) {
            throw in.unexpected(value, "a count");
        }
        return count;
    }

    private static String withoutComment(String line) {
        int comment = line.indexOf('%');
        return comment < 0 ? line : line.substring(0, comment);
    }
}
