package org.pollinglab.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import org.apache.poi.ooxml.util.DocumentHelper;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * What a workbook says of all its sheets.
 *
 * @param asksForCalculation whether the program that wrote it wants every formula worked out when it is opened
 */
record WorkbookSettings(boolean countsFrom1904, boolean asksForCalculation, Set<String> hiddenSheets) {
    static WorkbookSettings of(XSSFReader reader) throws IOException, OpenXML4JException, SAXException {
        try (InputStream xml = reader.getWorkbookData()) {
            Document settings = DocumentHelper.readDocument(xml);
            Set<String> hidden = new HashSet<>();
            NodeList sheets = settings.getElementsByTagNameNS("*", "sheet");
            for (int place = 0; place < sheets.getLength(); place++) {
                if (sheets.item(place) instanceof Element sheet
                        && sheet.getAttribute("state").matches("hidden|veryHidden")) {
                    hidden.add(sheet.getAttribute("name"));
                }
            }
            return new WorkbookSettings(
                    isSet(settings, "workbookPr", "date1904"), isSet(settings, "calcPr", "fullCalcOnLoad"), hidden);
        }
    }

    private static boolean isSet(Document settings, String element, String attribute) {
        return settings.getElementsByTagNameNS("*", element).item(0) instanceof Element first
                && first.getAttribute(attribute).matches("1|true");
    }
}
