package org.pollinglab.io.text;

/**
 * The spreadsheet library logs through Log4j, which complains on the console if it has nowhere to write. A bridge to
 * another logger would end that too, but every program that depends on this library would inherit the bridge, and one
 * to Java's own logger prints its warnings about a damaged workbook above our message.
 */
public final class SheetLogging {
    private static final String FACTORY = "log4j2.loggerContextFactory";

    private SheetLogging() {}

    /** Silences Log4j, unless the program that uses this library has set it up. */
    public static void settle() {
        boolean hasProvider = SheetLogging.class
                        .getClassLoader()
                        .getResource("META-INF/services/org.apache.logging.log4j.spi.Provider")
                != null;
        if (!hasProvider && System.getProperty(FACTORY) == null && System.getProperty("log4j.provider") == null) {
            System.setProperty(FACTORY, "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
            System.setProperty("org.apache.logging.log4j.simplelog.level", "OFF");
        }
    }
}
