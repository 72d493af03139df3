package org.pollinglab.io;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.io.text.Documents;
import org.pollinglab.io.text.Encoding;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Notes;
import org.pollinglab.support.WholeFiles;

/**
 * Reads a model from its file, and gives the text of a model's file. The extension tells the format: {@link
 * ModelDocument} knows YAML and JSON, and {@link ModelTable} knows CSV and XLSX. Both are described in
 * docs/reference/models.md.
 */
public final class ModelFiles {
    private ModelFiles() {}

    /** Reads a model, without hearing how it was read. See {@link #read(Path, Conventions, Consumer)}. */
    public static PollingSystem read(Path file) {
        return read(file, Conventions.AUTO, note -> {});
    }

    /**
     * Reads a model from YAML, JSON, CSV or XLSX.
     *
     * @param notes hears of anything in the file that is ignored
     * @throws BadInputException if the file holds no valid model; the message gives the line or cell
     */
    public static PollingSystem read(Path file, Conventions conventions, Consumer<String> notes) {
        PollingSystem system = readEvenIfUnstable(file, TableChoices.of(conventions.decimal()), Notes.to(notes));
        return BadInputException.at(file.toString(), system::stable);
    }

    /** Reads a model with the user's choices, for a question that even an unstable model has an answer to. */
    public static PollingSystem readEvenIfUnstable(Path file, TableChoices choices, Notes notes) {
        if (isTable(file)) {
            return ModelTable.open(file, choices, notes).system(file);
        }
        if (choices.namesAnything() && !choices.areForSeveralFiles()) {
            throw new BadInputException(
                    file + ": {column}, {ignore} and {sheet} are for a table, and this model is none");
        }
        Node document = Documents.read(file, choices.decimal());
        Encoding.noteIfGuessed(file, notes.note());
        PollingSystem system = ModelDocument.readEvenIfUnstable(document, file, choices, notes);
        return BadInputException.at(file.toString(), () -> RecordedArrivals.checked(system));
    }

    /** Whether the file's extension is that of a table. */
    public static boolean isTable(Path file) {
        return WholeFiles.extension(file).matches("csv|tsv|txt|xlsx|xlsm|xls|ods");
    }

    /** A model in the format that the file's extension asks for. */
    public static String text(PollingSystem system, Path file) {
        return switch (WholeFiles.extension(file)) {
            case "yaml", "yml" -> yaml(system);
            case "json" -> Writing.json(ModelDocument.writeWithUnit(system));
            default -> throw new BadInputException(file + ": a model is written to a .yaml or .json file");
        };
    }

    /** A model as the text of a YAML file. */
    public static String yaml(PollingSystem system) {
        return Writing.yaml(ModelDocument.writeWithUnit(system));
    }
}
