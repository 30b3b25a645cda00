package hoplab.cli.grade;

import hoplab.cli.io.Words;

/**
 * One student's result. Its components, but for the feedback, are the columns of the CSV.
 *
 * @param work tables, lab, or empty where neither was found
 * @param result pass, fail, or error for work that could not be checked
 * @param score the share of right routes and passed checks, in whole per cent, rounded down
 * @param routes the expected ones and the extra ones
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
        String feedback) {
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

    String text(String lab) {
        return student + ", " + lab + ": " + score + "%"
                + (result.equals("error")
                        ? ""
                        : " (" + routesRight + " of " + Words.count(routes, "route")
                                + (checks == 0 ? "" : ", " + checksPassed + " of " + Words.count(checks, "check"))
                                + ")")
                + "\n\n" + feedback;
    }
}
