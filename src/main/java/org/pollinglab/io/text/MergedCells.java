package org.pollinglab.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.poi.ss.util.CellRangeAddress;
import org.pollinglab.io.text.Cells.Cell;
import org.pollinglab.io.text.Cells.Line;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** Gives the value of a merged cell to every cell that it spans, as the rows of a sheet pass in order. */
final class MergedCells {
    private final Deque<CellRangeAddress> ahead;
    private final Map<CellRangeAddress, Cell> open = new HashMap<>();

    /** Those of the regions that begin below this row, which counts from 1. */
    MergedCells(List<CellRangeAddress> regions, int row) {
        this.ahead = regions.stream()
                .filter(region -> region.getFirstRow() >= row)
                .sorted(Comparator.comparingInt(CellRangeAddress::getFirstRow))
                .collect(Collectors.toCollection(ArrayDeque::new));
    }

    /** A sheet lists them after its last row, so they take a pass of their own. */
    static List<CellRangeAddress> in(InputStream sheet, XMLReader parser) throws IOException, SAXException {
        List<CellRangeAddress> regions = new ArrayList<>();
        parser.setContentHandler(new DefaultHandler() {
            @Override
            public void startElement(String uri, String name, String qualified, Attributes attributes) {
                if (name.equals("mergeCell")) {
                    regions.add(CellRangeAddress.valueOf(attributes.getValue("ref")));
                }
            }
        });
        parser.parse(new InputSource(sheet));
        return regions;
    }

    /** A row with nothing of its own stays blank, since it only makes the row above it taller. */
    Line spread(Line line) {
        int row = line.number() - 1;
        while (!ahead.isEmpty() && ahead.element().getFirstRow() <= row) {
            CellRangeAddress region = ahead.remove();
            if (region.getFirstRow() == row
                    && region.getFirstColumn() < line.cells().size()) {
                open.put(region, line.cells().get(region.getFirstColumn()));
            }
        }
        open.keySet().removeIf(region -> region.getLastRow() < row);
        if (open.isEmpty() || line.isBlank()) {
            return line;
        }
        List<Cell> cells = new ArrayList<>(line.cells());
        open.forEach((region, value) -> {
            cells.addAll(Collections.nCopies(Math.max(0, region.getLastColumn() + 1 - cells.size()), Cell.BLANK));
            Collections.fill(cells.subList(region.getFirstColumn(), region.getLastColumn() + 1), value);
        });
        return new Line(line.number(), cells, line.fault(), line.isHidden());
    }
}
