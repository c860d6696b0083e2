package org.rheoslab.cli.fit;

import java.util.List;
import java.util.stream.Stream;

/**
 * A table that has the columns of a flow curve.
 *
 * @param titles the rows above the header
 * @param subheaders the rows between the header and the first numbers
 */
record CurveTable(List<Row> titles, Header header, List<Row> subheaders, List<Row> rows) {
    CurveTable withRows(List<Row> kept) {
        return new CurveTable(titles, header, subheaders, kept);
    }

    /** Returns the cells of both columns of the curve. */
    Stream<String> cells() {
        return rows.stream().flatMap(header::numbersOf);
    }
}
