package io.github.workscope.internal.transaction;

import io.github.workscope.internal.spi.ScopeObserver;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** The application's JPA databases and transaction managers. With no JPA, it loads no class of Hibernate's. */
public final class Databases {

    private static final boolean HIBERNATE =
            ClassUtils.isPresent("org.hibernate.Session", Databases.class.getClassLoader());

    private final TransactionManagers managers;
    private final Supplier<List<Database>> databases;

    /** Creates the bean. It looks for databases on first use. */
    public Databases(TransactionManagers managers, SessionSettings settings, ScopeObserver observer) {
        this.managers = managers;
        this.databases =
                SingletonSupplier.of(() -> HIBERNATE ? Database.find(managers, settings, observer) : List.of());
    }

    /** Lists the databases. */
    public List<Database> all() {
        return databases.get();
    }

    /** Names the tenant that this thread is working for. The name is empty if there is none. */
    public String currentTenant() {
        return all().stream()
                .map(database -> database.tenancy().name())
                .filter(name -> !name.isEmpty())
                .distinct()
                .sorted()
                .collect(Collectors.joining("\n"));
    }

    /** Finds the manager that a declaration names, or the default one. Null if the application has none. */
    public @Nullable PlatformTransactionManager managerFor(TransactionAttribute attribute) {
        return managers.find(Objects.requireNonNullElse(attribute.getQualifier(), ""));
    }

    /** Finds the database of {@link #managerFor}. Null if that manager is not JPA's. */
    public @Nullable Database databaseFor(TransactionAttribute attribute) {
        PlatformTransactionManager manager = managerFor(attribute);
        for (Database database : all()) {
            if (database.isManagedBy(manager)) {
                return database;
            }
        }
        return null;
    }
}
