package org.pollinglab.io.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Node.Value;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;
import org.pollinglab.support.WholeFiles;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads YAML and JSON into {@link Node}s. YAML goes to SnakeYAML directly, because Jackson does not follow aliases. */
public final class Documents {
    private static final int MOST_MEGABYTES = 8;
    private static final int DEEPEST = 20;
    public static final int MOST_VALUES = 500_000;

    /** SnakeYAML's time grows with the square of the length of a word or a comment. */
    private static final int LONGEST_WORD = 1 << 16;

    private final String name;
    private int values;

    private Documents(String name) {
        this.name = name;
    }

    public static Node read(Path file, Decimal decimal) {
        TextFiles.requireReadable(file, MOST_MEGABYTES);
        return parse(
                file.toString(),
                TextFiles.read(file),
                WholeFiles.extension(file).equals("json"),
                decimal);
    }

    public static Node parse(String name, String text, boolean isJson, Decimal decimal) {
        var document = new Documents(name);
        return new Node(name, decimal, "", isJson ? document.json(text) : document.yaml(text));
    }

    private Value json(String text) {
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            if (parser.nextToken() == null) {
                throw error(1, "the file holds nothing");
            }
            Value root = json(parser, 0);
            if (parser.nextToken() != null) {
                throw error(
                        parser.currentTokenLocation().getLineNr(), "more text follows the end of the JSON document");
            }
            return root;
        } catch (JsonProcessingException malformed) {
            int line = malformed.getLocation() == null
                    ? 1
                    : malformed.getLocation().getLineNr();
            throw error(
                    line,
                    "not valid JSON: "
                            + malformed
                                    .getOriginalMessage()
                                    .replaceFirst("(?s)\\s*\\((start marker|for \\w+ starting).*|: enable `.*", ""));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private Value json(JsonParser parser, int depth) throws IOException {
        int line = count(parser.currentTokenLocation().getLineNr(), depth);
        if (parser.isExpectedStartArrayToken()) {
            List<Value> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(json(parser, depth + 1));
            }
            return new Value.Items(line, items);
        }
        if (parser.isExpectedStartObjectToken()) {
            Map<String, Value> fields = new LinkedHashMap<>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                put(fields, key, json(parser, depth + 1));
            }
            return new Value.Fields(line, fields);
        }
        if (parser.hasToken(JsonToken.VALUE_NULL)) {
            return new Value.Null(line);
        }
        return new Value.Scalar(
                line, parser.getText().strip(), parser.currentToken().isNumeric());
    }

    private Value yaml(String text) {
        var options = new LoaderOptions();
        options.setCodePointLimit(MOST_MEGABYTES << 20);
        options.setMaxAliasesForCollections(MOST_VALUES);
        options.setNestingDepthLimit(DEEPEST);
        try {
            var root = new Composer(new ParserImpl(reader(text), options), new Resolver(), options).getSingleNode();
            if (root == null) {
                throw error(1, "the file holds nothing");
            }
            return yaml(root, 0);
        } catch (MarkedYAMLException malformed) {
            int line = malformed.getProblemMark() == null
                    ? 1
                    : malformed.getProblemMark().getLine() + 1;
            throw error(
                    line,
                    "not valid YAML: " + (malformed.getContext() == null ? "" : malformed.getContext() + ", ")
                            + malformed.getProblem());
        } catch (YAMLException | NumberFormatException refused) {
            throw new BadInputException(name + ": not valid YAML: " + oneLine(String.valueOf(refused.getMessage())));
        }
    }

    private StreamReader reader(String text) {
        return new StreamReader(text) {
            @Override
            public int peek(int ahead) {
                if (ahead > LONGEST_WORD) {
                    throw error(
                            getLine() + 1,
                            "a word or a comment is longer than the limit of " + Digits.count(LONGEST_WORD)
                                    + " characters");
                }
                return super.peek(ahead);
            }
        };
    }

    private Value yaml(org.yaml.snakeyaml.nodes.Node node, int depth) {
        int line = count(node.getStartMark().getLine() + 1, depth);
        if (node instanceof SequenceNode list) {
            return new Value.Items(
                    line,
                    list.getValue().stream().map(item -> yaml(item, depth + 1)).toList());
        }
        if (!(node instanceof MappingNode map)) {
            String text = ((ScalarNode) node).getValue().strip();
            // YAML calls a blank null too, but that is more often a value that was forgotten.
            if (node.getTag().equals(Tag.NULL) && !text.isEmpty()) {
                return new Value.Null(line);
            }
            return new Value.Scalar(line, text, node.getTag().equals(Tag.FLOAT));
        }
        Map<String, Value> own = new LinkedHashMap<>();
        Map<String, Value> merged = new LinkedHashMap<>();
        for (NodeTuple entry : map.getValue()) {
            Value field = yaml(entry.getValueNode(), depth + 1);
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw error(line, "a key must be a single word");
            }
            if (key.getTag().equals(Tag.MERGE)) {
                merge(field, merged);
            } else {
                put(own, key.getValue(), field);
            }
        }
        merged.putAll(own);
        return new Value.Fields(line, merged);
    }

    /** In a list of defaults, the earlier ones win. */
    private void merge(Value defaults, Map<String, Value> merged) {
        for (Value each : defaults instanceof Value.Items list ? list.items() : List.of(defaults)) {
            if (!(each instanceof Value.Fields map)) {
                throw error(each.line(), "<< takes keys with values, or a list of those");
            }
            map.fields().forEach(merged::putIfAbsent);
        }
    }

    private void put(Map<String, Value> fields, String key, Value field) {
        if (fields.put(key, field) != null) {
            throw error(field.line(), "the key " + Spelling.quote(key) + " appears twice");
        }
    }

    /** Counts values as aliases unfold, so that a small file cannot fill the memory. */
    private int count(int line, int depth) {
        if (depth > DEEPEST) {
            throw error(line, "values are nested deeper than the limit of " + DEEPEST);
        }
        if (++values > MOST_VALUES) {
            throw error(line, "the file holds more than the limit of " + Digits.count(MOST_VALUES) + " values");
        }
        return line;
    }

    private BadInputException error(int line, String message) {
        return new BadInputException(name + ", line " + line + ": " + oneLine(message));
    }

    private static String oneLine(String message) {
        return message.replaceAll("[\\p{Cc}\\s]+", " ");
    }
}
