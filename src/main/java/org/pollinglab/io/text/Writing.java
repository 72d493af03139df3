package org.pollinglab.io.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.pollinglab.support.Digits;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;

/** Maps, lists, text and numbers as YAML, JSON and CSV, at full precision in every locale. */
public final class Writing {
    /** Text that a spreadsheet would run as a formula, with any apostrophes that already guard it. */
    private static final Pattern FORMULA = Pattern.compile("'*[=+@-].*");

    /** Jackson is slow to load, and most commands write no JSON. */
    private static final class Json {
        static final ObjectWriter WRITER = JsonMapper.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .build()
                .writer();

        static String write(ObjectWriter writer, Object tree) {
            try {
                return writer.writeValueAsString(tree);
            } catch (JsonProcessingException impossible) {
                throw new UncheckedIOException(impossible);
            }
        }
    }

    private Writing() {}

    /** A map that keeps its order, from keys and values in turn. */
    public static Map<String, Object> fields(Object... keysAndValues) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            fields.put(keysAndValues[i].toString(), keysAndValues[i + 1]);
        }
        return fields;
    }

    public static String json(Object tree) {
        var layout = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        return Json.write(Json.WRITER.with(layout), tree) + "\n";
    }

    /** JSON without line breaks. */
    public static String jsonLine(Object tree) {
        return Json.write(Json.WRITER, tree);
    }

    public static String yaml(Object tree) {
        var options = new DumperOptions();
        options.setDefaultFlowStyle(DumperOptions.FlowStyle.AUTO);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        options.setDereferenceAliases(true);
        options.setWidth(120);
        var representer = new Representer(options) {
            {
                representers.put(Double.class, number -> {
                    String text = Digits.full((Double) number);
                    return representScalar(text.contains(".") ? Tag.FLOAT : Tag.INT, text);
                });
            }
        };
        return new Yaml(representer, options).dump(tree);
    }

    /** One line of CSV. NaN becomes an empty cell, and text that looks like a formula gets an apostrophe. */
    public static String csvLine(List<?> cells) {
        var line = new StringJoiner(",", "", "\n");
        for (Object cell : cells) {
            line.add(csvCell(cell));
        }
        return line.toString();
    }

    /** Undoes the apostrophe of {@link #csvLine}. */
    static String unguarded(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
    }

    private static String csvCell(Object cell) {
        if (cell instanceof Number number) {
            return Double.isNaN(number.doubleValue()) ? "" : Digits.full(number.doubleValue());
        }
        String text = cell.toString();
        if (StringUtils.isAlphanumeric(text)) {
            return text;
        }
        return StringEscapeUtils.escapeCsv(FORMULA.matcher(text).matches() ? "'" + text : text);
    }
}
