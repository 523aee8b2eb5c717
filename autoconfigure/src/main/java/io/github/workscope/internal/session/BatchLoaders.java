package io.github.workscope.internal.session;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.LoadQueryInfluencers;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.internal.DefaultInitializeCollectionEventListener;
import org.hibernate.loader.ast.internal.CollectionLoaderSingleKey;
import org.hibernate.loader.ast.spi.BatchLoaderFactory;
import org.hibernate.loader.ast.spi.CollectionLoader;
import org.hibernate.persister.collection.AbstractCollectionPersister;
import org.hibernate.persister.collection.CollectionPersister;

/**
 * Keeps the loaders that read lazy collections in batches. Hibernate keeps only those for its factory's batch size, and
 * builds one for each batch of a session with another size, which takes about as long as the query.
 */
final class BatchLoaders {

    private final SessionFactoryImplementor factory;
    private final int batchSize;
    private final Map<CollectionPersister, CollectionLoader> loaders = new ConcurrentHashMap<>();

    BatchLoaders(SessionFactoryImplementor factory, int batchSize) {
        this.factory = factory;
        this.batchSize = batchSize;
    }

    int batchSize() {
        return batchSize;
    }

    /** Loads a collection, and others of its kind, unless anything but the batch size has a say in how. */
    void loadIfPlain(PersistentCollection<?> collection, SessionImplementor session) {
        PersistenceContext context = session.getPersistenceContextInternal();
        CollectionEntry entry = context.getCollectionEntry(collection);
        CollectionPersister persister = entry == null ? null : entry.getLoadedPersister();
        if (entry == null || persister == null || collection.wasInitialized() || !isPlain(persister, session)) {
            return;
        }
        loaders.computeIfAbsent(persister, this::build).load(entry.getLoadedKey(), session);
        DefaultInitializeCollectionEventListener.handlePotentiallyEmptyCollection(
                collection, context, entry.getLoadedKey(), persister);
        if (factory.getStatistics().isStatisticsEnabled()) {
            factory.getStatistics().fetchCollection(persister.getRole());
        }
    }

    private boolean isPlain(CollectionPersister persister, SessionImplementor session) {
        LoadQueryInfluencers influencers = session.getLoadQueryInfluencers();
        if (batchSize < 2
                || influencers.getBatchSize() != batchSize
                || persister.hasCache()
                || influencers.hasEnabledFilters()
                || influencers.hasEnabledFetchProfiles()
                || influencers.getEnabledCascadingFetchProfile() != null
                || influencers.getEffectiveEntityGraph().getGraph() != null
                || influencers.effectiveSubselectFetchEnabled(persister)
                || !(persister instanceof AbstractCollectionPersister own
                        && own.getCollectionLoader() instanceof CollectionLoaderSingleKey)
                || influencers.effectiveBatchSize(persister) != batchSize) {
            return false;
        }
        influencers.setBatchSize(-1);
        try {
            return !persister.getAttributeMapping().isAffectedByInfluencers(influencers, true);
        } finally {
            influencers.setBatchSize(batchSize);
        }
    }

    private CollectionLoader build(CollectionPersister persister) {
        LoadQueryInfluencers influencers = new LoadQueryInfluencers(factory);
        influencers.setBatchSize(batchSize);
        return factory.getServiceRegistry()
                .requireService(BatchLoaderFactory.class)
                .createCollectionBatchLoader(batchSize, influencers, persister.getAttributeMapping(), factory);
    }
}
