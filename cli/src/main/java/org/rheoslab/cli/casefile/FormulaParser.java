package org.rheoslab.cli.casefile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rheoslab.core.InvalidInputException;

/** Parses a formula by recursive descent. A power binds tighter than a sign and groups from the right. */
final class FormulaParser {
    static final int MAX_LENGTH = 100_000;
    static final int MAX_NESTING = 100;

    private static final Pattern TOKEN = Pattern.compile(
            "[\\h\\v]*+((?<number>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)"
                    + "|(?<name>[\\p{L}_]\\w*+)|\\*\\*|[<>=!]=|&&|\\|\\||.|$)",
            Pattern.DOTALL);

    private final Matcher tokens;
    private String token = "";
    private int nesting;

    private FormulaParser(String text) {
        // Text pasted from a paper brings these signs.
        tokens =
                TOKEN.matcher(text.replace('\u2212', '-').replace('\u00d7', '*').replace('\u00b7', '*'));
        advance();
    }

    static Term parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new InvalidInputException("it has " + text.length() + " characters; the limit is " + MAX_LENGTH);
        }
        FormulaParser parser = new FormulaParser(text);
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
        Map<String, DoubleBinaryOperator> known = Vocabulary.INFIX.get(level);
        List<Term> operands = new ArrayList<>(List.of(infix(level + 1)));
        List<DoubleBinaryOperator> operators = new ArrayList<>();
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
            term = Vocabulary.apply(a -> -a, signed());
        } else if (accept("+")) {
            term = signed();
        } else {
            term = primary();
            if (accept("^") || accept("**")) {
                term = Vocabulary.chain(List.of(term, signed()), List.of(Math::pow));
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
        Term value = Vocabulary.VALUES.get(name);
        if (value != null) {
            return value;
        } else if (!Vocabulary.functions().contains(name)) {
            throw new InvalidInputException(
                    token.equals("(")
                            ? Spelling.unknown("function", name, Vocabulary.functions())
                            : Spelling.unknown("name", name, Vocabulary.VALUES.keySet()));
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
        DoubleUnaryOperator ofOne = Vocabulary.OF_ONE.get(name);
        DoubleBinaryOperator ofTwo = Vocabulary.OF_TWO.get(name);
        DoubleBinaryOperator ofMany = Vocabulary.OF_MANY.get(name);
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
        return Vocabulary.choice(arguments.get(0), arguments.get(1), arguments.get(2));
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
