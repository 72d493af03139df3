package org.pollinglab.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jfree.chart.util.ShapeUtils;
import org.pollinglab.analysis.Catalogue;

/**
 * How a curve is told from the others: by colour, and by marker and dashes where it is printed in grey.
 *
 * @param symbol picks the marker; the second seven are the first ones, hollow
 * @param pattern picks the dashes, with 0 for a solid line
 */
public record Look(Color colour, int symbol, int pattern) {
    /** Six of Okabe and Ito's colours, which colour-blind readers can tell apart, and then darker ones. */
    private static final int[] COLOURS = {
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x6A3D9A, 0x5C3A12, 0x8C8C00, 0x005F5F, 0x7A8BA0,
        0xB0003A, 0x3C7A00, 0x20208C, 0x00B5AD
    };

    private static final float[][] DASHES = {{}, {7, 4}, {9, 3, 2, 3}, {2, 3}, {14, 4}, {8, 3, 2, 3, 2, 3}, {4, 7}};

    /** Those of the built-in approximations, in the order of their catalogue. */
    private static final List<Look> BUILT_IN = List.of(
            new Look(colour(0), 1, 1),
            new Look(colour(3), 7, 3),
            new Look(colour(4), 8, 4),
            new Look(colour(5), 9, 5),
            new Look(colour(7), 11, 6),
            new Look(colour(1), 2, 0),
            new Look(colour(8), 12, 2),
            new Look(colour(9), 13, 3),
            new Look(colour(10), 7, 1),
            new Look(colour(14), 10, 3));

    private static final Map<String, Look> OF_TRUE_WAITS = Map.of(
            "simulation",
            new Look(Chart.INK, 0, 0),
            "exact",
            new Look(Chart.INK, 10, 0),
            "numerical",
            new Look(Chart.INK, 8, 0));

    /** No built-in method has these colours, or these pairs of marker and dashes. */
    private static final List<Look> OUTSIDE = List.of(
            new Look(colour(2), 3, 2),
            new Look(colour(6), 4, 5),
            new Look(colour(11), 5, 4),
            new Look(colour(12), 6, 3),
            new Look(colour(13), 0, 6));

    /** That of a queue, or of anything else that has only a number. */
    public static Look numbered(int series) {
        return new Look(colour(series), series % 14, series % DASHES.length);
    }

    /** That of a method, which follows from its name. An outside method moves on only where one of {@code all} has taken its look. */
    public static Look ofMethod(String method, Collection<String> all) {
        int place = Catalogue.names().indexOf(method);
        if (place >= 0) {
            return place < BUILT_IN.size() ? BUILT_IN.get(place) : numbered(COLOURS.length + place);
        }
        Look ofTrueWaits = OF_TRUE_WAITS.get(method);
        return ofTrueWaits != null ? ofTrueWaits : ofOutsideMethod(method, all);
    }

    private static Look ofOutsideMethod(String method, Collection<String> all) {
        List<Look> free = new ArrayList<>(OUTSIDE);
        int beyond = COLOURS.length;
        for (String name : new TreeSet<>(all)) {
            if (!OF_TRUE_WAITS.containsKey(name) && !Catalogue.names().contains(name)) {
                Look look = OUTSIDE.get(Math.floorMod(name.hashCode(), OUTSIDE.size()));
                boolean wasFree = free.remove(look);
                if (!wasFree && free.isEmpty()) {
                    look = numbered(beyond++);
                } else if (!wasFree) {
                    look = free.remove(0);
                }
                if (name.equals(method)) {
                    return look;
                }
            }
        }
        throw new IllegalArgumentException(method);
    }

    /** Past the last, all share a grey, so that none is taken for one of the first. */
    public static Color colour(int series) {
        return series < COLOURS.length ? new Color(COLOURS[series]) : Color.GRAY;
    }

    public Look withSymbol(int other) {
        return new Look(colour, other, pattern);
    }

    boolean isHollow() {
        return symbol >= 7;
    }

    Shape marker() {
        return switch (symbol % 7) {
            case 0 -> new Ellipse2D.Double(-3.5, -3.5, 7, 7);
            case 1 -> new Rectangle2D.Double(-3.2, -3.2, 6.4, 6.4);
            case 2 -> ShapeUtils.createUpTriangle(4);
            case 3 -> ShapeUtils.createDiamond(4.8f);
            case 4 -> ShapeUtils.createDownTriangle(4);
            case 5 -> ShapeUtils.createRegularCross(4.8f, 1.2f);
            default -> ShapeUtils.createDiagonalCross(3.2f, 0.9f);
        };
    }

    BasicStroke stroke(float width) {
        return new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern == 0 ? null : DASHES[pattern], 0);
    }

    public String css() {
        return String.format("#%06x", colour.getRGB() & 0xFFFFFF);
    }
}
