// JTS. It takes `--send wkt`.

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.WKTWriter;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

public class Jts {
    static Geometry read(String text) throws ParseException {
        return new WKTReader().read(text);
    }

    static String write(Geometry geometry) {
        WKTWriter writer = new WKTWriter();
        // It would stop at 16 digits after the point.
        writer.setPrecisionModel(new PrecisionModel(1e300));
        return writer.write(geometry);
    }

    static Object answer(String question, String[] parts) throws ParseException {
        Geometry first = read(parts[0]);
        switch (question) {
            case "relate": return first.relate(read(parts[1]));
            case "distance": return first.distance(read(parts[1]));
            case "hull": return write(first.convexHull());
            case "buffer": return write(first.buffer(Double.parseDouble(parts[1])));
            case "simplify": return write(TopologyPreservingSimplifier.simplify(first, Double.parseDouble(parts[1])));
            case "repair": return write(GeometryFixer.fix(first));
            default: return "unimplemented";
        }
    }

    public static void main(String[] arguments) throws IOException {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = input.readLine()) != null; ) {
            try {
                System.out.println(answer(System.getenv("CONTOURFUZZ_OP"), line.split("\t")));
            } catch (ParseException | RuntimeException error) {
                System.out.println(("error " + error).split("\n")[0]);
            }
        }
    }
}
