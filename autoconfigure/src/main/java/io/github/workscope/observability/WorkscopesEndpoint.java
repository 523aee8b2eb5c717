package io.github.workscope.observability;

import io.github.workscope.MethodCallScope;
import io.github.workscope.ViewModelScope;
import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.Scopes;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.Access;
import org.springframework.boot.actuate.endpoint.InvalidEndpointRequestException;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;

/** Lists the open scopes, oldest first. It shows names and counts, and never a value or an id. */
@Endpoint(id = "workscopes", defaultAccess = Access.READ_ONLY)
final class WorkscopesEndpoint {

    private static final int DEFAULT_SIZE = 50;
    private static final int MAX_SIZE = 500;

    record Page(int total, int page, int size, List<OpenScope> scopes) implements OperationResponseBody {}

    /** The counts and the beans are null while a thread is inside, because only that thread may read them. */
    record OpenScope(
            String scope,
            String root,
            Duration age,
            Duration idleTime,
            boolean busy,
            @Nullable Integer entities,
            @Nullable Integer changes,
            @Nullable List<BeanTrees.Node> beans) {}

    private final Scopes scopes;
    private final BeanTrees trees;

    WorkscopesEndpoint(Scopes scopes, BeanTrees trees) {
        this.scopes = scopes;
        this.trees = trees;
    }

    @ReadOperation
    Page scopes(@Nullable Integer page, @Nullable Integer size) {
        int number = Objects.requireNonNullElse(page, 0);
        int length = Objects.requireNonNullElse(size, DEFAULT_SIZE);
        if (number < 0 || length < 1 || length > MAX_SIZE) {
            String reason = "page starts at 0, and size is from 1 to " + MAX_SIZE;
            throw new InvalidEndpointRequestException(reason, reason);
        }
        List<ScopeInfo> open = scopes.all().stream()
                .sorted(Comparator.comparingLong(ScopeInfo::began))
                .toList();
        return new Page(
                open.size(),
                number,
                length,
                open.stream()
                        .skip((long) number * length)
                        .limit(length)
                        .map(this::describe)
                        .toList());
    }

    private OpenScope describe(ScopeInfo operation) {
        String scope = operation.isScreen() ? ViewModelScope.NAME : MethodCallScope.NAME;
        Duration age = operation.age();
        Duration idleTime = operation.idleTime();
        OpenScope idle = operation.ifIdle(() -> new OpenScope(
                scope,
                operation.name(),
                age,
                idleTime,
                false,
                operation.entityCount(),
                operation.changeCount(),
                trees.of(operation)));
        return idle != null ? idle : new OpenScope(scope, operation.name(), age, Duration.ZERO, true, null, null, null);
    }
}
