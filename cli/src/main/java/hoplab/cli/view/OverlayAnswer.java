package hoplab.cli.view;

import hoplab.cli.overlay.MapView;
import hoplab.cli.overlay.Overlay;
import hoplab.router.net.Prefix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page is told of one view at one moment. Its components are its JSON.
 *
 * @param exact whether it is the state of the moment that was asked for
 * @param views all that the lab has then
 * @param parts none for a view that it does not have
 */
record OverlayAnswer(long atMillis, boolean exact, List<MapView.Title> views, List<Overlay> parts) {
    static OverlayAnswer of(
            Recording recording, String name, @Nullable String node, @Nullable Prefix prefix, long atMillis) {
        LabSnapshot state = recording.stateAt(atMillis);
        List<MapView> views = recording.views(state);
        return new OverlayAnswer(
                state.atMillis(),
                recording.isSameState(state, atMillis),
                views.stream().map(MapView::title).toList(),
                views.stream()
                        .filter(view -> view.title().name().equals(name))
                        .flatMap(view -> view.parts(node, prefix).stream())
                        .toList());
    }
}
