import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/**
 * Prints the value that javac gives the first field of each file as a line of JSON, or `null` for
 * an error.
 *
 * <p>usage: java StringValues.java FILE...
 */
public class StringValues {
    public static void main(String[] paths) throws IOException {
        var javac = ToolProvider.getSystemJavaCompiler();
        var files = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        var errors = new DiagnosticCollector<JavaFileObject>();
        var options = List.of("-proc:none", "-Xmaxerrs", "1000000");
        var sources = files.getJavaFileObjects(paths);
        var task = (JavacTask) javac.getTask(null, files, errors, options, null, sources);
        var units = task.parse();
        var invalid =
                errors.getDiagnostics().stream().map(it -> it.getSource()).collect(Collectors.toSet());
        for (var unit : units) {
            System.out.println(invalid.contains(unit.getSourceFile()) ? "null" : json(unit));
        }
    }

    private static String json(CompilationUnitTree unit) {
        var field = (VariableTree) ((ClassTree) unit.getTypeDecls().get(0)).getMembers().get(0);
        var value = (String) ((LiteralTree) field.getInitializer()).getValue();
        var escapes = value.chars().mapToObj(it -> String.format("\\u%04x", it));
        return escapes.collect(Collectors.joining("", "\"", "\""));
    }
}
