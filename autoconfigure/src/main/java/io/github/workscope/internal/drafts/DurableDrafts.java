package io.github.workscope.internal.drafts;

import io.github.workscope.Draft;
import io.github.workscope.Durable;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.WorkscopeException;
import io.github.workscope.internal.beans.Screens;
import io.github.workscope.internal.format.DraftFormat;
import io.github.workscope.internal.format.StoredFields;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.spi.OwnedScreens;
import io.github.workscope.internal.spi.Visitor;
import io.github.workscope.internal.transaction.Database;
import io.github.workscope.internal.transaction.Databases;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.transaction.interceptor.DefaultTransactionAttribute;

/** An application's durable screens. It exists only where a view model is {@link Durable}. */
public final class DurableDrafts implements SmartLifecycle {

    private static final Pattern ID = Pattern.compile("[\\w-]{22}");

    private final Databases databases;
    private final StoredFields fields;
    private final Workings workings;
    private final Residents residents;
    private final Purge purge;
    private volatile boolean running;

    /** Creates the bean. */
    public DurableDrafts(
            ScopeRegistry registry,
            Databases databases,
            Screens screens,
            ViewModels viewModels,
            DraftSettings settings) {
        Database database = databases.all().size() == 1
                ? databases.all().get(0)
                : databases.databaseFor(new DefaultTransactionAttribute());
        if (database == null) {
            throw new WorkscopeException(
                    "A view model is @Durable, but the default transaction manager is no JpaTransactionManager, so there is no database to keep its drafts. Make one the primary manager, or remove @Durable.");
        }
        List<Class<?>> referredTo = new ArrayList<>(
                viewModels.names().stream().map(viewModels::typeOf).toList());
        databases
                .all()
                .forEach(each -> each.factory()
                        .getMappingMetamodel()
                        .forEachEntityDescriptor(entity -> referredTo.add(entity.getMappedClass())));
        this.databases = databases;
        this.fields = new StoredFields(referredTo);
        this.workings = new Workings(
                registry,
                new DraftStore(registry, database, settings),
                new DraftFormat(fields),
                viewModels,
                new OldEntities(),
                settings);
        this.residents = new Residents(workings, screens);
        this.purge = new Purge(workings.store(), registry);
    }

    static boolean isId(String id) {
        return ID.matcher(id).matches();
    }

    /** Says of each field of a view model's class that cannot be stored why that is. */
    public List<String> problemsOf(Class<?> viewModel) {
        return fields.problemsOf(viewModel);
    }

    /** Tells whether the database says that it lacks the table. One that needs a tenant cannot be asked at the start. */
    public boolean lacksTable() {
        try {
            workings.store().update(DraftTable::check);
            return false;
        } catch (RuntimeException e) {
            return e.getCause() instanceof BadSqlGrammarException;
        }
    }

    @Override
    public void start() {
        purge.start();
        running = true;
    }

    @Override
    public void stop() {
        running = false;
        purge.stop();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    <T> DurableScreen<T> open(String viewModel, Class<T> viewModelType, Visitor owner) {
        purge.runIfDue(databases.currentTenant());
        return find(residents.open(viewModel, keyOf(owner)), viewModelType, owner);
    }

    <T> DurableScreen<T> find(String id, Class<T> viewModelType, Visitor owner) {
        return new DurableScreen<>(id, viewModelType, () -> keyOf(owner), workings, residents);
    }

    List<Draft> list(Visitor owner) {
        OwnerKey key = keyOf(owner);
        return workings.store().query(table -> {
            table.takeOver(key);
            return table.list(key, this::labels);
        });
    }

    void discard(String id, Visitor owner) {
        Resident resident = residents.find(id);
        if (resident != null && resident.handle().operation().isHeld()) {
            // Entering checks the owner.
            find(id, Object.class, owner).forward(unit -> {
                unit.discard();
                return unit;
            });
        } else {
            residents.end(id, keyOf(owner), ScopeEndedException.Reason.DISCARDED);
        }
    }

    long count(OwnedScreens.Crowd crowd, Visitor owner) {
        return workings.store().query(table -> table.count(crowd, keyOf(owner)));
    }

    boolean evictOne(OwnedScreens.Crowd crowd, Visitor owner, Duration leastAge) {
        return workings.store().query(table -> table.evictOne(crowd, keyOf(owner), leastAge, residents::isBusy));
    }

    private OwnerKey keyOf(Visitor owner) {
        return OwnerKey.of(owner, databases);
    }

    /** One damaged draft must not hide the others, or itself: its owner can only discard what is listed. */
    private Map<String, String> labels(String text) {
        try {
            return workings.format().readTexts(text);
        } catch (RuntimeException damaged) {
            return Map.of();
        }
    }
}
