package hoplab.cli.view;

import hoplab.cli.capture.FrameHeaders;
import hoplab.node.api.FieldTree;
import hoplab.router.ProtocolValues;
import hoplab.router.net.MappedList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The field trees of some messages. Periodic messages repeat, so equal ones share a tree.
 *
 * @param treeOfMessage for each message, the place of its tree
 * @param headersOfMessage for each message, the places of its header fields
 */
record DecodedMessages(
        List<FieldTree> trees,
        List<Integer> treeOfMessage,
        List<FrameHeaders.Field> headerFields,
        List<int[]> headersOfMessage) {
    static DecodedMessages of(List<Message> messages, ProtocolValues router) {
        List<Message> distinct = new ArrayList<>();
        Map<String, Integer> places = new HashMap<>();
        List<Integer> treeOfMessage = new ArrayList<>();
        ValueIndex<FrameHeaders.Field> fields = new ValueIndex<>();
        List<int[]> headersOfMessage = new ArrayList<>();
        for (Message message : messages) {
            headersOfMessage.add(
                    message.headerFields().stream().mapToInt(fields::numberOf).toArray());
            treeOfMessage.add(places.computeIfAbsent(message.content(), _ -> {
                distinct.add(message);
                return distinct.size() - 1;
            }));
        }
        return new DecodedMessages(
                new MappedList<>(distinct, message -> message.fields(router)),
                treeOfMessage,
                fields.values(),
                headersOfMessage);
    }
}
