package io.github.workscope.sample.api;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What clients send. These check only that values are present; the entities hold the rules for them. */
final class Requests {

    private Requests() {}

    record NewList(@NotNull String name, @Nullable List<@NotNull @Valid NewItem> items) {}

    record NewItem(@NotNull String title, @Nullable List<@NotNull String> tags) {}

    /** Replaces a list's own values. The version is the one that the client read. */
    record ListUpdate(long version, @NotNull String name, boolean archived) {}

    /** Replaces an item's values. The version is the one that the client read. */
    record ItemUpdate(
            long version,
            @NotNull String title,
            boolean done,
            @NotNull List<@NotNull String> tags) {}
}
