package hoplab.cli.grade;

import hoplab.cli.io.Terminal;
import hoplab.cli.io.TextFiles;
import hoplab.node.api.Columns;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** A class's marks, as files and as text. */
public record GradeBook(String lab, List<Mark> marks) {
    public static final String FILE_NAME = "grades.csv";

    /** With a byte-order mark, without which Excel misreads accents. */
    public void write(Path folder) {
        StringBuilder csv = new StringBuilder("\ufeff");
        List<Object> headings = new ArrayList<>(List.of(
                "student", "work", "result", "score", "routes right", "routes", "checks passed", "checks", "note"));
        boolean inPoints = marks.stream().anyMatch(Mark::isInPoints);
        headings.addAll(inPoints ? List.of("points", "points possible") : List.of());
        line(csv, headings.toArray());
        for (Mark mark : marks) {
            List<Object> cells = List.of(
                    inert(mark.student()),
                    mark.work(),
                    mark.result(),
                    mark.score(),
                    mark.routesRight(),
                    mark.routes(),
                    mark.checksPassed(),
                    mark.checks(),
                    inert(mark.note()),
                    mark.points(),
                    mark.pointsPossible());
            line(csv, cells.subList(0, headings.size()).toArray());
        }
        TextFiles.write(folder.resolve(FILE_NAME), csv.toString());
        marks.forEach(mark -> TextFiles.write(
                folder.resolve("feedback").resolve(fileName(mark.student())), Terminal.printable(mark.text(lab))));
    }

    public String text() {
        Columns table = new Columns("student", "work", "result", "score");
        marks.forEach(mark -> table.add(
                mark.student().replace('\n', '?'),
                mark.work().isEmpty() ? null : mark.work(),
                mark.result(),
                mark.score() + "%"));
        return Terminal.printable(table.toString());
    }

    /** A spreadsheet takes a cell that starts with one of these signs as a formula; one that splits at semicolons, after those too. */
    static String inert(String text) {
        return Terminal.printable(text).replaceAll("[\\t\\n]", " ").replaceAll("(^|;)(?=[\\s\"]*[=+@\\uff1d-])", "$1'");
    }

    /** Room is left for the ending, and for the name of a draft. */
    private static String fileName(String student) {
        int most = 50;
        return (student.length() <= most
                        ? student
                        : student.substring(0, student.offsetByCodePoints(0, most / 2)) + "-"
                                + Integer.toHexString(student.hashCode()))
                + ".txt";
    }

    private static void line(StringBuilder csv, Object... cells) {
        csv.append(CSVFormat.EXCEL.format(cells)).append("\r\n");
    }
}
