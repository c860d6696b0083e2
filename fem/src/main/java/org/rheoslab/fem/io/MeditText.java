package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntIterator;
import java.util.Collections;
import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads a Medit {@code .mesh} file: keywords and numbers, with line ends anywhere between them. */
final class MeditText {
    private static final Pattern COMMENT_OR_STRING = Pattern.compile("#.*|\"[^\"]*+\"?");
    private static final Pattern OTHER_ELEMENTS = Pattern.compile(
            "poly(gons|hedra)|(inner|boundary)polygonheaders|(edges|triangles|quadrilaterals|tetrahedra|prisms|hexahedra)[pq][3-9]");

    private final TextLines in;
    private final MeditParser parser;
    private Iterator<String> restOfLine = Collections.emptyIterator();
    /** The word that is to be read next. It is empty at the end of the file. */
    private String word = "";

    MeditText(byte[] bytes, MeditParser parser) {
        in = new TextLines(bytes, "#", "");
        this.parser = parser;
    }

    void read() {
        take();
        if (!take().equalsIgnoreCase("MeshVersionFormatted")) {
            throw in.refusal("it does not begin with MeshVersionFormatted, so it is no Medit mesh; export it again");
        }
        nextWhole();
        while (!word.equalsIgnoreCase("End")) {
            if (word.isEmpty()) {
                parser.content.warnings.add("the file does not close with End; check that it was not cut off");
                return;
            } else if (!Character.isLetter(word.charAt(0))) {
                throw in.unexpected(word, "a keyword, since the section before it is complete,");
            }
            readSection(take().toLowerCase(Locale.ROOT));
        }
    }

    private void readSection(String keyword) {
        if (keyword.equals("dimension")) {
            parser.setDimension(nextWhole());
        } else if (keyword.equals("vertices")) {
            readVertices();
        } else if (keyword.matches("pyramids(p\\d)?")) {
            requireEmpty(MeditParser.PYRAMIDS);
        } else if (keyword.equals("bezierbasis")
                || OTHER_ELEMENTS.matcher(keyword).matches()) {
            requireEmpty(MeditParser.OTHER_ELEMENTS);
        } else {
            MeditParser.SECTIONS.stream()
                    .filter(section -> section.keyword().equals(keyword))
                    .findFirst()
                    .ifPresentOrElse(this::readElements, this::skipNumbers);
        }
    }

    private void readVertices() {
        int axes = parser.startVertices();
        for (int left = nextWhole(); left > 0; left--) {
            for (int axis = 0; axis < 3; axis++) {
                parser.content.coordinates.add(axis < axes ? nextDecimal() : 0);
            }
            nextWhole();
        }
    }

    private void readElements(MeditParser.Section section) {
        int count = nextWhole();
        IntArrayList numbers = new IntArrayList();
        while (TextLines.startsAsNumber(word)) {
            numbers.add(nextWhole());
        }
        NodeOrder order = section.order();
        // Older versions of Gmsh list elements of second order, in their own order, under the keyword of the first.
        ElementType listed =
                count > 0 ? ElementType.withNodes(section.type().dimension, numbers.size() / count - 1L) : null;
        if (listed != null
                && listed.order() > section.type().order()
                && listed.vertexCount == section.type().vertexCount) {
            order = NodeOrder.of(listed);
        }
        if (numbers.size() != count * (order.type().nodeCount + 1L)) {
            throw in.damaged(
                    "the " + count + " " + section.keyword() + " before this line need " + order.type().nodeCount
                            + " vertices and a reference each, and have " + numbers.size() + " numbers in all");
        }
        for (IntIterator row = numbers.iterator(); row.hasNext(); ) {
            parser.addElement(order, row::nextInt);
        }
    }

    private void requireEmpty(String refusal) {
        if (!word.equals("0")) {
            throw in.refusal(refusal);
        }
        take();
    }

    private void skipNumbers() {
        while (TextLines.startsAsNumber(word)) {
            take();
        }
    }

    private int nextWhole() {
        int value = in.whole(present());
        take();
        return value;
    }

    private double nextDecimal() {
        double value = in.decimal(present());
        take();
        return value;
    }

    private String present() {
        if (word.isEmpty()) {
            throw in.damaged("the file ends inside a section");
        }
        return word;
    }

    private String take() {
        String taken = word;
        while (!restOfLine.hasNext() && in.advance()) {
            restOfLine = TextLines.words(COMMENT_OR_STRING.matcher(in.line()).replaceAll(" "))
                    .iterator();
        }
        word = restOfLine.hasNext() ? restOfLine.next() : "";
        return taken;
    }
}
