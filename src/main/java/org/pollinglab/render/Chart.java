package org.pollinglab.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.lowagie.text.pdf.PdfName;
import com.lowagie.text.pdf.PdfWriter;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.font.FontRenderContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.Plot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;
import org.pollinglab.BadInputException;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.support.WholeFiles;

/**
 * A picture in the project's style, as SVG, PDF or PNG. JFreeChart draws it, on a canvas of Batik, OpenPDF or Java. It
 * is laid out only when it is asked for, because that needs fonts, which a cluster node may lack.
 */
public final class Chart {

    static final Color INK = new Color(0x1D2430);
    public static final Color GRID = new Color(0xE2E6EC);
    static final int WIDTH = 860;

    /** On a phone a chart is laid out again, since one that is merely shrunk cannot be read. */
    static final int NARROW = 360;

    /** A PDF is as wide as the text of LaTeX's article, and is laid out so narrow that its smallest letters have 7.5 points. */
    private static final int TEXT_WIDTH_POINTS = 343;

    private static final int PRINTED = 550;

    static {
        // Otherwise an upright axis's label is drawn as outlines, which are most of an SVG file and cannot be selected.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    /** The machine cannot measure text, as is common on cluster nodes. */
    public static final class NoFontsException extends IllegalStateException {
        private static final long serialVersionUID = 1;

        NoFontsException(Throwable cause) {
            super("cannot draw the chart, because Java finds no fonts; install fontconfig and any font", cause);
        }
    }

    private final Supplier<Plot> plot;
    private final int height;
    private final String title;

    public Chart(String title, int height, Supplier<Plot> plot) {
        this.title = title;
        this.height = height;
        this.plot = plot;
    }

    /** This chart with a line above its title. */
    public Chart under(String heading) {
        return new Chart(heading + ".\n" + title, height + 20, plot);
    }

    String title() {
        return title;
    }

    /** Refuses a file that is not SVG, PDF or PNG, or that holds something of the user's. */
    public static Path requirePlace(Path file) {
        if (!WholeFiles.extension(file).matches("svg|pdf|png")) {
            throw new BadInputException(file + ": a chart is written to an .svg, .pdf or .png file");
        }
        OwnFiles.requireChart(file);
        return file;
    }

    /** Whether this machine has the fonts that a chart needs. */
    public static boolean canBeDrawn() {
        try {
            requireFonts();
            return true;
        } catch (NoFontsException noFonts) {
            return false;
        }
    }

    public void write(Path file) {
        OwnFiles.writeChart(
                file,
                switch (WholeFiles.extension(requirePlace(file))) {
                    case "svg" -> svg(WIDTH).getBytes(UTF_8);
                    case "pdf" -> pdf();
                    default -> png();
                });
    }

    /** Writes a chart of curves for print, with its data. Without fonts there are only the data, and the page says why. */
    void writeFigure(OwnFiles files, String name) {
        files.write(name + ".csv", LineChart.data((XYPlot) plot.get()).csv());
        if (canBeDrawn()) {
            files.write(name + ".svg", svg(WIDTH));
            files.write(name + ".pdf", pdf());
        }
    }

    /** Letters are outlines, so that any script prints and no font is missing. Without a date, one chart is always the same bytes. */
    private byte[] pdf() {
        JFreeChart chart = laidOut();
        float scale = (float) TEXT_WIDTH_POINTS / PRINTED;
        var bytes = new ByteArrayOutputStream();
        var document = new com.lowagie.text.Document(new com.lowagie.text.Rectangle(TEXT_WIDTH_POINTS, scale * height));
        PdfWriter writer = PdfWriter.getInstance(document, bytes);
        document.open();
        writer.getInfo().remove(PdfName.CREATIONDATE);
        writer.getInfo().put(PdfName.FILEID, new com.lowagie.text.pdf.PdfLiteral("[<00><00>]"));
        Graphics2D canvas = writer.getDirectContent().createGraphicsShapes(TEXT_WIDTH_POINTS, scale * height);
        canvas.scale(scale, scale);
        chart.draw(canvas, new Rectangle(PRINTED, height));
        canvas.dispose();
        document.close();
        return bytes.toByteArray();
    }

    String svg(int width) {
        JFreeChart chart = laidOut();
        try {
            var canvas = new SVGGraphics2D(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
            canvas.setSVGCanvasSize(new Dimension(width, height));
            chart.draw(canvas, new Rectangle(width, height));
            var text = new StringWriter();
            canvas.stream(text, true);
            // Java's logical font names mean nothing to a browser.
            return text.toString().replaceAll("(?s)<!DOCTYPE.*?>", "").replace("'Dialog'", "sans-serif");
        } catch (IOException | ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private byte[] png() {
        try {
            return ChartUtils.encodeAsPNG(laidOut().createBufferedImage(2 * WIDTH, 2 * height, WIDTH, height, null));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private static <A extends Axis> A styled(A axis) {
        axis.setLabelFont(font(Font.PLAIN, 14));
        axis.setTickLabelFont(font(Font.PLAIN, 12));
        axis.setLabelPaint(INK);
        axis.setTickLabelPaint(INK);
        return axis;
    }

    public static NumberAxis axis(String label) {
        NumberAxis axis = styled(new NumberAxis(label));
        axis.setAutoRangeMinimumSize(1e-60);
        axis.setStandardTickUnits(new NumberTickUnitSource());
        axis.setNumberFormatOverride(new TickFormat());
        return axis;
    }

    /** A logarithmic axis with a tick at each power of ten. */
    public static LogAxis logAxis(String label) {
        LogAxis axis = styled(new LogAxis(label));
        axis.setTickUnit(new NumberTickUnit(1));
        axis.setNumberFormatOverride(new TickFormat());
        return axis;
    }

    public static XYPlot plot(ValueAxis x, ValueAxis y) {
        var plot = new XYPlot(null, x, y, null);
        plot.setDomainGridlinePaint(GRID);
        plot.setRangeGridlinePaint(GRID);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        return plot;
    }

    public static Font font(int style, int size) {
        return new Font(Font.SANS_SERIF, style, size);
    }

    private static void requireFonts() {
        try {
            font(Font.PLAIN, 12).getStringBounds("0", new FontRenderContext(null, true, true));
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            throw new NoFontsException(noFonts);
        }
    }

    private JFreeChart laidOut() {
        requireFonts();
        var chart = new JFreeChart(title.isEmpty() ? null : title, font(Font.BOLD, 16), plot.get(), true);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(6, 4, 4, 16));
        chart.getPlot().setOutlineVisible(false);
        chart.getLegend().setItemFont(font(Font.PLAIN, 13));
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 16));
        return chart;
    }
}
