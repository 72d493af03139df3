package org.pollinglab.cli.options;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.pollinglab.BadInputException;

/** Compiles one Java source file in memory, against this program's own classes. */
final class SourceCompiler {
    private static final int MOST_ERRORS = 5;

    private SourceCompiler() {}

    /** The classes that the file declares. */
    static List<Class<?>> compile(Path source) throws IOException, ClassNotFoundException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        Map<String, ByteArrayOutputStream> compiled = new TreeMap<>();
        var diagnostics = new DiagnosticCollector<JavaFileObject>();
        try (StandardJavaFileManager files = compiler.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
            files.setLocation(StandardLocation.SOURCE_PATH, List.of());
            var inMemory = new ForwardingJavaFileManager<>(files) {
                @Override
                public JavaFileObject getJavaFileForOutput(
                        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                    return new SimpleJavaFileObject(URI.create("memory:/" + compiled.size()), kind) {
                        @Override
                        public OutputStream openOutputStream() {
                            return compiled.computeIfAbsent(name, any -> new ByteArrayOutputStream());
                        }
                    };
                }
            };
            List<String> options = List.of("-proc:none", "-classpath", classPath());
            if (!compiler.getTask(
                            Writer.nullWriter(), inMemory, diagnostics, options, null, files.getJavaFileObjects(source))
                    .call()) {
                throw new BadInputException("does not compile: " + errors(diagnostics));
            }
        }
        var loader = new ClassLoader(SourceCompiler.class.getClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                byte[] code = Optional.ofNullable(compiled.get(name))
                        .orElseThrow(() -> new ClassNotFoundException(name))
                        .toByteArray();
                return defineClass(name, code, 0, code.length);
            }
        };
        List<Class<?>> classes = new ArrayList<>();
        for (String name : compiled.keySet()) {
            classes.add(loader.loadClass(name));
        }
        return classes;
    }

    /** A Java machine that was running before this program was added to it does not list the program, so its loader is asked. */
    private static String classPath() throws IOException {
        String listed = System.getProperty("java.class.path");
        URL own = SourceCompiler.class.getResource("SourceCompiler.class");
        try {
            return own != null && own.openConnection() instanceof JarURLConnection jar
                    ? Path.of(jar.getJarFileURL().toURI()) + File.pathSeparator + listed
                    : listed;
        } catch (URISyntaxException malformed) {
            throw new IOException(malformed);
        }
    }

    private static String errors(DiagnosticCollector<JavaFileObject> diagnostics) {
        return diagnostics.getDiagnostics().stream()
                .filter(found -> found.getKind() == Diagnostic.Kind.ERROR)
                .limit(MOST_ERRORS)
                .map(error -> (error.getLineNumber() > 0 ? "line " + error.getLineNumber() + ": " : "")
                        + error.getMessage(Locale.ROOT)
                                .replaceAll("\\s*\\R\\s*", ", ")
                                .replaceAll(" +", " "))
                .collect(joining("; "));
    }
}
