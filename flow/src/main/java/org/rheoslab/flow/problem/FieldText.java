package org.rheoslab.flow.problem;

/** Words for the fields of a problem, which are mostly lambdas. */
final class FieldText {
    static final String UNNAMED = "a function";

    private FieldText() {}

    /** Returns the field's own text, unless that is the class and address which every object has. */
    static String of(Object field) {
        String text = field.toString();
        return text.startsWith(field.getClass().getName()) ? UNNAMED : text;
    }
}
