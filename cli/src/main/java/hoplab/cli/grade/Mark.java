package hoplab.cli.grade;

import hoplab.Internal;
import hoplab.cli.io.Words;
import java.util.List;

/**
 * One student's result. Its components, but for the feedback and the lists, are the columns of the CSV.
 *
 * @param work tables, lab, or empty where neither was found
 * @param result pass, fail, or error for work that could not be checked
 * @param score the share of right routes and of points, in whole per cent, rounded down
 * @param routes the expected ones and the extra ones
 * @param points those of the checks that passed
 * @param remarks the lines of the feedback that are about no check
 */
public record Mark(
        String student,
        String work,
        String result,
        int score,
        int routesRight,
        int routes,
        int checksPassed,
        int checks,
        String note,
        String feedback,
        @Internal int points,
        @Internal int pointsPossible,
        @Internal List<CheckResult> results,
        @Internal List<String> remarks) {
    /** How one check went. Its result is pass, fail, or skip where an earlier step has ended the run. That of a change between checks is done. */
    @Internal
    public record CheckResult(String check, String result, int points, String detail) {}

    public Mark(
            String student,
            String work,
            String result,
            int score,
            int routesRight,
            int routes,
            int checksPassed,
            int checks,
            String note,
            String feedback) {
        this(
                student,
                work,
                result,
                score,
                routesRight,
                routes,
                checksPassed,
                checks,
                note,
                feedback,
                checksPassed,
                checks,
                List.of(),
                List.of());
    }

    static Mark error(String student, String work, String message) {
        return new Mark(
                student,
                work,
                "error",
                0,
                0,
                0,
                0,
                0,
                message.lines().findFirst().orElse(""),
                "This work could not be checked: " + message + "\n");
    }

    /** Whether the points say more than the checks do. */
    boolean isInPoints() {
        return pointsPossible != checks || (routes == 0 && checks > 0);
    }

    /** The student's feedback. */
    @Internal
    public String text(String lab) {
        String passed = isInPoints()
                ? points + " of " + Words.count(pointsPossible, "point")
                : checksPassed + " of " + Words.count(checks, "check");
        String parts = routes == 0 && checks > 0
                ? passed
                : routesRight + " of " + Words.count(routes, "route") + (checks == 0 ? "" : ", " + passed);
        return student + ", " + lab + ": " + score + "%" + (result.equals("error") ? "" : " (" + parts + ")") + "\n\n"
                + feedback;
    }
}
