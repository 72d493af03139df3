package org.pollinglab.io.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.openxml4j.opc.PackageRelationshipTypes;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.eventusermodel.XSSFSheetXMLHandler;
import org.apache.poi.xssf.model.StylesTable;
import org.apache.poi.xssf.usermodel.XSSFComment;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXNotRecognizedException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * One sheet of an XLSX workbook, streamed so that a long log needs little memory. The {@code top} rows of all sheets are read in one
 * opening of the file, which is opened again only for a longer table.
 */
record SheetCells(
        Path file,
        String sheet,
        WorkbookSettings settings,
        boolean isUncalculated,
        List<CellRangeAddress> merged,
        List<Line> top)
        implements Cells {
    private static final int MOST_TABS = 1000;
    private static final int MOST_MEGABYTES_UNPACKED = 2000;

    static {
        SheetLogging.settle();
    }

    private interface WorkbookJob {
        void run(OPCPackage workbook, XSSFReader reader)
                throws IOException, OpenXML4JException, SAXException, ParserConfigurationException;
    }

    /** Ends the parse when no more rows are wanted. */
    private static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    static List<Cells> readings(Path file) {
        requireWithinLimits(file);
        List<Cells> sheets = new ArrayList<>();
        open(file, (workbook, reader) -> {
            WorkbookSettings settings = WorkbookSettings.of(reader);
            var rows = new RowReader(
                    reader.getStylesTable(), new SharedStrings(workbook), new Unformatted(settings.countsFrom1904()));
            XSSFReader.SheetIterator all = reader.getSheetIterator();
            while (all.hasNext()) {
                try (InputStream xml = all.next();
                        InputStream again = all.getSheetPart().getInputStream();
                        InputStream results = all.getSheetPart().getInputStream()) {
                    boolean isUncalculated =
                            settings.asksForCalculation() && StoredResults.areAllZero(results, parser());
                    List<Line> top = new ArrayList<>();
                    rows.read(xml, isUncalculated, line -> top.add(line) && top.size() < Table.DEEPEST_HEADER);
                    sheets.add(new SheetCells(
                            file,
                            all.getSheetName(),
                            settings,
                            isUncalculated,
                            MergedCells.in(again, parser()),
                            List.copyOf(top)));
                }
            }
        });
        return sheets;
    }

    /** The archive's directory tells these at once, whereas POI reads every part's relations first. */
    private static void requireWithinLimits(Path file) {
        List<? extends ZipEntry> parts;
        try (var archive = new ZipFile(file.toFile())) {
            parts = archive.stream().toList();
        } catch (IOException | IllegalArgumentException damaged) {
            // POI opens it next, and its refusal names the damage.
            return;
        }
        long tabs = parts.stream()
                .filter(part -> part.getName().matches("xl/worksheets/[^/]+"))
                .count();
        if (tabs > MOST_TABS) {
            throw new BadInputException(file + ": the workbook has " + Digits.count(tabs) + " tabs, and the limit is "
                    + Digits.count(MOST_TABS) + "; copy those that matter into a new workbook");
        }
        if (parts.stream().mapToDouble(ZipEntry::getSize).sum() > (double) MOST_MEGABYTES_UNPACKED * (1 << 20)) {
            throw new BadInputException(file + ": the workbook unpacks to more than the limit of "
                    + MOST_MEGABYTES_UNPACKED + " MB; save its table as CSV");
        }
    }

    /** Only cells below the first row are spread out, so that a merged title or heading stays one. */
    @Override
    public void read(int first, Predicate<Line> wantsMore) {
        var spans = new MergedCells(merged, first);
        Predicate<Line> offer = line -> line.number() < first || wantsMore.test(spans.spread(line));
        for (Line line : top) {
            if (!offer.test(line)) {
                return;
            }
        }
        if (top.size() == Table.DEEPEST_HEADER) {
            int lastOfTop = top.get(top.size() - 1).number();
            readFromFile(line -> line.number() <= lastOfTop || offer.test(line));
        }
    }

    private void readFromFile(Predicate<Line> wantsMore) {
        open(file, (workbook, reader) -> {
            XSSFReader.SheetIterator all = reader.getSheetIterator();
            while (all.hasNext()) {
                try (InputStream xml = all.next()) {
                    if (all.getSheetName().equals(sheet)) {
                        new RowReader(
                                        reader.getStylesTable(),
                                        new SharedStrings(workbook),
                                        new Unformatted(settings.countsFrom1904()))
                                .read(xml, isUncalculated, wantsMore);
                        return;
                    }
                }
            }
        });
    }

    /** What all sheets of a workbook share. A workbook need not have styles. */
    private record RowReader(@Nullable StylesTable styles, SharedStrings strings, Unformatted values) {
        void read(InputStream sheet, boolean isUncalculated, Predicate<Line> wantsMore)
                throws IOException, SAXException, ParserConfigurationException {
            var rows = new Rows(parser(), isUncalculated, wantsMore);
            rows.setContentHandler(new XSSFSheetXMLHandler(styles, strings, rows, values, false));
            try {
                rows.parse(new InputSource(sheet));
            } catch (Enough done) {
                // The rest of the sheet is not wanted.
            }
        }
    }

    @Override
    public String place(int row) {
        return file + ", sheet " + Spelling.quote(sheet) + ", row " + row;
    }

    @Override
    public String place(int row, int column) {
        return file + ", sheet " + Spelling.quote(sheet) + ", cell " + CellReference.convertNumToColString(column)
                + row;
    }

    @Override
    public String name() {
        return sheet;
    }

    @Override
    public long mostRows() {
        return SpreadsheetVersion.EXCEL2007.getMaxRows();
    }

    @Override
    public boolean isHidden() {
        return settings.hiddenSheets().contains(sheet);
    }

    /** The strict form of the format has relations of its own, which POI does not follow. */
    private static boolean isStrict(@Nullable OPCPackage workbook) {
        return workbook != null
                && workbook.getRelationshipsByType(PackageRelationshipTypes.STRICT_CORE_DOCUMENT)
                                .size()
                        > 0;
    }

    /** From JDK 24 on, 100,000 escaped characters pass two limits on entities. POI's parser allows no other entities. */
    private static XMLReader parser() throws SAXException, ParserConfigurationException {
        XMLReader parser = XMLHelper.newXMLReader();
        try {
            parser.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", "0");
            parser.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", "0");
        } catch (SAXNotRecognizedException notTheJdks) {
            // Only the JDK's own parser has these limits.
        }
        return parser;
    }

    /** POI's table of strings, read with {@link #parser}. */
    private static final class SharedStrings extends ReadOnlySharedStringsTable {
        SharedStrings(OPCPackage workbook) throws IOException, SAXException {
            super(workbook, false);
        }

        @Override
        public void readFrom(InputStream xml) throws IOException, SAXException {
            byte[] first = xml.readNBytes(1);
            try {
                XMLReader parser = parser();
                parser.setContentHandler(this);
                if (first.length > 0) {
                    parser.parse(new InputSource(new SequenceInputStream(new ByteArrayInputStream(first), xml)));
                }
            } catch (ParserConfigurationException broken) {
                throw new SAXException(broken);
            }
        }
    }

    private static void open(Path file, WorkbookJob job) {
        OPCPackage workbook = null;
        try {
            workbook = OPCPackage.open(file.toFile(), PackageAccess.READ);
            job.run(workbook, new XSSFReader(workbook));
        } catch (BadInputException located) {
            throw located;
        } catch (IOException
                | OpenXML4JException
                | SAXException
                | ParserConfigurationException
                | RuntimeException damaged) {
            if (isStrict(workbook)) {
                throw new BadInputException(
                        file
                                + ": the workbook is in the format Strict OOXML (Strict Open XML Spreadsheet), which cannot be read; save it as an Excel Workbook (.xlsx)");
            }
            // POI reports damage with many kinds of unchecked exception.
            var refusal = new BadInputException(
                    file
                            + ": not a readable XLSX workbook; it may be damaged, locked with a password, or in an older format");
            refusal.initCause(damaged);
            throw refusal;
        } finally {
            if (workbook != null) {
                workbook.revert();
            }
        }
    }

    /** Gives a cell's value, however it is displayed: a date in ISO form, a duration as h:m:s, or the number with any unit that it shows. */
    private static final class Unformatted extends DataFormatter {
        private final boolean countsFrom1904;
        private final Map<String, String> units = new HashMap<>();

        Unformatted(boolean countsFrom1904) {
            this.countsFrom1904 = countsFrom1904;
        }

        /** The unit that a format such as {@code 0.0 "min"} shows with a positive number, or its percent sign, or nothing. */
        private static String unitOf(String format) {
            // Colours, conditions and padding go, and so do the sections for other signs.
            String shown = format.replaceAll("(\"[^\"]*\"|\\\\.)|\\[[^]]*]|[_*].|;.*|General|[#0?,.]", "$1");
            String words = shown.replaceAll("[\"\\\\]", "").strip();
            if (words.equals("%")) {
                return words;
            }
            return Unit.spelt(words).isPresent() ? " " + words : "";
        }

        @Override
        public String formatRawCellContents(double value, int formatIndex, String withWords) {
            // Quoted and escaped letters are shown as they are, as in: m "min" ss "s".
            String format = withWords == null
                    ? ""
                    : withWords.replaceAll("\"[^\"]*\"|[\\\\_*].", " ").strip();
            if (!DateUtil.isADateFormat(formatIndex, format) || value < 0) {
                return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                        + (withWords == null ? "" : units.computeIfAbsent(withWords, Unformatted::unitOf));
            }
            if (format.replaceAll("\\[.*?]", "").toLowerCase(Locale.ROOT).matches(".*[dy].*") || value > 10_000) {
                return DateUtil.getLocalDateTime(value, countsFrom1904).toString();
            }
            long millis = Math.round(value * DateUtil.DAY_MILLISECONDS);
            return String.format(
                    Locale.ROOT,
                    "%d:%02d:%06.3f",
                    millis / 3_600_000,
                    millis / 60_000 % 60,
                    (double) (millis % 60_000) / 1000);
        }
    }

    /** Gathers POI's cells into rows. It also watches the XML, because POI does not pass on a cell's type. */
    private static final class Rows extends XMLFilterImpl implements XSSFSheetXMLHandler.SheetContentsHandler {
        private final Predicate<Line> wantsMore;
        private List<Cell> cells = new ArrayList<>();
        private int column = -1;
        private boolean numeric;
        private boolean isFormula;
        private boolean isHidden;
        private final boolean isUncalculated;

        Rows(XMLReader parent, boolean isUncalculated, Predicate<Line> wantsMore) {
            super(parent);
            this.isUncalculated = isUncalculated;
            this.wantsMore = wantsMore;
        }

        @Override
        public void startElement(String uri, String name, String qualified, Attributes attributes) throws SAXException {
            if (name.equals("c")) {
                String reference = attributes.getValue("r");
                column = reference == null ? column + 1 : new CellReference(reference).getCol();
                numeric = attributes.getValue("t") == null
                        || attributes.getValue("t").equals("n");
                isFormula = false;
            } else if (name.equals("f") && numeric) {
                isFormula = true;
                set(Cell.UNCALCULATED);
            } else if (name.equals("row")) {
                isHidden = String.valueOf(attributes.getValue("hidden")).matches("1|true")
                        || String.valueOf(attributes.getValue("ht")).matches("0(\\.0*)?");
            }
            super.startElement(uri, name, qualified, attributes);
        }

        @Override
        public void startRow(int row) {
            cells = new ArrayList<>();
            column = -1;
        }

        @Override
        public void cell(@Nullable String reference, @Nullable String text, @Nullable XSSFComment comment) {
            if (text == null || text.isEmpty() || (isFormula && isUncalculated)) {
                return;
            }
            set(numeric ? new Cell(text.replace("%", ""), text.indexOf(':') < 0, text.endsWith("%")) : Cell.of(text));
        }

        @Override
        public void endRow(int row) {
            if (!wantsMore.test(new Line(row + 1, cells, "", isHidden))) {
                throw new Enough();
            }
        }

        private void set(Cell cell) {
            while (cells.size() <= column) {
                cells.add(Cell.BLANK);
            }
            cells.set(column, cell);
        }
    }
}
