package org.rheoslab.fem.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Where a number is kept at each point. */
record Slot(Area area, int number) {
    /** The areas, by how long their numbers last: a step, a linearisation, or the work on one batch. */
    enum Area {
        DATA,
        STATE,
        TEMPORARY
    }

    /** Returns consecutive slots for some formulas. */
    static Map<Scalar, Slot> numbered(List<Scalar> formulas, Area area) {
        Map<Scalar, Slot> slots = new LinkedHashMap<>();
        formulas.forEach(formula -> slots.put(formula, new Slot(area, slots.size())));
        return slots;
    }
}
