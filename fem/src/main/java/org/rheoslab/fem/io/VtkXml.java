package org.rheoslab.fem.io;

import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.text.TextFiles;

/**
 * A VTK XML file as a tree of tags, and the bytes appended to it. Raw appended data are no XML, so the parser is given only
 * what stands before them. A document type is refused, so no entity is ever declared or resolved.
 *
 * @param root the tag {@code VTKFile}
 * @param bytes the file
 * @param appendedStart where in {@code bytes} the appended data begin, or -1
 */
record VtkXml(Tag root, byte[] bytes, int appendedStart) {
    private static final int MAX_DEPTH = 32;

    /** An XML element, with the text that stands in it and not in its children. */
    record Tag(String name, int line, Map<String, String> attributes, List<Tag> children, StringBuilder text) {
        Stream<Tag> all(String childName) {
            return children.stream().filter(child -> child.name.equals(childName));
        }

        String attribute(String key, String otherwise) {
            return attributes.getOrDefault(key, otherwise).strip();
        }

        /** Returns an attribute that is a count, and is 0 if it is missing. */
        int count(String key) {
            String value = attribute(key, "0");
            if (!value.matches("\\d{1,10}") || Long.parseLong(value) > Integer.MAX_VALUE) {
                throw refusal(key + " is " + Faults.quoted(value) + ", not a count below 2^31" + Faults.DAMAGED);
            }
            return Integer.parseInt(value);
        }

        /** Returns the arrays in a child, such as {@code CellData}. */
        Stream<Tag> arrays(String section) {
            return all(section).flatMap(tag -> tag.all("DataArray"));
        }

        Optional<Tag> array(String section, String arrayName) {
            return arrays(section)
                    .filter(array -> array.attribute("Name", "").equalsIgnoreCase(arrayName))
                    .findFirst();
        }

        InvalidInputException refusal(String faultAndRemedy) {
            return new InvalidInputException("line " + line + ": " + faultAndRemedy);
        }
    }

    static VtkXml parse(byte[] file) {
        byte[] bytes = isWide(file) ? TextFiles.decode(file, "the file").getBytes(StandardCharsets.UTF_8) : file;
        int appended = find(bytes, "<AppendedData", 0);
        int tagEnd = appended < 0 ? -1 : find(bytes, ">", appended);
        int mark = tagEnd < 0 ? -1 : find(bytes, "_", tagEnd);
        String text = mark < 0
                ? TextFiles.decode(bytes, "the file")
                : TextFiles.decode(Arrays.copyOf(bytes, tagEnd + 1), "the file") + "</AppendedData></VTKFile>";
        if (text.contains("<!DOCTYPE")) {
            throw new InvalidInputException("it has a DOCTYPE, and XML entities are never resolved; remove the DOCTYPE,"
                    + " and write each entity's value in its place");
        }
        Tag root = tree(text);
        if (!root.name.equals("VTKFile")) {
            throw root.refusal("it begins with " + Faults.quoted(root.name) + ", not VTKFile; give a file of VTK");
        }
        return new VtkXml(root, bytes, mark < 0 ? -1 : mark + 1);
    }

    /** Returns the pieces of the data set, which must be of the given type. */
    List<Tag> pieces(String type) {
        if (!root.attribute("type", "").equals(type)) {
            throw root.refusal("its type is " + Faults.quoted(root.attribute("type", "")) + "; save it as " + type);
        }
        return root.all(type).flatMap(set -> set.all("Piece")).toList();
    }

    private static Tag tree(String text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        Tag document = new Tag("", 1, Map.of(), new ArrayList<>(), new StringBuilder());
        Deque<Tag> open = new ArrayDeque<>(List.of(document));
        // XML allows nothing before its declaration, and no Ctrl-Z at the end. Editors leave both, and VTK reads them.
        String trimmed = text.trim();
        int linesBefore = (int)
                text.chars().takeWhile(c -> c <= ' ').filter(c -> c == '\n').count();
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(trimmed));
            while (reader.hasNext()) {
                switch (reader.next()) {
                    case XMLStreamConstants.START_ELEMENT -> {
                        Tag tag = startedTag(reader, linesBefore);
                        open.getLast().children.add(tag);
                        open.addLast(tag);
                        if (open.size() > MAX_DEPTH) {
                            throw tag.refusal("tags are nested over " + MAX_DEPTH + " deep" + Faults.DAMAGED);
                        }
                    }
                    case XMLStreamConstants.END_ELEMENT -> open.removeLast();
                    case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
                        open.getLast()
                                .text
                                .append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
                    default -> {}
                }
            }
        } catch (XMLStreamException e) {
            String place = e.getLocation() == null || e.getLocation().getLineNumber() < 1
                    ? ""
                    : "line " + (linesBefore + e.getLocation().getLineNumber()) + ": ";
            String reason = String.valueOf(e.getMessage()).replaceFirst("(?s)^.*?Message: ", "");
            throw new InvalidInputException(
                    place + "it is not well-formed XML ("
                            + reason.replaceAll("\\p{C}", " ").strip() + ")" + Faults.DAMAGED,
                    e);
        }
        return document.children.get(0);
    }

    private static Tag startedTag(XMLStreamReader reader, int linesBefore) {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
        }
        int line = linesBefore + reader.getLocation().getLineNumber();
        return new Tag(reader.getLocalName(), line, attributes, new ArrayList<>(), new StringBuilder());
    }

    /** UTF-16 and UTF-32 have a zero among the first bytes. */
    private static boolean isWide(byte[] bytes) {
        return bytes.length >= 4 && (bytes[0] == 0 || bytes[1] == 0 || bytes[2] == 0 || bytes[3] == 0);
    }

    private static int find(byte[] bytes, String text, int from) {
        byte[] wanted = text.getBytes(StandardCharsets.US_ASCII);
        for (int at = from; at + wanted.length <= bytes.length; at++) {
            if (bytes[at] == wanted[0] && Arrays.equals(bytes, at, at + wanted.length, wanted, 0, wanted.length)) {
                return at;
            }
        }
        return -1;
    }
}
