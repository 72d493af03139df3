package org.pollinglab.io.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.poi.ss.usermodel.Workbook;

/** A workbook as the content of a file. The same workbook gives the same bytes, so that writing it twice changes nothing. */
public final class WorkbookBytes {
    /** A zip file dates each of its parts, and this is the first year that it can hold. */
    private static final LocalDateTime NO_DATE = LocalDateTime.of(1980, 2, 1, 0, 0);

    private WorkbookBytes() {}

    public static byte[] of(Workbook book) throws IOException {
        var dated = new ByteArrayOutputStream();
        book.write(dated);
        var undated = new ByteArrayOutputStream();
        try (var parts = new ZipInputStream(new ByteArrayInputStream(dated.toByteArray()));
                var copy = new ZipOutputStream(undated)) {
            for (ZipEntry part = parts.getNextEntry(); part != null; part = parts.getNextEntry()) {
                var entry = new ZipEntry(part.getName());
                entry.setTimeLocal(NO_DATE);
                copy.putNextEntry(entry);
                parts.transferTo(copy);
            }
        }
        return undated.toByteArray();
    }
}
