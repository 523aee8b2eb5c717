package io.github.workscope.internal.checkpoint;

import java.util.List;
import org.hibernate.collection.spi.PersistentCollection;

/**
 * What a session read during some time.
 *
 * @param collections the collections that were read, whenever their owners were
 */
public record Loaded(List<Object> entities, List<PersistentCollection<?>> collections) {}
