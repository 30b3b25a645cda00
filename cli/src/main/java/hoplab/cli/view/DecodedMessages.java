package hoplab.cli.view;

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
 */
record DecodedMessages(List<FieldTree> trees, List<Integer> treeOfMessage) {
    static DecodedMessages of(List<Message> messages, ProtocolValues router) {
        List<Message> distinct = new ArrayList<>();
        Map<String, Integer> places = new HashMap<>();
        List<Integer> treeOfMessage = new ArrayList<>();
        for (Message message : messages) {
            treeOfMessage.add(places.computeIfAbsent(message.protocol() + " " + message.base64(), _ -> {
                distinct.add(message);
                return distinct.size() - 1;
            }));
        }
        return new DecodedMessages(new MappedList<>(distinct, message -> message.fields(router)), treeOfMessage);
    }
}
