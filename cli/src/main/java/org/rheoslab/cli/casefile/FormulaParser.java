package org.rheoslab.cli.casefile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rheoslab.core.InvalidInputException;

/** Parses a formula by recursive descent. A power binds tighter than a sign and groups from the right. */
final class FormulaParser {
    static final int MAX_LENGTH = 100_000;
    static final int MAX_NESTING = 100;
    static final String NAME = "[\\p{L}_]\\w*+";

    private static final Pattern TOKEN = Pattern.compile(
            "[\\h\\v]*+((?<number>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)" + "|(?<name>" + NAME
                    + ")|\\*\\*|[<>=!]=|&&|\\|\\||.|$)",
            Pattern.DOTALL);

    private final Matcher tokens;
    private final List<String> variables;
    private final Constants constants;
    private String token = "";
    private int nesting;

    private FormulaParser(String text, List<String> variables, Constants constants) {
        this.variables = variables;
        this.constants = constants;
        // Text pasted from a paper brings these signs.
        tokens =
                TOKEN.matcher(text.replace('\u2212', '-').replace('\u00d7', '*').replace('\u00b7', '*'));
        advance();
    }

    static Term parse(String text, List<String> variables, Constants constants) {
        if (text.length() > MAX_LENGTH) {
            throw new InvalidInputException("it has " + text.length() + " characters; the limit is " + MAX_LENGTH);
        }
        FormulaParser parser = new FormulaParser(text, variables, constants);
        Term term = parser.infix(0);
        if (!parser.token.isEmpty()) {
            throw parser.expected("an operator, such as * for a product");
        }
        return term;
    }

    private Term infix(int level) {
        if (level == Vocabulary.INFIX.size()) {
            return signed();
        }
        Map<String, Vocabulary.OfTwo> known = Vocabulary.INFIX.get(level);
        List<Term> operands = new ArrayList<>(List.of(infix(level + 1)));
        List<Vocabulary.OfTwo> operators = new ArrayList<>();
        while (known.containsKey(token)) {
            if (!operators.isEmpty() && Vocabulary.COMPARISONS.containsKey(token)) {
                throw new InvalidInputException("comparisons cannot be chained; write a < x and x < b");
            }
            operators.add(known.get(token));
            advance();
            operands.add(infix(level + 1));
        }
        return Vocabulary.chain(operands, operators);
    }

    private Term signed() {
        if (nesting++ > MAX_NESTING) {
            throw new InvalidInputException("it is nested deeper than the limit of " + MAX_NESTING);
        }
        Term term;
        if (accept("-")) {
            term = Vocabulary.apply(Vocabulary.NEGATION, signed());
        } else if (accept("+")) {
            term = signed();
        } else {
            term = primary();
            if (accept("^") || accept("**")) {
                term = Vocabulary.chain(List.of(term, signed()), List.of(Vocabulary.POWER));
            }
        }
        nesting--;
        return term;
    }

    private Term primary() {
        String text = token;
        if (tokens.group("number") != null) {
            advance();
            return new Term.Constant(Double.parseDouble(text));
        } else if (tokens.group("name") != null) {
            advance();
            return named(text);
        }
        expect("(", "a number, a name or (");
        Term inner = infix(0);
        expect(")", ")");
        return inner;
    }

    private Term named(String name) {
        if (constants.names().contains(name)) {
            if (variables.contains(name)) {
                throw new InvalidInputException(name + " is a variable here, and also a constant; rename the constant");
            }
            return new Term.Constant(constants.value(name));
        } else if (variables.contains(name)) {
            return new Term.Variable(variables.indexOf(name));
        } else if (name.equals("pi")) {
            return new Term.Constant(Math.PI);
        } else if (!Vocabulary.functions().contains(name)) {
            List<String> known = new ArrayList<>(variables);
            known.addAll(constants.names());
            known.add("pi");
            throw new InvalidInputException(
                    token.equals("(")
                            ? Spelling.unknown("function", name, Vocabulary.functions())
                            : Spelling.unknown("name", name, known));
        }
        expect("(", "( after " + name);
        List<Term> arguments = new ArrayList<>();
        do {
            arguments.add(infix(0));
        } while (accept(","));
        expect(")", "a comma or )");
        return call(name, arguments);
    }

    private static Term call(String name, List<Term> arguments) {
        int count = arguments.size();
        Vocabulary.OfOne ofOne = Vocabulary.OF_ONE.get(name);
        Vocabulary.OfTwo ofTwo = Vocabulary.OF_TWO.get(name);
        Vocabulary.OfTwo ofMany = Vocabulary.OF_MANY.get(name);
        if (ofOne != null) {
            requireArguments(count == 1, name, "1 argument", count);
            return Vocabulary.apply(ofOne, arguments.get(0));
        } else if (ofTwo != null) {
            requireArguments(count == 2, name, "2 arguments", count);
            return Vocabulary.chain(arguments, List.of(ofTwo));
        } else if (ofMany != null) {
            requireArguments(count >= 2, name, "2 or more arguments", count);
            return Vocabulary.chain(arguments, Collections.nCopies(count - 1, ofMany));
        }
        requireArguments(count == 3, name, "3 arguments", count);
        return new Term.Choice(arguments.get(0), arguments.get(1), arguments.get(2)).folded();
    }

    private static void requireArguments(boolean right, String function, String wanted, int count) {
        if (!right) {
            throw new InvalidInputException(function + " takes " + wanted + ", not " + count);
        }
    }

    private boolean accept(String symbol) {
        boolean found = token.equals(symbol);
        if (found) {
            advance();
        }
        return found;
    }

    private void expect(String symbol, String description) {
        if (!accept(symbol)) {
            throw expected(description);
        }
    }

    private InvalidInputException expected(String description) {
        String found = token.isEmpty() ? "the end" : Spelling.quoted(token) + " at character " + (tokens.start(1) + 1);
        String hint = token.equals(",") ? "; write decimals with a point" : "";
        return new InvalidInputException("expected " + description + ", but found " + found + hint);
    }

    private void advance() {
        // The pattern matches anywhere, at the end too, and nothing reads past the end.
        token = tokens.find() ? tokens.group(1) : "";
    }
}
