package hoplab.cli.labfile;

import hoplab.cli.io.Failure;
import hoplab.cli.io.TextFiles;
import hoplab.cli.plan.Lab;
import hoplab.cli.plan.Plan;
import hoplab.cli.plan.Script;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lab file that has been read and checked.
 *
 * @param lab null if any diagnostic is an error
 */
public record LabFile(@Nullable Lab lab, List<Diagnostic> diagnostics) {
    public static LabFile read(Path path) {
        return read(path, null);
    }

    /** With the scenario of another file in place of its own. That file's steps find their nodes and segments here. */
    public static LabFile read(Path path, @Nullable Path scenarioFile) {
        Path file = path.toAbsolutePath().normalize();
        Diagnostics diagnostics = new Diagnostics(file);
        Value top = YamlDocument.parse(TextFiles.read(file), diagnostics);
        Lab lab = null;
        if (top != null) {
            LabDraft draft = LabDraft.read(top, defaultName(file), diagnostics);
            NodeChecks.check(draft);
            if (draft.nodes().stream().noneMatch(node -> node.incomplete)) {
                SegmentWarnings.check(draft);
            }
            if (diagnostics.errorCount() == 0) {
                Plan plan = Planner.plan(draft);
                Script script = ScenarioReader.read(
                        plan, scenarioFile == null ? draft.fields() : topFields(scenarioFile, diagnostics));
                lab = diagnostics.errorCount() > 0
                        ? null
                        : new Lab(plan, file, draft.wiring(), draft.secrets(), script, false);
            }
        }
        return new LabFile(lab, diagnostics.inFileOrder());
    }

    /** The file's or folder's name, in the characters that Docker allows. */
    private static String defaultName(Path file) {
        Path folder = file.getParent() == null ? null : file.getParent().getFileName();
        String written = file.endsWith(Lab.FOLDER_FILE_NAME) && folder != null
                ? folder.toString()
                : String.valueOf(file.getFileName()).replaceFirst("(?i)\\.ya?ml$", "");
        String safe = written.replaceAll("[^A-Za-z0-9_.-]+", "-").replaceAll("^[_.-]+|-+$", "");
        return safe.isEmpty() ? "lab" : safe.substring(0, Math.min(safe.length(), Scalars.MAX_NAME_LENGTH));
    }

    private static Fields topFields(Path file, Diagnostics shared) {
        Value top = YamlDocument.parse(TextFiles.read(file), shared.about(file));
        if (top == null) {
            throw Failure.badInput(TextFiles.shown(file) + " is no longer a lab file");
        }
        return new Fields(top, "a lab", LabDraft.KEYS);
    }
}
