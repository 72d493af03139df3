package org.pollinglab.io.text;

import java.io.IOException;
import java.io.InputStream;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** Looks at the results that a sheet stores with its formulas. A library that cannot calculate stores 0 for each of them. */
final class StoredResults extends DefaultHandler {
    private boolean isFormula;
    private boolean isValue;
    private boolean areAllZero = true;

    private StoredResults() {}

    static boolean areAllZero(InputStream sheet, XMLReader parser) throws IOException, SAXException {
        var results = new StoredResults();
        parser.setContentHandler(results);
        parser.parse(new InputSource(sheet));
        return results.areAllZero;
    }

    @Override
    public void startElement(String uri, String name, String qualified, Attributes attributes) {
        isValue = name.equals("v");
        isFormula = name.equals("f") || (isFormula && isValue);
    }

    @Override
    public void characters(char[] text, int start, int length) {
        if (isFormula && isValue && !new String(text, start, length).matches("[\\s0.]*")) {
            areAllZero = false;
        }
    }
}
