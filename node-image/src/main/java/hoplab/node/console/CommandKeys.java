package hoplab.node.console;

import java.util.List;

/** What each key does at a console's prompt. */
record CommandKeys(InputLine command, CommandPane pane) {
    void press(Keystroke key) {
        switch (key.kind()) {
            case END_OF_INPUT -> {
                if (command.text().isEmpty()) {
                    pane.run("exit");
                }
            }
            case END_CONFIGURATION -> {
                command.clear();
                pane.leaveConfiguration();
            }
            case TEXT -> {
                if (!key.text().equals("?")
                        || command.text().matches("\\s*[!#].*|.* auth .*")
                        || !pane.explain(command.beforeCursor())) {
                    command.edit(key);
                }
            }
            case TAB -> complete();
            case INTERRUPT -> {
                command.clear();
                pane.interrupt();
            }
            case ENTER -> pane.run(command.take());
            default -> command.edit(key);
        }
    }

    private void complete() {
        // A pasted line may be indented with a tab.
        List<String> candidates = command.text().isBlank() && (pane.isBusy() || pane.isConfiguring())
                ? List.of()
                : pane.candidates(command.beforeCursor());
        String rest = Completion.sharedRest(command.beforeCursor(), candidates);
        command.insert(rest);
        if (rest.isEmpty() && !candidates.isEmpty()) {
            pane.print(String.join("  ", candidates));
        }
    }
}
