package io.github.workscope.benchmarks.load;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.Assert;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The clients of the sample's JSON API. They count up the items of a few shared lists, which shows a lost update, and
 * they create lists that nobody touches again, which shows half a save. All threads share one.
 */
final class ListEditors {

    private static final int SHARED_LISTS = 4;

    /** A list, two items and their four tags. */
    private static final int ROWS_OF_A_NEW_LIST = 7;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final JsonMapper json = new JsonMapper();
    private final Ledger ledger = new Ledger();
    private final List<Long> shared = new ArrayList<>();
    private final Set<Count> acknowledged = ConcurrentHashMap.newKeySet();
    private final Set<Count> unanswered = ConcurrentHashMap.newKeySet();
    private final Findings findings;

    ListEditors(String api, Findings findings) throws IOException, InterruptedException {
        this.findings = findings;
        while (shared.size() < SHARED_LISTS) {
            HttpResponse<String> created = send("POST", api, newList("shared " + shared.size()));
            Assert.state(created.statusCode() == 201, () -> "The sample answered " + created.body());
            shared.add(json.readTree(created.body()).get("id").asLong());
        }
    }

    /** Makes one edit, and tells whether it was acknowledged. It throws if the process did not answer. */
    boolean edit(String api) throws IOException, InterruptedException {
        return ThreadLocalRandom.current().nextInt(3) == 0 ? create(api) : countUp(api);
    }

    void audit(JdbcTemplate database) {
        ledger.check(database, """
                select substr(l.name, 8)::integer, 1 + count(distinct i.id) + count(t.tag)
                from todo_list l left join todo_item i on i.list_id = l.id left join todo_item_tag t on t.item_id = i.id
                where l.name like 'ticket %' group by l.name
                """, ROWS_OF_A_NEW_LIST, findings);
        Set<Count> stored = new HashSet<>();
        for (Map<String, Object> item : database.queryForList("""
                select i.id, i.title, string_agg(t.tag, ' ' order by t.tag) as tags
                from todo_list l join todo_item i on i.list_id = l.id left join todo_item_tag t on t.item_id = i.id
                where l.name like 'shared %' group by i.id
                """)) {
            long id = Long.parseLong(String.valueOf(item.get("id")));
            int value = Integer.parseInt(String.valueOf(item.get("title")));
            findings.require(
                    String.join(" ", tags(value)).equals(item.get("tags")), "An item's tags are from another save");
            IntStream.rangeClosed(1, value).forEach(step -> stored.add(new Count(id, step)));
        }
        findings.note(
                "Shared items: %,d updates acknowledged, %,d in the database", acknowledged.size(), stored.size());
        findings.require(stored.containsAll(acknowledged), "An acknowledged update is missing");
        findings.require(
                stored.stream().allMatch(count -> acknowledged.contains(count) || unanswered.contains(count)),
                "A refused update is stored");
    }

    private boolean create(String api) throws IOException, InterruptedException {
        int ticket = ledger.issue();
        ledger.record(ticket, Ledger.Outcome.UNKNOWN);
        boolean stored = expect(201, send("POST", api, newList("ticket " + ticket)));
        if (stored) {
            ledger.record(ticket, Ledger.Outcome.ACKNOWLEDGED);
        }
        return stored;
    }

    private boolean countUp(String api) throws IOException, InterruptedException {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        String list = api + "/" + shared.get(random.nextInt(SHARED_LISTS));
        HttpResponse<String> read = send("GET", list, null);
        if (!expect(200, read)) {
            return false;
        }
        JsonNode item = json.readTree(read.body()).get("items").get(random.nextInt(2));
        Count next = new Count(
                item.get("id").asLong(), Integer.parseInt(item.get("title").asString()) + 1);
        Map<String, Object> update = Map.of(
                "version",
                item.get("version").asLong(),
                "title",
                String.valueOf(next.value),
                "done",
                false,
                "tags",
                tags(next.value));
        HttpResponse<String> answer;
        try {
            answer = send("PUT", list + "/items/" + next.item, update);
        } catch (IOException e) {
            unanswered.add(next);
            throw e;
        }
        if (answer.statusCode() == 409) {
            findings.count("Updates refused as outdated");
            return false;
        }
        boolean stored = expect(200, answer);
        findings.require(
                !stored || acknowledged.add(next), "An update was lost: two writers both saved the same count");
        return stored;
    }

    private boolean expect(int status, HttpResponse<String> response) {
        boolean met = response.statusCode() == status;
        findings.require(met, "A " + response.request().method() + " was answered with " + response.statusCode());
        return met;
    }

    private HttpResponse<String> send(String method, String address, @Nullable Object body)
            throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(address))
                .timeout(Patience.LIMIT)
                .header("Content-Type", "application/json")
                .method(
                        method,
                        body == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(json.writeValueAsString(body)))
                .build();
        return client.send(request, HttpResponse.BodyHandlers.ofString());
    }

    private static Map<String, Object> newList(String name) {
        return Map.of("name", name, "items", Collections.nCopies(2, Map.of("title", "0", "tags", tags(0))));
    }

    private static List<String> tags(int value) {
        return List.of("a" + value, "b" + value);
    }

    /** The update that took an item to a value. */
    private record Count(long item, int value) {}
}
